namespace BatchSizingLab.Core.Solvers;

/// <summary>Several runs of one solver, made side by side if it runs in lanes.</summary>
internal sealed class RunSet(Solver solver, IEnumerable<RunRequest> requests, CancellationToken cancellation)
{
    private readonly Search[] _searches = [.. requests.Select(request => solver.StartSearch(request, cancellation))];

    /// <summary>Reports each run by its position, as it ends.</summary>
    public void Run(Action<int, Solution> finished) => solver.SolveAll(_searches, finished);

    /// <summary>Of a finished run in lanes: its scalar start, and one lane's share of the time of its moves.</summary>
    public double SecondsOf(int run) => _searches[run].Ticks / _searches[run].Clock.TimestampFrequency;

    /// <summary>The evaluation at which a finished run first reached its target; null if it never did.</summary>
    public long? EvaluationsToTarget(int run) => _searches[run].TargetReachedAt;
}
