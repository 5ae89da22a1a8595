using BatchSizingLab.Core.Intervals;


namespace BatchSizingLab.Core.Operators;

/// <summary>Bounds on x^y, which is computed by multiplying for a whole y, as a root for ½, and otherwise as exp(y·ln x).</summary>
internal static class Powers
{
    private const double LargestWhole = 4503599627370496;

    // exp magnifies the error of y·ln x, which is at most 750 in size wherever the power is finite and not 0.
    private const double ErrorOfFractional = 1e-12;

    // Beyond this, the products that make a whole power may have overflowed or lost their digits.
    private const double Huge = 1e290;

    public static bool IsWhole(double exponent) => double.IsInteger(exponent) && Math.Abs(exponent) < LargestWhole;

    /// <summary>A computed power is within this share of the exact one, short of overflow and underflow.</summary>
    public static double RelativeError(Enclosure exponent)
    {
        double ofProducts = 2 * (exponent.Size + 2) * Interval.Rounding;
        return exponent.IsFixed && IsWhole(exponent.Low) ? ofProducts : ofProducts + ErrorOfFractional;
    }

    /// <summary>Whether that error is small and holds for every value in a range.</summary>
    public static bool IsAccurate(Enclosure power, Enclosure exponent) => power.Size < Huge && RelativeError(exponent) < 1e-3;

    public static Enclosure Enclose(Enclosure x, Enclosure y)
    {
        if (!y.IsFixed) return OfAnyExponent(x, y);
        if (IsWhole(y.Low)) return OfWholeExponent(x, y.Low);
        return y.Low == 0.5 ? Enclosures.Sqrt(x) : ThroughLn(x, y);
    }

    /// <summary>The exact power, of a base that is not negative.</summary>
    public static Interval Exact(Interval x, Interval y) => Curves.ExpOf(y * Curves.LnOf(x));

    /// <summary>For a whole negative exponent, only over intervals without 0.</summary>
    public static Curve CurveOf(double exponent)
    {
        bool isWhole = IsWhole(exponent);
        bool isEven = double.IsEvenInteger(exponent);
        Curvature ofPositive = exponent is > 0 and < 1 ? Curvature.Concave : Curvature.Convex;
        return new Curve
        {
            Values = x => isWhole ? ExactWhole(x, exponent) : Exact(x, exponent),
            Slopes = x => exponent * (isWhole ? ExactWhole(x, exponent - 1) : Exact(x, (Interval)exponent - 1)),
            BendOver = x => isEven || x.Low >= 0 ? ofPositive : Curves.BendOf(x),
            Domain = isWhole ? Interval.All : Interval.NotNegative,
            RelativeError = RelativeError(Enclosure.Of(exponent)),
            AbsoluteError = 1 / Huge,
        };
    }

    private static Interval ExactWhole(Interval x, double exponent)
    {
        Enclosure computed = OfWholeExponent(Enclosure.Of(x, mayBeNaN: false), exponent);
        Enclosure ofExponent = Enclosure.Of(exponent);
        return IsAccurate(computed, ofExponent) ? computed.Interval.Widened(RelativeError(ofExponent), 1 / Huge) : Interval.All;
    }

    /// <summary>Products only grow with their factors' sizes, so the ends give the very bounds.</summary>
    private static Enclosure OfWholeExponent(Enclosure x, double exponent)
    {
        Interval ends = double.IsEvenInteger(exponent) ? x.Interval.Abs() : x.Interval;
        double count = Math.Abs(exponent);
        ValueRule power = OperatorTable.Of(Operation.Power).Value;
        var product = new Enclosure(power.At(ends.Low, count), power.At(ends.High, count));
        return exponent < 0 ? Enclosures.Divide(Enclosure.Of(1), product) : product;
    }

    private static Enclosure ThroughLn(Enclosure x, Enclosure y)
    {
        Enclosure ln = Curves.Ln.Enclose(x);
        if (ln.IsEmpty) return ln;

        Enclosure product = Enclosures.Multiply(y, ln);
        return Curves.Exp.Enclose(product).OrNaN(ln.MayBeNaN || product.MayBeNaN);
    }

    /// <summary>A negative base has a value, of either sign, wherever the exponent is whole.</summary>
    private static Enclosure OfAnyExponent(Enclosure x, Enclosure y)
    {
        Enclosure ofSize = ThroughLn(Enclosure.Of(x.Interval.Abs(), mayBeNaN: false), y);
        if (RelativeError(y) >= 1e-3) return Enclosure.Anything;

        Interval size = ofSize.Interval.Widened(2 * RelativeError(y), 1 / Huge).HeldWithin(Interval.NotNegative);
        double high = size.High < Huge ? size.High : double.PositiveInfinity;
        if (double.IsNegative(x.Low)) return new Enclosure(x.Low < 0 || y.Low < 0 ? -high : -0.0, high, MayBeNaN: true);
        return new Enclosure(Math.Min(size.Low, Huge), high, ofSize.MayBeNaN);
    }
}
