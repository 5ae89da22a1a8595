using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Proofs;

/// <summary>The smooth functions of one number. Each error allowed here is over twice the most that the tests find.</summary>
internal static class Curves
{
    public const double ErrorOfExpAndLn = 8e-16;
    public const double ErrorOfLog10 = 4e-15;
    public const double ErrorOfSine = 4e-15;
    public const double ErrorOfNormal = 1e-13;

    public static readonly Interval Probabilities = new(0, 1);

    public static readonly Curve Square = new()
    {
        Values = x => x.Square(),
        Slopes = x => new Interval(2 * x.Low, 2 * x.High),
        BendOver = _ => Curvature.Convex,
        RelativeError = Interval.Rounding,
    };

    /// <summary>Only for intervals without 0.</summary>
    public static readonly Curve Reciprocal = new()
    {
        Values = x => 1 / x,
        Slopes = x => -(1 / x).Square(),
        BendOver = x => x.Low > 0 ? Curvature.Convex : Curvature.Concave,
        RelativeError = 0,
    };

    public static readonly Curve Sqrt = new()
    {
        Values = RootOf,
        Slopes = x => 0.5 / RootOf(x),
        BendOver = _ => Curvature.Concave,
        Arguments = values => values.Square(),
        Domain = Interval.NotNegative,
        RelativeError = Interval.Rounding,
    };

    public static readonly Curve Exp = new()
    {
        Values = ExpOf,
        Slopes = ExpOf,
        BendOver = _ => Curvature.Convex,
        Arguments = LnOf,
        Anchor = (0, 1),
        Image = Interval.NotNegative,
        RelativeError = ErrorOfExpAndLn,
    };

    public static readonly Curve Ln = new()
    {
        Values = LnOf,
        Slopes = x => 1 / x,
        BendOver = _ => Curvature.Concave,
        Arguments = ExpOf,
        Anchor = (1, 0),
        Domain = Interval.NotNegative,
        RelativeError = ErrorOfExpAndLn,
    };

    private static readonly Interval Ln10 = Interval.Outward(ScalarMath.Ln10, ScalarMath.Ln10);

    private static readonly Curve Log10 = Ln with
    {
        Values = x => Monotone(ScalarMath.Log10, x, ErrorOfLog10),
        RelativeError = ErrorOfLog10,
        Slopes = x => 1 / x / Ln10,
        Arguments = values => ExpOf(values * Ln10),
    };

    private static readonly Curve Sin = new()
    {
        Values = SinOf,
        Slopes = CosOf,
        BendOver = x => BendOf(-SinOf(x)),
        Domain = Interval.PlusOrMinus(ScalarMath.LargestAngle),
        Image = Interval.PlusOrMinus(1),
        RelativeError = 0,
        AbsoluteError = ErrorOfSine,
    };

    private static readonly Curve Cos = Sin with { Values = CosOf, Slopes = x => -SinOf(x), BendOver = x => BendOf(-CosOf(x)) };

    private static readonly Curve NormalPdf = new()
    {
        Values = DensityOf,
        Slopes = x => -x * DensityOf(x),
        BendOver = x => BendOf(x.Square() - 1),
        Image = Probabilities,
        RelativeError = ErrorOfNormal,
    };

    private static readonly Curve NormalCdf = NormalPdf with
    {
        Values = ChanceOf,
        Slopes = DensityOf,
        BendOver = x => BendOf(-x),
        Arguments = QuantileOf,
    };

    private static readonly Curve NormalInv = new()
    {
        Values = QuantileOf,
        Slopes = p => 1 / DensityOf(QuantileOf(p)),
        BendOver = p => BendOf(p - 0.5),
        Arguments = ChanceOf,
        Domain = Probabilities,
        RelativeError = ErrorOfNormal,
    };

    private static readonly Curve NormalLoss = new()
    {
        Values = x => Monotone(Normal.Loss, x, ErrorOfNormal),
        Slopes = x => -ChanceOf(-x),
        BendOver = _ => Curvature.Convex,
        Image = Interval.NotNegative,
        RelativeError = ErrorOfNormal,
    };

    public static Curve Of(Operation operation) => Find(operation) ?? throw new ArgumentOutOfRangeException(nameof(operation));

    public static Curve? Find(Operation operation) => operation switch
    {
        Operation.Sqrt => Sqrt,
        Operation.Exp => Exp,
        Operation.Ln => Ln,
        Operation.Log10 => Log10,
        Operation.Sin => Sin,
        Operation.Cos => Cos,
        Operation.NormalPdf => NormalPdf,
        Operation.NormalCdf => NormalCdf,
        Operation.NormalInv => NormalInv,
        Operation.NormalLoss => NormalLoss,
        _ => null,
    };

    /// <summary>By the sign of the second derivative.</summary>
    public static Curvature BendOf(Interval curvature) => curvature switch
    {
        { Low: >= 0 } => Curvature.Convex,
        { High: <= 0 } => Curvature.Concave,
        _ => Curvature.Unknown,
    };

    public static Interval ExpOf(Interval x) => Monotone(ScalarMath.Exp, x, ErrorOfExpAndLn).HeldWithin(Interval.NotNegative);

    /// <summary>Of the part that is not negative.</summary>
    public static Interval LnOf(Interval x) => Monotone(ScalarMath.Ln, x.HeldWithin(Interval.NotNegative), ErrorOfExpAndLn);

    /// <inheritdoc cref="LnOf"/>
    public static Interval RootOf(Interval x) => Monotone(Math.Sqrt, x.HeldWithin(Interval.NotNegative), Interval.Rounding);

    private static Interval ChanceOf(Interval x) => Monotone(Normal.Cdf, x, ErrorOfNormal).HeldWithin(Probabilities);

    private static Interval QuantileOf(Interval p) => Monotone(Normal.Inverse, p.HeldWithin(Probabilities), ErrorOfNormal);

    private static Interval DensityOf(Interval x) => Monotone(Normal.Pdf, x.Abs(), ErrorOfNormal);

    private static Interval SinOf(Interval x) => Wave(ScalarMath.Sin, x, crest: 0.25);

    private static Interval CosOf(Interval x) => Wave(ScalarMath.Cos, x, crest: 0);

    private static Interval Monotone(Func<double, double> function, Interval x, double error)
    {
        double atLow = function(x.Low);
        return Interval.Between(atLow, x.Low == x.High ? atLow : function(x.High)).Widened(error);
    }

    /// <summary>The crest is where the wave is 1, in turns. Half a turn on, it is −1.</summary>
    private static Interval Wave(Func<double, double> function, Interval x, double crest)
    {
        Interval turns = x / Interval.Outward(Math.Tau, Math.Tau) - crest;
        Interval ends = Interval.Between(function(x.Low), function(x.High)).Widened(0, ErrorOfSine);
        return new Interval(HasWhole(turns - 0.5) ? -1 : ends.Low, HasWhole(turns) ? 1 : ends.High);
    }

    private static bool HasWhole(Interval x) => Math.Ceiling(x.Low) <= x.High;
}
