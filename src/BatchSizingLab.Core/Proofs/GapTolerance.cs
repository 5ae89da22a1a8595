using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Proofs;

/// <summary>How near the best cost a bound must come: the larger of a share of it and an amount.</summary>
internal readonly record struct GapTolerance(double Relative, double Absolute)
{
    // A cost with no constant in it changes by more than a tenth of itself when its variables are doubled or halved.
    private const double SizePerVariation = 10;

    // A bound allows for every rounding, so it cannot come nearer than some multiple of the cost's own rounding error.
    private const double ErrorsPerGap = 50;

    /// <summary>
    /// At a feasible point. A constant would widen a gap that was a share of the whole cost, until it hid a better policy.
    /// It may hide anywhere in the formula, so where a cost is seen to vary little, the share is of that variation.
    /// </summary>
    public double At(ProofProblem problem, double[] point)
    {
        var rounded = ErrorAnalysis.At(problem.Instructions, point, []);
        double varying = Math.Abs(rounded.Values[problem.Cost]);
        double ofWhole = Relative * Math.Abs(rounded.Values[problem.Cost] + problem.Constant);
        bool isOfVariation = problem.Model.Layout.Formula.Edition >= LanguageEdition.Third && IsMostlyConstantAt(problem, point);
        if (!isOfVariation) return double.MaxNumber(ofWhole, Absolute);

        double ofVariation = Relative * double.MinNumber(varying, VariationAround(problem, point));
        double attainable = ErrorsPerGap * double.MaxNumber(rounded.Errors[problem.Cost], Interval.Rounding * varying);
        return double.MaxNumber(Math.Min(ofWhole, Math.Max(ofVariation, attainable)), Absolute);
    }

    /// <summary>
    /// A gap at which even the variable that matters least is told apart from its neighbouring values. It may be too fine to reach.
    /// </summary>
    public static double Finest(ProofProblem problem, double[] point)
    {
        const int MostNames = 30;
        const double ShareOfVariation = 1e-4;
        string[] nameOfRow = problem.Model.Layout.VariableOfRow;
        IEnumerable<double> variations = nameOfRow.Distinct().Take(MostNames)
            .Select(name => VariationAround(problem, point, moves: row => nameOfRow[row] == name));
        return ShareOfVariation * variations.Where(variation => variation > 0).DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    /// <summary>Whether a rounding error of the varying cost is too large for the gap to mean anything.</summary>
    public bool IsExceededBy(double error, ProofProblem problem, double[] point)
    {
        double varying = CostAt(problem, point);
        double size = Math.Min(Math.Abs(varying), Math.Abs(varying + problem.Constant));
        return error > Math.Max(Absolute, Relative * Math.Max(size, VariationAround(problem, point)));
    }

    /// <summary>
    /// Whether a constant is likely to decide a model's gap, judged at the cheapest of a few points of all magnitudes.
    /// </summary>
    public static bool IsMostlyConstant(FlatModel model)
    {
        var problem = new ProofProblem(model);
        double[] PointAt(double share) => [.. model.Variables.Select(variable => Within(variable, share))];

        double[] shares = [1, 0.5, 0.1, 0.01, 1e-3, 1e-4, 1e-6, 1e-9];
        double[][] defined = [.. shares.Select(PointAt).Where(point => double.IsFinite(CostAt(problem, point)))];
        return defined.MinBy(point => CostAt(problem, point)) is not { } cheapest || IsMostlyConstantAt(problem, cheapest);
    }

    private static bool IsMostlyConstantAt(ProofProblem problem, double[] point)
    {
        double varying = CostAt(problem, point);
        double partThatVaries = Math.Min(Math.Abs(varying), VariationAround(problem, point));
        return Math.Abs(varying + problem.Constant) > SizePerVariation * partThatVaries;
    }

    private static double CostAt(ProofProblem problem, double[] point) =>
        Interpreter.Values(problem.Instructions, point, [])[problem.Cost];

    private static double Within(Variable variable, double share)
    {
        double value = variable.Lower + share * (variable.Upper - variable.Lower);
        return variable.IsReal ? value : Math.Round(value);
    }

    /// <summary>The most that the cost changes when the variables are doubled or halved: all alike, or by turns.</summary>
    private static double VariationAround(ProofProblem problem, double[] point, Func<int, bool>? moves = null)
    {
        double here = CostAt(problem, point);
        double most = 0;
        foreach ((bool raisesEven, bool raisesOdd) in new[] { (true, true), (false, false), (true, false), (false, true) })
        {
            double[] moved = [.. point];
            for (int row = 0; row < moved.Length; row++)
            {
                bool isRaised = row % 2 == 0 ? raisesEven : raisesOdd;
                if (moves?.Invoke(row) != false) moved[row] = Moved(problem.Model.Variables[row], point[row], isRaised);
            }

            double change = Math.Abs(CostAt(problem, moved) - here);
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
