using BatchSizingLab.Definitions;
using BatchSizingLab.Planning;
using BatchSizingLab.Running;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Hosting;

/// <summary>Works out what is left to run, and says how much is reused.</summary>
internal sealed class Planner(Threads threads, Messages messages)
{
    public RemainingWork Survey(Experiment experiment, Workspace workspace, Shard shard, CancellationToken cancellation)
    {
        var workload = new Workload(new Plan(experiment), workspace.Journal, shard);
        RemainingWork remaining = RemainingWork.Survey(workload, threads.Options(cancellation));

        string share = shard.Count > 1 && experiment.Runs > 0 ? $", of which {remaining.Status.Runs.Total:N0} in this shard" : "";
        messages.Info($"{experiment.Name}: {experiment.Size}{share}");
        if (workspace.HadWork) TellOfReuse(remaining.Status, workspace);
        if (remaining.Status.HasMissingWork) workspace.ExplainMissingWork(remaining.Status.FirstCorrected, messages);
        return remaining;
    }

    private void TellOfReuse(WorkStatus status, Workspace workspace)
    {
        string done = string.Join(" and ", status.Kinds.Select(kind => DoneOf(kind.Counts, kind.Noun)));
        string rest = status.WorkItemsLeft == 0 ? "; nothing is left to run" : "";
        messages.Info($"Reusing {done}{rest}.");

        bool reusesNothing = status.Kinds.All(kind => kind.Counts.Done == 0);
        if (reusesNothing && status.FirstCorrected is null) workspace.Replaced?.WarnOfOtherExperiment(messages);
    }

    private static string DoneOf(RunCounts counts, string noun) => $"{counts.Done:N0} of {Wording.Count(counts.Total, noun)}";
}
