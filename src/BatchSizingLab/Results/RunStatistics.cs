using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results;

/// <summary>
/// What a set of runs adds up to. The runs on a repeated instance are in its counts, but in none of its statistics.
/// Only a <see cref="Builder"/> changes one, and only until it returns it.
/// </summary>
internal sealed class RunStatistics
{
    private readonly Sample _gaps = new();

    // Fields, since they are structs that change in place.
    private Moments _optimal;
    private Moments _gap;
    private Moments _cost;
    private Moments _evaluations;
    private Moments _seconds;
    private double _spent;
    private long _distinctSuccesses;

    private RunStatistics()
    {
    }

    public long Runs { get; private set; }

    public long Failed { get; private set; }

    public long Infeasible { get; private set; }

    /// <summary>The runs that ended and have a reference to be held against.</summary>
    public long Scored { get; private set; }

    public long Successes { get; private set; }

    /// <summary>The feasible runs that have no gap, since they missed a reference of 0.</summary>
    public long MissesOfZero { get; private set; }

    public bool HasGapFromNonZero { get; private set; }

    public double? BestCost { get; private set; }

    /// <summary>Of 1 for each run that reached the reference and 0 for each that missed it.</summary>
    public Moments Optimal => _optimal;

    public Moments Gap => _gap;

    public Moments Cost => _cost;

    public Moments Evaluations => _evaluations;

    public Moments Seconds => _seconds;

    /// <summary>Expected running time: evaluations spent for each success.</summary>
    public double? Ert => _distinctSuccesses > 0 ? _spent / _distinctSuccesses : null;

    /// <summary>The gap at a share of the way from the least to the largest; null if no run has one.</summary>
    public double? GapQuantile(double share) => _gaps.Quantile(share);

    private void Count(RunResult run)
    {
        Runs++;
        if (run.Outcome.Solution is null) Failed++;
        else if (run.Feasible is null) Infeasible++;

        if (run.IsOptimal is not null) Scored++;
        if (run.IsOptimal == true) Successes++;
        if (run.Gap is null && run.MissOfZero is not null) MissesOfZero++;
    }

    private void Add(RunResult run)
    {
        Count(run);
        if (run.Outcome.Solution is not { } solution) return;

        _evaluations.Add(solution.Evaluations);
        _seconds.Add(run.Outcome.Seconds);
        if (solution.IsFeasible) AddCost(solution.Cost);
        AddScore(run);
    }

    private void AddCost(double cost)
    {
        _cost.Add(cost);
        BestCost = Math.Min(cost, BestCost ?? cost);
    }

    private void AddScore(RunResult run)
    {
        if (run.IsOptimal is not { } isOptimal) return;
        _optimal.Add(isOptimal ? 1 : 0);
        if (isOptimal) _distinctSuccesses++;
        _spent += run.Spent;

        if (run.Gap is not { } gap) return;
        _gap.Add(gap);
        _gaps.Add(gap);
        if (!run.Result.IsReferenceZero) HasGapFromNonZero = true;
    }

    /// <summary>Add runs in the order of the results: the last digits of a mean depend on it.</summary>
    internal sealed class Builder
    {
        private RunStatistics? _open;

        public void Add(List<RunResult> runs)
        {
            _open ??= new RunStatistics();
            foreach (RunResult run in runs) _open.Add(run);
        }

        public void AddRepeats(List<RunResult> runs)
        {
            _open ??= new RunStatistics();
            foreach (RunResult run in runs) _open.Count(run);
        }

        /// <summary>Returns the statistics, and starts again from none.</summary>
        public RunStatistics Finish()
        {
            RunStatistics finished = _open ?? new RunStatistics();
            _open = null;
            return finished;
        }
    }
}
