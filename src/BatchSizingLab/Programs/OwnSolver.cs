namespace BatchSizingLab.Programs;

/// <summary>
/// The researcher's own solver: a program or a plugin. It is replicated as a random search is. Only a sweep or a replay runs it,
/// so the journal keeps the history of each run, and its time is a guess that starts nothing.
/// </summary>
internal abstract class OwnSolver(long maxEvaluations) : Solver(maxEvaluations)
{
    internal sealed override SolverTraits Traits => SolverTraits.Own;

    internal sealed override double EstimateSeconds(Model model, PointRange? part) => base.EstimateSeconds(model, part) + FurtherSeconds(model);

    /// <summary>What a run is likely to take beyond its evaluations. It must be the same on every machine.</summary>
    protected virtual double FurtherSeconds(Model model) => 0;
}
