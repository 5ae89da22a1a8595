using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>For one run: lets a point that breaks no constraint by more than a limit count as feasible, at its cost.</summary>
/// <param name="model">What the run solves.</param>
/// <param name="limit">Null to excuse nothing, and only note near misses.</param>
internal sealed class FeasibilityTolerance(Model model, double? limit)
{
    /// <summary>The largest excess that looks like a numerical method's own tolerance. It is that of SciPy's SLSQP.</summary>
    public const double NearMiss = 1e-6;

    private double[]? _lastNearMiss;
    private bool _hasFraction;

    /// <summary>
    /// Of the last point that was refused and may have been a near miss. A method that converges has its best last.
    /// </summary>
    public RelaxedValue LastNearMiss => _lastNearMiss is null ? RelaxedValue.None : model.RelaxedAt(_lastNearMiss);

    /// <summary>Takes the model's own score.</summary>
    public double ScoreAt(ReadOnlySpan<double> point, double score)
    {
        if (Scores.IsFeasible(score)) return score;

        // A violation is the sum of 1 and the excess for each broken constraint, so most points are ruled out at no cost.
        double violation = Scores.ViolationOf(score);
        double mostBroken = Math.Floor(violation);
        double leastExcess = (violation - mostBroken) / mostBroken;
        if (leastExcess <= limit + Scores.Tolerance)
        {
            RelaxedValue relaxed = model.RelaxedAt(point);
            if (relaxed.Excess <= limit) return relaxed.Cost;
        }

        // No fraction is left by a tiny excess, but also by a whole one. So such a point never displaces one that leaves some.
        bool mayBeNearMiss = leastExcess <= NearMiss && (leastExcess > 0 || !_hasFraction);
        _hasFraction |= mayBeNearMiss && leastExcess > 0;
        if (mayBeNearMiss) point.CopyTo(_lastNearMiss ??= new double[point.Length]);
        return score;
    }
}
