using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Programs;

/// <summary>
/// The researcher's own solver: a program or a plugin. It is replicated as a random search is. Only a sweep or a replay runs it,
/// so the journal keeps the history of each run, and its time is a guess that starts nothing.
/// </summary>
internal abstract class OwnSolver(long maxEvaluations) : Solver(maxEvaluations)
{
    // A smaller gain, relative to the cost, is what any search leaves beside a constraint.
    private const double LeastGainWorthWarning = 1e-4;

    // The excess differs from run to run, so advice to allow less than 1e-9 would soon have to be given again.
    private const int LeastAdvisedExponent = -9;

    /// <summary>Its command or class, for messages.</summary>
    public string Label { get; init; } = "";

    /// <summary>By how much its points may break a constraint; null for not at all.</summary>
    public double? Feasibility { get; init; }

    internal sealed override SolverTraits Traits => SolverTraits.Own;

    internal sealed override double EstimateSeconds(Model model, PointRange? part) => base.EstimateSeconds(model, part) + FurtherSeconds(model);

    /// <summary>What a run is likely to take beyond its evaluations. It must be the same on every machine.</summary>
    protected virtual double FurtherSeconds(Model model) => 0;

    protected sealed override StopReason Explore(Search search)
    {
        search.Tolerance = new FeasibilityTolerance(search.Model, Feasibility);
        StopReason reason = MakeRun(search);
        WarnOfNearMiss(search, search.Tolerance.LastNearMiss);
        return reason;
    }

    protected abstract StopReason MakeRun(Search search);

    /// <summary>
    /// The journal keeps only a run's best point, so a better one that was just infeasible can be told of only now.
    /// </summary>
    private void WarnOfNearMiss(Search search, RelaxedValue miss)
    {
        double best = search.BestScore;
        bool isBetter = !Scores.IsFeasible(best) || best - miss.Cost > LeastGainWorthWarning * Math.Abs(best);
        if (miss.Excess > FeasibilityTolerance.NearMiss || !isBetter) return;

        double exponent = Math.Max(LeastAdvisedExponent, Math.Floor(Math.Log10(miss.Excess)) + 1);
        string warning = $"{Diagnostics.Quote(Label)} found a point that would improve its result, but breaks a constraint by "
            + $"{miss.Excess:0.#e0}. To count such points as feasible, add `tolerance: {{feasibility: 1e{exponent}}}`.";
        ProgramPool.Current.WarnOnce(Label, warning);
    }
}
