using System.CommandLine;
using BatchSizingLab.Definitions;
using BatchSizingLab.Hosting;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Results.Tuned;
using BatchSizingLab.Running;
using BatchSizingLab.Storage;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>`batchlab status`.</summary>
internal sealed class StatusCommand : Command
{
    private const int SolversShown = 5;

    private readonly Argument<string> _folder = SharedOptions.Folder();

    public StatusCommand(Invocation invocation)
        : base("status", "Count the done, failed and missing runs, and estimate the time left.")
    {
        Add(_folder);
        SetAction(parsed => Show(new ResultFolder(parsed.GetRequiredValue(_folder)), invocation));
    }

    private static int Show(ResultFolder folder, Invocation invocation)
    {
        CancellationToken cancellation = invocation.Signals.Token;
        ParallelOptions parallel = Threads.All.Options(cancellation);
        using JournalIndex journal = invocation.Loader.LoadJournal(folder, parallel);
        Experiment written = invocation.Loader.ReadStored(folder, cancellation);
        (Experiment experiment, TuningResult? tuning) = StoredStudy.Of(written, journal, cancellation);
        var workload = new Workload(new Plan(experiment), journal, Shard.Whole);
        WorkStatus status = RemainingWork.Survey(workload, parallel).Status;

        Messages messages = invocation.Messages;
        bool isComplete = status.WorkItemsLeft == 0 && tuning?.IsFinished != false;
        messages.Print($"{experiment.Name}: {(isComplete ? "complete" : "PARTIAL")}");
        if (tuning is not null) PrintTuning(tuning, messages);
        if (tuning is { IsFinished: false }) return ExitCode.Incomplete;

        foreach ((string noun, RunCounts counts) in status.Kinds)
            messages.Print($"{char.ToUpperInvariant(noun[0])}{noun[1..]}s: {Describe(counts)}");
        if (!isComplete) PrintWhatIsLeft(status, messages);
        return ExitCode.Of(isComplete);
    }

    private static void PrintTuning(TuningResult tuning, Messages messages)
    {
        foreach (EntryResult entry in tuning.Entries) messages.Print($"Training: {entry.Progress(tuning.Plan.Budget)}");
        if (!tuning.IsFinished) messages.Print("The test follows the training. `batchlab tune` goes on from here.");
    }

    private static void PrintWhatIsLeft(WorkStatus status, Messages messages)
    {
        IEnumerable<string> solvers = status.LeftBySolver.Select(left => $"{left.Key}: {left.Value:N0}");
        messages.Print($"Left to do: {Wording.Few(solvers, status.LeftBySolver.Count, SolversShown)}");

        int processors = Environment.ProcessorCount;
        string onOne = Wording.Duration(status.SecondsLeft);
        string onAll = Wording.Duration(status.SecondsLeft / processors);
        messages.Print($"Time left: about {onOne} on one processor, {onAll} on this machine's {processors}");

        string[] untimed =
            [.. status.OwnByEntry.Where(own => own.Value is { EffortLeft: > 0, EffortDone: 0 }).Select(own => own.Key)];
        if (untimed.Length > 0) messages.Print($"The time of {Wording.List(untimed)} is a guess until a run is done.");
    }

    private static string Describe(RunCounts counts) =>
        $"{counts.Done:N0} done, {counts.Failed:N0} failed, {counts.Missing:N0} missing of {counts.Total:N0}";
}
