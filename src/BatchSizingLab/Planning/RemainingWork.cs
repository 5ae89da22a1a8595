namespace BatchSizingLab.Planning;

/// <summary>What is left of a workload: how much in all, and where.</summary>
/// <param name="Workload">Gives the work items of any range.</param>
/// <param name="Status">The counts over the whole workload.</param>
/// <param name="Ranges">The ranges that have work left, in order.</param>
internal sealed record RemainingWork(Workload Workload, WorkStatus Status, IReadOnlyList<RemainingRange> Ranges)
{
    /// <summary>Walks the whole workload, its ranges in parallel.</summary>
    public static RemainingWork Survey(Workload workload, ParallelOptions parallel)
    {
        InstanceRange[] ranges = [.. workload.Ranges()];
        WorkStatus[] counts = CountEach(ranges, workload, parallel);
        var remaining = new List<RemainingRange>();
        for (int i = 0; i < ranges.Length; i++)
            if (counts[i].WorkItemsLeft > 0) remaining.Add(new RemainingRange(ranges[i], counts[i].EffortLeft));
        return new RemainingWork(workload, WorkStatus.Sum(counts), remaining);
    }

    private static WorkStatus[] CountEach(InstanceRange[] ranges, Workload workload, ParallelOptions parallel)
    {
        var counts = new WorkStatus[ranges.Length];
        Parallel.For(0, ranges.Length, parallel, i =>
        {
            bool repeatsPrevious = i > 0 && workload.AreAlike(ranges[i - 1], ranges[i]);
            if (!repeatsPrevious) counts[i] = WorkStatusCounter.Count(workload.WorkItems(ranges[i], parallel.CancellationToken));
        });

        for (int i = 1; i < counts.Length; i++) counts[i] ??= counts[i - 1];
        return counts;
    }
}

/// <summary>A range of instances, and the rough seconds that its unfinished work items will take on one core.</summary>
internal sealed record RemainingRange(InstanceRange Range, double EffortLeft);
