using BatchSizingLab.Definitions.Tuned;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;

namespace BatchSizingLab.Tuning;

/// <summary>One entry's training runs as the journal holds them. It makes none.</summary>
internal sealed class StoredRuns(
    TuningPlan plan,
    TrainingSet training,
    JournalIndex journal,
    Action<RunGroup, JournalReader> noteMissing,
    CancellationToken cancellation) : IRunSource
{
    private readonly JournalReader _reader = new(journal);

    public static TrainingRun RunOf(TrainingRequest order, Outcome outcome) => outcome.Solution is { } solution
        ? new TrainingRun(order.Case, solution.IsFeasible ? solution.Cost : double.PositiveInfinity)
        : new TrainingRun(order.Case, double.PositiveInfinity, outcome.Error ?? "");

    public Task<TrainingRun?[]> Start(IReadOnlyList<TrainingRequest> orders) =>
        Task.FromResult<TrainingRun?[]>([.. orders.Select(order => WorkItemOf(order).Stored is { } stored ? RunOf(order, stored) : null)]);

    /// <summary>A training run is stored as any other is, under a seed of its own.</summary>
    public WorkItem WorkItemOf(TrainingRequest order)
    {
        cancellation.ThrowIfCancellationRequested();
        int slot = order.Case.Replication % RecordFormat.Slots;
        long seed = order.Candidate.Solver.Traits.IsRandom ? plan.SeedOfRuns : 0;
        var group = new RunGroup(training.Instances[order.Case.Instance], order.Candidate.Solver, seed, order.Case.Replication - slot, slot + 1);
        Outcome? stored = _reader.Read(group.Key, group.Count)[slot];
        if (stored is null) noteMissing(group, _reader);
        return new WorkItem(group, slot, group.Effort(slot), Shard.Whole.Index, stored);
    }
}
