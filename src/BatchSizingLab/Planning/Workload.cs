using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Journal;

namespace BatchSizingLab.Planning;

/// <summary>A shard's share of the plan, work item by work item, with what the journal holds for each.</summary>
internal sealed class Workload(Plan plan, JournalIndex journal, Shard shard)
{
    private const int InstancesInRange = 512;

    /// <summary>Whether the other shards' work items are listed too.</summary>
    public bool HasEveryShard { get; init; }

    public bool HasOwnSolvers => plan.Experiment.Solvers.Any(solver => solver.Traits.IsOwn);

    /// <summary>
    /// Ranges that threads can walk apart. An assignment to shards follows from all before it, so it makes one range.
    /// </summary>
    public IEnumerable<InstanceRange> Ranges()
    {
        InstanceRange all = InstanceRange.All(plan.Experiment);
        return shard.Count == 1 ? all.Split(InstancesInRange) : [all];
    }

    /// <summary>
    /// Whether two ranges must have the same status, so that the instances of the second need not be made to count it.
    /// </summary>
    public bool AreAlike(InstanceRange first, InstanceRange next)
    {
        if (!journal.IsEmpty || first.Count != next.Count) return false;

        InstanceGroup group = plan.Experiment.Instances.Locate(first.First).Group;
        InstanceGroup lastGroup = plan.Experiment.Instances.Locate(next.End - 1).Group;
        return ReferenceEquals(group, lastGroup) && group.HasEvenWork;
    }

    /// <summary>
    /// The work items in one of the <see cref="Ranges"/>. They are made afresh each time, since there may be a billion.
    /// </summary>
    public IEnumerable<WorkItem> WorkItems(InstanceRange range, CancellationToken cancellation)
    {
        var assignment = new ShardAssignment(plan.Experiment, shard.Count);
        JournalReader? reader = journal.IsEmpty ? null : new JournalReader(journal);
        foreach (RunGroup group in plan.Groups(range, cancellation))
        {
            Outcome?[]? stored = null;
            bool? isCorrected = null;
            bool isOwn = group.Solver.Traits.IsOwn;
            int chunk = group.HoldsParts || isOwn ? 1 : assignment.RunsInChunk;
            for (int first = 0; first < group.Count; first += chunk)
            {
                int end = Math.Min(group.Count, first + chunk);
                double effortOfEach = group.Effort(first);
                int owner = isOwn ? assignment.GiveInTurn(group.Solver) : assignment.Give(effortOfEach * (end - first));
                if (owner != shard.Index && !HasEveryShard) continue;

                stored ??= reader?.Read(group.Key, group.Count);
                for (int slot = first; slot < end; slot++)
                {
                    bool isMissing = stored is not null && stored[slot] is null;
                    if (isMissing) isCorrected ??= group.HasEarlierRevisionIn(reader!);
                    yield return new WorkItem(group, slot, effortOfEach, owner, stored?[slot])
                    {
                        IsCorrected = isMissing && isCorrected == true,
                    };
                }
            }
        }
    }
}
