namespace BatchSizingLab.Core.Numerics;

/// <summary>
/// The standard normal distribution, to a relative 1e-14 far into the tails. All comes from Mills' ratio R(z) = (1 − Φ(z))/φ(z),
/// which obeys R' = z·R − 1.
/// </summary>
internal static class Normal
{
    public const double PeakDensity = 0.3989422804014327;

    private const double LnRootTwoPi = 0.9189385332046728;

    // The density is 0 beyond this.
    private const double Farthest = 40;

    // R and R' are tabled at quarters up to here. Further out, the continued fraction is quick.
    private const int TableEnd = 8;
    private const int NodesPerUnit = 4;

    private static readonly (double Ratio, double Slope)[] Nodes = [.. Enumerable.Range(0, TableEnd * NodesPerUnit + 1).Select(Node)];

    public static double Pdf(double x)
    {
        double z = Math.Abs(x);
        if (z > Farthest) return 0;

        // z² in two parts, the first exact, since the exponential would magnify its rounding.
        double coarse = Math.Floor(z * 16) / 16;
        return PeakDensity * ScalarMath.Exp(-0.5 * (z - coarse) * (z + coarse)) * ScalarMath.Exp(-0.5 * coarse * coarse);
    }

    public static double Cdf(double x)
    {
        if (x == 0) return 0.5;

        double tail = Pdf(x) * Mills(Math.Abs(x)).Ratio;
        return x < 0 ? tail : 1 - tail;
    }

    /// <summary>E[max(X − x, 0)] = φ(x) − x·(1 − Φ(x)).</summary>
    public static double Loss(double x)
    {
        double ofTail = Pdf(x) * -Mills(Math.Abs(x)).Slope;
        return x < 0 ? ofTail - x : ofTail;
    }

    /// <summary>(1 − Φ(z))/φ(z).</summary>
    public static double MillsRatio(double z) => z >= 0 ? Mills(z).Ratio : Cdf(-z) / Pdf(z);

    /// <summary>The error function, 2·Φ(x·√2) − 1.</summary>
    public static double Erf(double x)
    {
        double z = Math.Sqrt(2) * x;
        return Math.Abs(z) < 0.6 ? 2 * Pdf(z) * z * MiddleSeries(z) + 0.0 : Math.CopySign(1 - 2 * Cdf(-Math.Abs(z)), x);
    }

    /// <summary>Infinite at 0 and 1, and NaN outside them.</summary>
    public static double Inverse(double p)
    {
        if (!(p is >= 0 and <= 1)) return double.NaN;
        if (p is > 0.25 and < 0.75) return InverseNearMiddle(p - 0.5);
        return p < 0.5 ? -InverseOfTail(p) : InverseOfTail(1 - p);
    }

    /// <summary>Newton's method on ln(1 − Φ(z)), which is concave, from above.</summary>
    private static double InverseOfTail(double tail)
    {
        if (tail == 0) return double.PositiveInfinity;

        double lnTail = ScalarMath.Ln(tail);
        double z = Math.Sqrt(-2 * lnTail);
        for (int step = 0; step < 6; step++)
        {
            double ratio = Mills(z).Ratio;
            z += ratio * (ScalarMath.Ln(ratio) - 0.5 * z * z - LnRootTwoPi - lnTail);
        }

        return z;
    }

    /// <summary>Newton's method on Φ(x) − ½.</summary>
    private static double InverseNearMiddle(double excess)
    {
        double x = excess / PeakDensity;
        for (int step = 0; step < 5; step++) x += excess / Pdf(x) - x * MiddleSeries(x);
        return x;
    }

    /// <summary>Φ(x) − ½ = φ(x)·x·(1 + x²/3 + x⁴/15 + ...), which keeps a small x's digits. This is the series.</summary>
    private static double MiddleSeries(double x)
    {
        double series = 1;
        for (int odd = 27; odd > 1; odd -= 2) series = 1 + series * x * x / odd;
        return series;
    }

    /// <summary>R and R' at a z of 0 or more, by Taylor's series from the nearest node.</summary>
    private static (double Ratio, double Slope) Mills(double z)
    {
        if (!(z < TableEnd)) return ContinuedFraction(Math.Min(z, Farthest), depth: 20);

        int node = (int)(z * NodesPerUnit + 0.5);
        double at = (double)node / NodesPerUnit;
        double h = z - at;
        (double before, double coefficient) = Nodes[node];
        double change = 0;
        double slope = 0;
        double power = 1;
        for (int n = 1; n <= 14; n++)
        {
            slope += n * coefficient * power;
            power *= h;
            change += coefficient * power;
            (before, coefficient) = (coefficient, (at * coefficient + before) / (n + 1));
        }

        return (Nodes[node].Ratio + change, slope);
    }

    private static (double Ratio, double Slope) Node(int node) =>
        node == 0 ? (0.5 / PeakDensity, -1) : ContinuedFraction((double)node / NodesPerUnit, depth: 40 + 10_000 / (node * node));

    /// <summary>Laplace's: R = 1/(z + t) with t = 1/(z + 2/(z + 3/(z + ...))). Then R' = −t·R, with no cancellation.</summary>
    private static (double Ratio, double Slope) ContinuedFraction(double z, int depth)
    {
        double t = 0;
        for (int n = depth; n >= 1; n--) t = n / (z + t);
        double ratio = 1 / (z + t);
        return (ratio, -t * ratio);
    }
}
