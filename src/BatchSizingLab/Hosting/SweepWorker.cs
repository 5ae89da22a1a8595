using System.Diagnostics;
using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Planning;
using BatchSizingLab.Programs;
using BatchSizingLab.Publishing;
using BatchSizingLab.Results.Tuned;
using BatchSizingLab.Running;
using BatchSizingLab.Storage;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace BatchSizingLab.Hosting;

/// <summary>The Generic Host's one worker: read, tune if asked, plan, run, publish.</summary>
internal sealed partial class SweepWorker(
    SweepRequest request,
    ExperimentLoader loader,
    WorkspaceOpener workspaces,
    Tuner tuner,
    Planner planner,
    SweepRunner runner,
    Publisher publisher,
    Messages messages,
    StopSignals signals,
    ILogger<SweepWorker> log) : BackgroundService
{
    /// <summary>Whether every experiment ended complete and sound.</summary>
    public bool HasSucceeded { get; private set; }

    /// <summary>Returns whether the results are complete and sound.</summary>
    public bool Sweep(Study study, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        using Workspace workspace = workspaces.OpenWhole(study, cancellation);

        // In this order, a folder whose manifest cannot be replaced stays wholly that of its earlier experiment.
        publisher.MarkUnfinished(study);
        workspace.KeepInputs(messages);

        var work = new StoredStudy(study.Experiment, Tuning: null);
        if (study.Experiment.Tuning is not null)
        {
            TuningResult tuning = tuner.Tune(workspace, cancellation);
            work = StoredStudy.OfTest(tuning.TestOf(study.Experiment, cancellation), tuning, workspace.Journal);
            LogStep("Tuned", clock.Elapsed.TotalSeconds);

            bool hasNothingToTest = tuning.Entries.All(entry => entry.Winner is null);
            if (hasNothingToTest) return publisher.Publish(study.Of(work.Experiment), tuning, workspace.Journal, cancellation);
        }

        RemainingWork remaining = planner.Survey(work.Experiment, workspace, Shard.Whole, cancellation);
        LogStep("Planned", clock.Elapsed.TotalSeconds);

        runner.Run(remaining, study.Folder.Journal, cancellation);
        if (remaining.Status.WorkItemsLeft > 0) workspace.ReloadJournal();
        if (work.Tuning is not null) work = StoredStudy.OfTest(work.Experiment, work.Tuning, workspace.Journal);
        LogStep("Ran", clock.Elapsed.TotalSeconds);

        bool isSound = publisher.Publish(study.Of(work.Experiment), work.Tuning, workspace.Journal, cancellation);
        LogStep("Published", clock.Elapsed.TotalSeconds);
        return isSound;
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, signals.Token);
        List<Experiment> experiments = loader.Read(request.Files, stop.Token, request.Purpose);
        ResultFolder[] folders = request.FoldersFor(experiments);
        if (!request.AllowsPrograms) ProgramPermission.RefuseAny(experiments.SelectMany(SolversOf), messages);

        HasSucceeded = true;
        foreach ((Experiment experiment, ResultFolder folder) in experiments.Zip(folders))
        {
            var study = new Study(experiment, folder);
            HasSucceeded &= request.Shard is { } shard ? SweepShard(study, shard, stop.Token) : Sweep(study, stop.Token);
            ProgramPool.Current.Clear();
            WarnOfChangedFiles(experiment);
        }

        return Task.CompletedTask;
    }

    private static IEnumerable<SolverVariant> SolversOf(Experiment experiment) =>
        (experiment.Tuning?.Entries ?? []).Select(entry => entry.StandIn()).Concat(experiment.Solvers);

    /// <summary>A solver that writes one of its own files would otherwise have all its runs made again, every time.</summary>
    private void WarnOfChangedFiles(Experiment experiment)
    {
        foreach (SolverVariant solver in SolversOf(experiment).DistinctBy(solver => solver.Settings.Code))
        {
            if (solver.Settings.Code?.ChangedFiles() is not [_, ..] changed) continue;

            string files = Wording.Few(changed.Select(Diagnostics.Quote), changed.Length);
            messages.Warn($"{files} changed during the sweep. The runs of {Diagnostics.Quote(solver.Entry)} depend on "
                + "the files that its entry names, so they will all be made again next time. If the solver itself writes a file, "
                + "keep it out of `command` and `files`, and give its name in the code or under `settings`.");
        }
    }

    /// <summary>A shard only fills the journal. Returns whether none of its runs failed.</summary>
    private bool SweepShard(Study study, Shard shard, CancellationToken cancellation)
    {
        using Workspace workspace = workspaces.OpenShard(study, shard, cancellation);
        RemainingWork remaining = planner.Survey(study.Experiment, workspace, shard, cancellation);
        long failures = runner.Run(remaining, study.Folder.Journal, cancellation);
        messages.Info($"Shard {shard.Index}/{shard.Count} has ended. When all have, `batchlab report {Shell.Quote(study.Folder.Root)}` writes the results.");
        return failures == 0;
    }

    [LoggerMessage(LogLevel.Information, "{Step} by {Seconds:0.00} s")]
    private partial void LogStep(string step, double seconds);
}
