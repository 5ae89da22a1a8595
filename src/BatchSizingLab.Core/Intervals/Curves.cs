using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Intervals;

/// <summary>
/// The curves and ranges that several operators share. Each error allowed here is over twice the most that the tests find.
/// </summary>
internal static class Curves
{
    public const double ErrorOfExpAndLn = 8e-16;
    public const double ErrorOfElementary = 4e-15;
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

    public static readonly Interval Ln10 = Interval.Outward(ScalarMath.Ln10, ScalarMath.Ln10);

    /// <summary>A sine or a cosine, whose second derivative is minus itself.</summary>
    public static Curve Wave(Func<Interval, Interval> values, Func<Interval, Interval> slopes) => new()
    {
        Values = values,
        Slopes = slopes,
        BendOver = x => BendOf(-values(x)),
        Domain = Interval.PlusOrMinus(ScalarMath.LargestAngle),
        Image = Interval.PlusOrMinus(1),
        RelativeError = 0,
        AbsoluteError = ErrorOfElementary,
    };

    /// <summary>
    /// A function that rises from −1 to 1, convex below 0 and concave above. Its slopes come from its argument and its values.
    /// </summary>
    public static Curve Sigmoid(Func<double, double> function, double error, Func<Interval, Interval, Interval> slopes) => new()
    {
        Values = x => Monotone(function, x, error),
        Slopes = x => slopes(x, Monotone(function, x, error)),
        BendOver = x => BendOf(-x),
        Anchor = (0, 0),
        Image = Interval.PlusOrMinus(1),
        RelativeError = error,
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

    public static Interval ChanceOf(Interval x) => Monotone(Normal.Cdf, x, ErrorOfNormal).HeldWithin(Probabilities);

    public static Interval QuantileOf(Interval p) => Monotone(Normal.Inverse, p.HeldWithin(Probabilities), ErrorOfNormal);

    public static Interval DensityOf(Interval x) => Monotone(Normal.Pdf, x.Abs(), ErrorOfNormal);

    public static Interval SinOf(Interval x) => WaveOver(ScalarMath.Sin, x, crest: 0.25);

    public static Interval CosOf(Interval x) => WaveOver(ScalarMath.Cos, x, crest: 0);

    public static Interval Monotone(Func<double, double> function, Interval x, double error)
    {
        double atLow = function(x.Low);
        return Interval.Between(atLow, x.Low == x.High ? atLow : function(x.High)).Widened(error);
    }

    /// <summary>The crest is where the wave is 1, in turns. Half a turn on, it is −1.</summary>
    private static Interval WaveOver(Func<double, double> function, Interval x, double crest)
    {
        Interval turns = x / Interval.Outward(Math.Tau, Math.Tau) - crest;
        Interval ends = Interval.Between(function(x.Low), function(x.High)).Widened(0, ErrorOfElementary);
        return new Interval(HasWhole(turns - 0.5) ? -1 : ends.Low, HasWhole(turns) ? 1 : ends.High);
    }

    private static bool HasWhole(Interval x) => Math.Ceiling(x.Low) <= x.High;
}
