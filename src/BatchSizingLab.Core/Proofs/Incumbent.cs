using System.Globalization;
using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Proofs;

/// <summary>The best point of a proof so far. Every point is scored as any solver's is, and reported.</summary>
internal sealed class Incumbent(ProofProblem problem, Action<double[], double> evaluated)
{
    // A real value this near a shorter one is given as that, if the cost is the same but for rounding.
    private const string TidyDigits = "G9";
    private const double RoundingOfCost = 4e-15;

    private readonly FlatModel _model = problem.Model;

    /// <summary>A value for each of the model's variables; null until a feasible point is found.</summary>
    public double[]? Point { get; private set; }

    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>Scores a point that has a value for each dimension, with its integers rounded.</summary>
    public double Try(double[] dimensions)
    {
        double[] point = ModelPoint(dimensions);
        double score = ScoreOf(point);
        evaluated(point, score);
        if (Scores.IsFeasible(score) && score < Cost) (Point, Cost) = (point, score);
        return score;
    }

    /// <summary>The best point, as a value for each dimension.</summary>
    public double[] AsDimensions() => Array.ConvertAll(problem.Whole.Dimensions, dimension => dimension.IsVariable ? Point![dimension.Row] : 0);

    /// <summary>
    /// Near an optimum, rounding decides which point scores least. So this prefers the point at which polishing ended,
    /// and then short numbers, such as 800 for 799.9999999999992, while the cost rises by no more than is allowed.
    /// </summary>
    public void Settle(double[] polished, double allowed)
    {
        double most = Cost + Math.Min(allowed, RoundingOfCost * Math.Abs(Cost));
        Prefer(ModelPoint(polished), most);
        foreach ((int row, Variable variable) in _model.Variables.Index().Where(pair => pair.Item.IsReal))
        {
            double value = Point![row];
            double tidy = Tidied(value, variable);
            bool isWithinBounds = tidy >= variable.Lower && tidy <= variable.Upper;
            if (tidy != value && isWithinBounds) Prefer([.. Point[..row], tidy, .. Point[(row + 1)..]], most);
        }
    }

    private static double Tidied(double value, Variable variable)
    {
        bool isNearZero = Math.Abs(value) < 1e-12 * (variable.Upper - variable.Lower);
        if (isNearZero) return 0;

        string digits = value.ToString(TidyDigits, CultureInfo.InvariantCulture);
        return double.Parse(digits, CultureInfo.InvariantCulture);
    }

    private void Prefer(double[] point, double most)
    {
        double score = ScoreOf(point);
        if (score <= most) (Point, Cost) = (point, score);
    }

    private double ScoreOf(double[] point) => _model.ScoreAt(point);

    /// <summary>A variable that nothing depends on stays at its lower bound.</summary>
    private double[] ModelPoint(double[] dimensions)
    {
        double[] point = new double[_model.Variables.Length];
        for (int row = 0; row < point.Length; row++) point[row] = _model.Variables[row].Lower;
        for (int i = 0; i < dimensions.Length; i++)
        {
            BoxDimension dimension = problem.Whole.Dimensions[i];
            if (!dimension.IsVariable || double.IsNaN(dimensions[i])) continue;

            Variable variable = _model.Variables[dimension.Row];
            double value = dimension.IsWhole ? Math.Round(dimensions[i]) : dimensions[i];
            point[dimension.Row] = Math.Clamp(value, variable.Lower, variable.Upper) + 0.0;
        }

        return point;
    }
}
