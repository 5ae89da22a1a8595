using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Results;

/// <summary>The evaluations that one run of a solver may make.</summary>
/// <param name="Evaluations">Its `max_evaluations` or, where something else limits it, what its runs made on average.</param>
/// <param name="IsStated">Whether it is the former.</param>
internal readonly record struct EvaluationBudget(double Evaluations, bool IsStated)
{
    // Measured figures that are closer than this may come from equal limits.
    private const double LeastMeasuredRatio = 1.1;

    public static EvaluationBudget Of(SolverStatistics solver)
    {
        Settings settings = solver.Solver.Settings;
        bool isStated = settings.Has(SolverKeys.MaxEvaluations) && settings.OptionalWhole(SolverKeys.OuterIterations) is null;
        if (isStated) return new EvaluationBudget(settings.Whole(SolverKeys.MaxEvaluations), IsStated: true);

        return new EvaluationBudget(solver.Statistics.Evaluations.Mean ?? double.NaN, IsStated: false);
    }

    /// <summary>A solver without randomness runs to its own end, so a larger budget would not have helped it.</summary>
    public static bool IsLarger(SolverStatistics solver, SolverStatistics rival)
    {
        if (!rival.Solver.Traits.IsRandom) return false;

        EvaluationBudget own = Of(solver);
        EvaluationBudget other = Of(rival);
        double leastRatio = own.IsStated && other.IsStated ? 1 : LeastMeasuredRatio;
        return own.Evaluations > leastRatio * other.Evaluations;
    }

    public override string ToString() => IsStated ? $"{Evaluations:N0}" : $"about {Evaluations:N0}";
}
