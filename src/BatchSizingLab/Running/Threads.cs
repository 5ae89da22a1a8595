namespace BatchSizingLab.Running;

internal static class Threads
{
    // The host's worker and those that feed the CSV writers mostly wait.
    private const int Waiting = 4;

    /// <summary>Options for so many threads. The pool would otherwise add those beyond the processor count only slowly.</summary>
    public static ParallelOptions Options(int threads, CancellationToken cancellation)
    {
        ThreadPool.GetMinThreads(out int workers, out int completions);
        ThreadPool.SetMinThreads(Math.Max(workers, threads + Waiting), completions);
        return new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
    }
}
