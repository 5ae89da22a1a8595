using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Proofs;

/// <summary>How near the best cost a bound must come: the larger of a share of what varies in it and an amount.</summary>
internal readonly record struct GapTolerance(double Relative, double Absolute)
{
    // A bound allows for every rounding, so it cannot come nearer than some multiple of the cost's own rounding error.
    private const double ErrorsPerGap = 50;

    /// <summary>
    /// At a feasible point. A constant would widen a gap that was a share of the whole cost, until it hid a better policy.
    /// It need not be a term of its own, as c·D is not in (K + c·Q)·D/Q, so the share is of how much the cost is seen to vary.
    /// </summary>
    public double At(ProofProblem problem, double[] point)
    {
        var rounded = ErrorAnalysis.At(problem.Instructions, point, []);
        double varying = Math.Abs(rounded.Values[problem.Cost]);
        double ofWhole = Relative * Math.Abs(rounded.Values[problem.Cost] + problem.Constant);
        if (problem.Model.Layout.Formula.Edition < LanguageEdition.Third) return Math.Max(ofWhole, Absolute);

        double ofVariation = Relative * double.MinNumber(varying, VariationAround(problem, point));
        double attainable = ErrorsPerGap * double.MaxNumber(rounded.Errors[problem.Cost], Interval.Rounding * varying);
        return double.MaxNumber(Math.Min(ofWhole, Math.Max(ofVariation, attainable)), Absolute);
    }

    /// <summary>Whether a rounding error of the varying cost is too large for the gap to mean anything.</summary>
    public bool IsExceededBy(double error, ProofProblem problem, double[] point)
    {
        double varying = Interpreter.Values(problem.Instructions, point, [])[problem.Cost];
        double size = Math.Min(Math.Abs(varying), Math.Abs(varying + problem.Constant));
        return error > Math.Max(Absolute, Relative * Math.Max(size, VariationAround(problem, point)));
    }

    /// <summary>The most that the cost changes when the variables are doubled or halved: all alike, or by turns.</summary>
    private static double VariationAround(ProofProblem problem, double[] point)
    {
        double CostAt(double[] values) => Interpreter.Values(problem.Instructions, values, [])[problem.Cost];

        double here = CostAt(point);
        double most = 0;
        foreach ((bool raisesEven, bool raisesOdd) in new[] { (true, true), (false, false), (true, false), (false, true) })
        {
            double[] moved = [.. point.Select((value, row) => Moved(problem.Model.Variables[row], value, row % 2 == 0 ? raisesEven : raisesOdd))];
            double change = Math.Abs(CostAt(moved) - here);
            if (double.IsFinite(change)) most = Math.Max(most, change);
        }

        return most;
    }

    private static double Moved(Variable variable, double value, bool isRaised)
    {
        double size = value == 0 ? Math.Min(1, variable.Upper - variable.Lower) : Math.Abs(value);
        double moved = isRaised ? value + size : value - size / 2;
        return Math.Clamp(variable.IsReal ? moved : Math.Floor(moved), variable.Lower, variable.Upper);
    }
}
