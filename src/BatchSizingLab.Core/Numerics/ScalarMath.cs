namespace BatchSizingLab.Core.Numerics;

/// <summary>Functions of single numbers from exactly rounded operations, so that they give the same bits on every machine.</summary>
internal static class ScalarMath
{
    /// <summary>Beyond this, a double says too little about where in its period an angle lies.</summary>
    public const double LargestAngle = 1e15;

    public const double Ln10 = 2.302585092994046;

    private const double LargestExactWhole = 9007199254740992;
    private const double HalfPi = 1.5707963267948966;
    private const double HalfPiRest = 6.123233995736766e-17;

    public static double Ln(double x) => LaneMath<OneLane>.Ln(new OneLane(x)).Value;

    public static double Exp(double x) => LaneMath<OneLane>.Exp(new OneLane(x)).Value;

    /// <summary>Exact at the powers of ten that a double holds.</summary>
    public static double Log10(double x)
    {
        double result = Ln(x) / Ln10;
        double nearest = Math.Floor(result + 0.5);
        bool isPowerOfTen = Math.Abs(nearest) <= 22 && x == LaneMath<OneLane>.Power(new OneLane(10), new OneLane(nearest)).Value;
        return isPowerOfTen ? nearest : result;
    }

    public static double Sin(double x) => SineAfterQuarters(x, 0);

    public static double Cos(double x) => SineAfterQuarters(x, 1);

    /// <summary>
    /// Near 0 the exponentials would cancel, and Lambert's continued fraction x/(1 + x²/(3 + x²/(5 + ...))) does not.
    /// </summary>
    public static double Tanh(double x)
    {
        if (Math.Abs(x) >= 1) return Math.CopySign(1 - 2 / (Exp(2 * Math.Abs(x)) + 1), x);

        double denominator = 21;
        for (int odd = 19; odd >= 1; odd -= 2) denominator = odd + x * x / denominator;
        return x / denominator + 0.0;
    }

    /// <summary>NaN unless both are whole and exact.</summary>
    public static double Gcd(double a, double b)
    {
        if (!IsExactWhole(a) || !IsExactWhole(b)) return double.NaN;

        (long larger, long smaller) = ((long)Math.Abs(a), (long)Math.Abs(b));
        while (smaller != 0) (larger, smaller) = (smaller, larger % smaller);
        return larger;
    }

    /// <inheritdoc cref="Gcd"/>
    public static double Lcm(double a, double b)
    {
        double divisor = Gcd(a, b);
        return divisor == 0 ? 0 : Math.Abs(a) / divisor * Math.Abs(b);
    }

    private static bool IsExactWhole(double x) => double.IsInteger(x) && Math.Abs(x) <= LargestExactWhole;

    /// <summary>sin(x + quarters·π/2).</summary>
    private static double SineAfterQuarters(double x, int quarters)
    {
        if (!(Math.Abs(x) <= LargestAngle)) return double.NaN;

        double turns = Math.Floor(x / HalfPi + 0.5);
        (double product, double lost) = ExactProduct(turns, HalfPi);
        double rest = x - product - lost - turns * HalfPiRest;
        long quadrant = ((long)turns + quarters) & 3;
        double size = quadrant % 2 == 0 ? rest * Taylor(rest, firstPower: 1) : Taylor(rest, firstPower: 0);
        return (quadrant < 2 ? size : -size) + 0.0;
    }

    /// <summary>cos(r), or with a first power of 1, sin(r)/r; for |r| up to 1.</summary>
    private static double Taylor(double r, int firstPower)
    {
        double sum = 1;
        for (int power = 20 + firstPower; power > firstPower; power -= 2) sum = 1 - sum * (r * r) / (power * (power - 1));
        return sum;
    }

    /// <summary>Dekker's product: the rounded value, and what the rounding lost.</summary>
    private static (double Product, double Lost) ExactProduct(double a, double b)
    {
        (double aHigh, double aLow) = Halves(a);
        (double bHigh, double bLow) = Halves(b);
        double product = a * b;
        return (product, aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow);
    }

    private static (double High, double Low) Halves(double x)
    {
        double scaled = x * ((1 << 27) + 1);
        double high = scaled - (scaled - x);
        return (high, x - high);
    }
}
