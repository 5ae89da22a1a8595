using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Definitions.Solvers.Own;
using BatchSizingLab.Hosting;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Publishing;
using BatchSizingLab.Running;
using BatchSizingLab.Storage;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Cluster;

/// <summary>Hands a study to Slurm: an array with a task for each shard that has work, then a job that writes the results.</summary>
internal sealed class Submission(Study study, SbatchOptions sbatchOptions, Invocation invocation)
{
    private const int FilesShown = 8;

    private Messages Messages => invocation.Messages;

    private string Root => study.Folder.Root;

    /// <summary>The tasks run a program from the folder's copies, so that it may be edited while they wait. Nothing else is there.</summary>
    /// <exception cref="UsageException">A program would not be found from there.</exception>
    public void CheckPrograms()
    {
        var diagnostics = new Diagnostics();
        foreach (SolverVariant solver in study.Experiment.Solvers.DistinctBy(solver => solver.Settings.Code))
        {
            if (solver.Settings.Code is not WrittenProgram program) continue;
            if (program.NeedsItsFolder)
                diagnostics.Error(solver.Place, $"the tasks run in a copy of the inputs, which lacks {Diagnostics.Quote(program.Command[0])}; give its full path in `command`");

            string copied = Wording.Few(program.Files.Select(file => file.Written), program.Files.Count, FilesShown);
            string company = program.Files.Count == 0 ? "none of your files" : $"copies of {copied}";
            Messages.Info($"The tasks run {Diagnostics.Quote(solver.Entry)} in a folder with {company}. Any other file that it reads there must be under `files`.");
        }

        invocation.Loader.Show(diagnostics);
    }

    /// <summary>Null if nothing is left to run.</summary>
    public SlurmJob? PlanArray(int tasksWanted)
    {
        int tasks = WithinSiteLimit(tasksWanted);
        Experiment experiment = study.Experiment;
        ParallelOptions parallel = Threads.All.Options(invocation.Signals.Token);
        using JournalIndex journal = invocation.Loader.LoadJournal(study.Folder, parallel);
        var workload = new Workload(new Plan(experiment), journal, new Shard(1, tasks)) { HasEveryShard = true };
        WorkStatus status = RemainingWork.Survey(workload, parallel).Status;

        string busy = Wording.Count(status.ShardsWithWork.Count, "task");
        string done = experiment.Runs > 0
            ? $"{status.Runs.Done:N0}"
            : $"{status.References.Done + status.Changes.Done:N0} optima";
        Messages.Info($"{experiment.Name}: {experiment.Size}; {done} are done, and {busy} of {tasks:N0} will do the rest.");
        if (status.HasMissingWork && !journal.IsEmpty)
            EarlierInputs.Of(study.Folder)?.ExplainMissingWork(experiment, status.FirstCorrected, Messages);
        if (status.WorkItemsLeft == 0) return null;
        return SlurmJob.Array(study, status.ShardsWithWork, tasks, sbatchOptions);
    }

    /// <summary>Prints the jobs as shell commands.</summary>
    public void Print(SlurmJob? array)
    {
        if (array is not null) PrintJob(array);
        PrintJob(SlurmJob.Report(Root, array is null ? null : new QueuedJob("ARRAY_JOB_ID"), sbatchOptions));
    }

    /// <summary>Returns whether Slurm accepted the jobs and, if sbatch waited for them, whether they succeeded.</summary>
    public bool Submit(SlurmJob? array)
    {
        try
        {
            if (!sbatchOptions.AreTestOnly) return Queue(array);
            Try(array);
            return true;
        }
        catch (SlurmException refusal)
        {
            Messages.Error(refusal.Message);
            return false;
        }
    }

    private int WithinSiteLimit(int tasks)
    {
        if (Slurm.MostArrayTasks() is not { } most || most >= tasks) return tasks;
        if (most == 0) throw new UsageException("this cluster allows no job arrays; submit a job for each `batchlab run --shard I/N` instead");

        Messages.Warn($"this cluster allows {most:N0} tasks in an array (MaxArraySize), so the work is split in {most:N0}, not {tasks:N0}.");
        return most;
    }

    private void Try(SlurmJob? array)
    {
        if (array is not null) Slurm.Submit(array, Messages);
        Slurm.Submit(SlurmJob.Report(Root, array: null, sbatchOptions), Messages);
        Messages.Print("sbatch found nothing to refuse. With --test-only, nothing is submitted.");
    }

    private bool Queue(SlurmJob? array)
    {
        if (array is not null && sbatchOptions.HasOwnForReport) CheckReportJob();
        ReadyFolder(hasWorkLeft: array is not null);

        QueuedJob? queuedArray = array is null ? null : Announce("job array", Slurm.Submit(array, Messages));
        if (queuedArray is { Id: null }) Messages.Info("So the report job takes the array's name, and waits for all your earlier jobs of that name.");
        QueuedJob report = Announce("report job", SubmitReport(queuedArray));
        Messages.Info($"Follow it with: batchlab status {Shell.Quote(Root)}");
        return report.ExitCode == 0 && queuedArray is null or { ExitCode: 0 };
    }

    /// <summary>A mistake in its options must show before there is an array to leave without a report.</summary>
    private void CheckReportJob()
    {
        try
        {
            Slurm.Check(SlurmJob.Report(Root, array: null, sbatchOptions), Messages);
        }
        catch (SlurmException refusal)
        {
            throw new SlurmException($"{refusal.Message} That was a trial of the report job, so nothing is submitted.");
        }
    }

    private void ReadyFolder(bool hasWorkLeft)
    {
        // Slurm accepts a job whose output folder is missing, and then fails it without a word.
        Directory.CreateDirectory(Path.Combine(Root, SlurmJob.LogFolder));
        invocation.Log.Open(study.Folder.Log);
        if (hasWorkLeft) new Publisher(new Threads(1), new Outputs(HasReport: true), Messages).MarkUnfinished(study);
        ReplacedResults.KeepInputs(study, Messages);
    }

    private QueuedJob SubmitReport(QueuedJob? array)
    {
        try
        {
            return Slurm.Submit(SlurmJob.Report(Root, array, sbatchOptions), Messages);
        }
        catch (SlurmException refusal) when (array is not null)
        {
            throw new SlurmException($"{refusal.Message} The array is queued; when it ends, run: batchlab report {Shell.Quote(Root)}");
        }
    }

    private QueuedJob Announce(string kind, QueuedJob job)
    {
        Messages.Print(job.Id is null ? $"Submitted the {kind}; sbatch printed no id for it" : $"Submitted {kind} {job.Id}");
        if (job.ExitCode != 0)
            Messages.Warn($"sbatch then ended with exit code {job.ExitCode}, as it does under --wait when a job fails; see {Path.Combine(Root, SlurmJob.LogFolder)}.");
        return job;
    }

    private void PrintJob(SlurmJob job)
    {
        Messages.Print($"sbatch {Shell.Line(job.Options)} <<'SCRIPT'");
        foreach (string line in job.Script.TrimEnd().Split('\n')) Messages.Print(line);
        Messages.Print("SCRIPT");
    }
}
