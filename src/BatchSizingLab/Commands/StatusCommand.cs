using System.CommandLine;
using BatchSizingLab.Definitions;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Storage;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>`batchlab status`.</summary>
internal static class StatusCommand
{
    public static Command Create(Invocation invocation)
    {
        Argument<string> folder = SharedOptions.Folder();
        var command = new Command("status", "Count the done, failed and missing runs, and estimate the time left.") { folder };
        command.SetAction(parsed => Show(new ResultFolder(parsed.GetRequiredValue(folder)), invocation));
        return command;
    }

    private static int Show(ResultFolder folder, Invocation invocation)
    {
        using JournalIndex journal = invocation.LoadJournal(folder);
        Experiment experiment = invocation.ReadExperimentOf(folder);
        var census = new Census(new Backlog(experiment, journal, Shard.Whole).Pieces(invocation.Signals.Token));
        Messages messages = invocation.Messages;
        messages.Print($"{experiment.Name}: {(census.PiecesLeft == 0 ? "complete" : "PARTIAL")}");
        messages.Print($"Runs: {Line(census.Runs)}");
        if (census.References.Total > 0) messages.Print($"References: {Line(census.References)}");
        if (census.PiecesLeft == 0) return ExitCode.Done;
        messages.Print($"Left to do: {Wording.Few(census.LeftBySolver.Select(left => $"{left.Key}: {left.Value:N0}"), census.LeftBySolver.Count, shown: 5)}");
        messages.Print($"Time left: about {Wording.Duration(census.SecondsLeft)} on one processor, {Wording.Duration(census.SecondsLeft / Environment.ProcessorCount)} on this machine's {Environment.ProcessorCount}");
        return ExitCode.Incomplete;
    }

    private static string Line(Census.Counts counts) => $"{counts.Done:N0} done, {counts.Failed:N0} failed, {counts.Missing:N0} missing of {counts.Total:N0}";
}
