namespace BatchSizingLab.Core.Numerics;

/// <summary>The Poisson distribution, for a mean from 0 to <see cref="LargestMean"/>; NaN for any other.</summary>
internal static class Poisson
{
    /// <summary>Beyond this, the counts near the mean are too close to the largest whole number that a double holds.</summary>
    public const double LargestMean = 1e15;

    // Adding up a tail takes about eight times the root of the mean in terms.
    private const double LargestSummedMean = 1e8;

    private const double Negligible = 1e-17;

    // ln(n!) less Stirling's formula, where its series is not yet good enough.
    private static readonly double[] SmallStirlingErrors = [.. Enumerable.Range(0, 16).Select(StirlingErrorFromAbove)];

    /// <summary>P(X = y), by Loader's saddle-point form, which neither overflows nor cancels.</summary>
    public static double Pmf(double y, double mean)
    {
        if (!IsDefined(y, mean)) return double.NaN;
        if (y < 0 || !double.IsInteger(y)) return 0;
        if (y == 0) return ScalarMath.Exp(-mean);
        if (mean == 0) return 0;

        double stirlingError = y < SmallStirlingErrors.Length ? SmallStirlingErrors[(int)y] : StirlingSeries(y);
        return ScalarMath.Exp(-stirlingError - Deviance(y, mean)) / Math.Sqrt(2 * Math.PI * y);
    }

    /// <summary>P(X ≤ y).</summary>
    public static double Cdf(double y, double mean)
    {
        if (!IsDefined(y, mean)) return double.NaN;

        bool isBelowMean = Math.Floor(y) + 1 <= mean;
        double tail = Tail(y, mean, isBelowMean).Chance;
        return isBelowMean ? tail : 1 - tail;
    }

    /// <summary>E[max(X − y, 0)].</summary>
    public static double Loss(double y, double mean)
    {
        if (!IsDefined(y, mean)) return double.NaN;
        return y < mean ? mean - y + Tail(y, mean, isLower: true).Distance : Tail(y, mean, isLower: false).Distance;
    }

    private static bool IsDefined(double y, double mean) => mean is >= 0 and <= LargestMean && !double.IsNaN(y);

    private static (double Chance, double Distance) Tail(double y, double mean, bool isLower)
    {
        if (mean > LargestSummedMean) return AsymptoticTail(y, mean, isLower);
        return isLower ? LowerTail(y, mean) : UpperTail(y, mean);
    }

    /// <summary>
    /// By Temme's uniform expansion of the incomplete gamma function (DLMF 8.12), with a the first count above y:
    /// P(X &lt; a) = Φ(−z) + φ(z)·c/√a, where z²/2 is the deviance of a and z has the sign of mean − a.
    /// The distance is a·P(X = a) − |y − mean|·chance.
    /// </summary>
    private static (double Chance, double Distance) AsymptoticTail(double y, double mean, bool isLower)
    {
        // So many deviations from the mean, a tail is below the least double.
        const double Farthest = 39;
        if (Math.Abs(y - mean) > Farthest * Math.Sqrt(mean)) return (0, 0);

        double a = Math.Floor(y) + 1;
        double root = Math.Sqrt(a);
        double z = Math.CopySign(Math.Sqrt(2 * Deviance(a, mean)), mean - a);
        double eta = z / root;
        double c = -1.0 / 3 + eta * (1.0 / 12 + eta * (-2.0 / 135 + eta / 864)) - 1 / (540 * a);

        // Both are in units of φ(z), so that its rounding is not magnified where they cancel.
        double sign = isLower ? 1 : -1;
        double chance = Normal.MillsRatio(sign * z) + sign * c / root;
        double distance = root * ScalarMath.Exp(-StirlingSeries(a)) - Math.Abs(y - mean) * chance;
        return (Normal.Pdf(z) * chance, Normal.Pdf(z) * distance);
    }

    /// <summary>Over the counts up to a y below the mean: their chance, and their expected distance from y.</summary>
    private static (double Chance, double Distance) LowerTail(double y, double mean)
    {
        double count = Math.Floor(y);
        (double chance, double distance) = (0, 0);
        for (double term = Pmf(count, mean); term > 0 && (y - count + 1) * term > Negligible * distance; count--)
        {
            chance += term;
            distance += (y - count) * term;
            term *= count / mean;
        }

        return (chance, distance);
    }

    /// <summary>The same over the counts above y, the first of which is above the mean.</summary>
    private static (double Chance, double Distance) UpperTail(double y, double mean)
    {
        double count = Math.Floor(y) + 1;
        (double chance, double distance) = (0, 0);
        for (double term = Pmf(count, mean); term > 0 && (count - y) * term >= Negligible * distance; count++)
        {
            chance += term;
            distance += (count - y) * term;
            term *= mean / (count + 1);
        }

        return (chance, distance);
    }

    /// <summary>y·ln(y/mean) + mean − y. Near the mean that cancels, and a series in v = (y − mean)/(y + mean) does not.</summary>
    private static double Deviance(double y, double mean)
    {
        double v = (y - mean) / (y + mean);
        if (Math.Abs(v) >= 0.5)
        {
            double lnRatio = double.IsFinite(y / mean) ? ScalarMath.Ln(y / mean) : ScalarMath.Ln(y) - ScalarMath.Ln(mean);
            return y * lnRatio + mean - y;
        }

        double sum = (y - mean) * v;
        double power = 2 * y * v;
        for (int odd = 3; Math.Abs(power) > Negligible * sum; odd += 2)
        {
            power *= v * v;
            sum += power / odd;
        }

        return sum;
    }

    private static double StirlingSeries(double n)
    {
        double square = n * n;
        return (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - (1.0 / 1680 - 1.0 / 1188 / square) / square) / square) / square) / n;
    }

    /// <summary>Each step down from k + 1 adds (k + ½)·ln(1 + 1/k) − 1, which is the sum of u^2j/(2j + 1) for u = 1/(2k + 1).</summary>
    private static double StirlingErrorFromAbove(int n)
    {
        const int Start = 20;
        double error = StirlingSeries(Start);
        for (int k = Start - 1; k >= Math.Max(n, 1); k--)
        {
            double square = 1.0 / ((2 * k + 1) * (2 * k + 1));
            double step = 0;
            for (int odd = 41; odd > 1; odd -= 2) step = square * (1.0 / odd + step);
            error += step;
        }

        return error;
    }
}
