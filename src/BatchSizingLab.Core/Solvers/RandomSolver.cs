
namespace BatchSizingLab.Core.Solvers;

/// <summary>Evaluates uniformly random points until the budget is spent: what any search must beat.</summary>
public sealed class RandomSolver(long maxEvaluations = Solver.DefaultBudget) : Solver(maxEvaluations)
{
    internal override SolverTraits Traits => SolverTraits.RandomSearch;

    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        double[] room = new double[search.Variables.Length];
        while (search.CanEvaluate) search.EvaluateRandomPoint(room);
        return StopReason.MaxEvaluations;
    }
}
