namespace BatchSizingLab.Results;

/// <summary>The runs of the researcher's own solvers whose best points break a constraint by very little.</summary>
internal readonly record struct NearlyFeasibleRuns
{
    /// <summary>Those that count as feasible, under the `feasibility` tolerance.</summary>
    public long Tolerated { get; private init; }

    /// <summary>Those of them that cost less than their reference.</summary>
    public long BelowReference { get; private init; }

    /// <summary>The most by which one does, as an amount of cost.</summary>
    public double LargestGain { get; private init; }

    /// <summary>Those that count as infeasible.</summary>
    public Occurrences<RunResult> Missed { get; private init; }

    /// <summary>The most by which one of those breaks a constraint.</summary>
    public double LargestMiss { get; private init; }

    public NearlyFeasibleRuns And(RunResult run)
    {
        if (run.IsTolerated) return AndTolerated(run);
        if (!run.Solver.Traits.IsOwn || run.Outcome.Solution is not { IsFeasible: false } solution) return this;

        double excess = run.Result.Instance.Model.RelaxedAt(solution.Values.AsSpan()).Excess;
        if (excess > FeasibilityTolerance.NearMiss) return this;
        return this with { Missed = Missed.And(run), LargestMiss = Math.Max(LargestMiss, excess) };
    }

    private NearlyFeasibleRuns AndTolerated(RunResult run)
    {
        double cost = run.Feasible!.Cost;
        double gain = run.Result.AtLeastReference(cost) - cost;
        return this with
        {
            Tolerated = Tolerated + 1,
            BelowReference = BelowReference + (gain > 0 ? 1 : 0),
            LargestGain = Math.Max(LargestGain, gain),
        };
    }
}
