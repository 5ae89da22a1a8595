using BatchSizingLab.Journal;

namespace BatchSizingLab.Tuning;

/// <summary>One entry's training runs: from the journal where it has them, and else made now.</summary>
/// <param name="stored">Looks them up.</param>
/// <param name="pool">Makes the rest.</param>
/// <param name="repeatsFailures">A failure is otherwise a result like any other, since the candidates that followed depend on it.</param>
internal sealed class LiveRuns(StoredRuns stored, RunPool pool, bool repeatsFailures) : IRunSource
{
    public Task<TrainingRun?[]> Start(IReadOnlyList<TrainingRequest> orders)
    {
        Task<Outcome>[] outcomes = pool.Start([.. orders.Select(stored.WorkItemOf)], repeatsFailures);
        return Gather(orders, outcomes);
    }

    private static async Task<TrainingRun?[]> Gather(IReadOnlyList<TrainingRequest> orders, Task<Outcome>[] outcomes) =>
        [.. orders.Zip(await Task.WhenAll(outcomes), StoredRuns.RunOf)];
}
