using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace BatchSizingLab.Statistics;

/// <summary>A 95% confidence interval. There is none for a single unit.</summary>
internal readonly record struct Interval(double Low, double High)
{
    private const double Z = 1.959963984540054;

    private static readonly ConcurrentDictionary<long, double> Quantiles = new();

    /// <summary>Wilson's score interval for a mean of rates. It is conservative where the units are themselves averages.</summary>
    public static Interval? Wilson(Moments rates)
    {
        if (rates is not { Count: > 1 and var n, Mean: { } rate }) return null;
        double centre = rate + Z * Z / (2 * n), half = Z * Math.Sqrt(rate * (1 - rate) / n + Z * Z / (4.0 * n * n)), scale = 1 + Z * Z / n;
        return new Interval(rate == 0 ? 0 : (centre - half) / scale, rate == 1 ? 1 : (centre + half) / scale);
    }

    public static Interval? Student(Moments values)
    {
        if (values is not { Mean: { } mean, Deviation: { } deviation }) return null;
        double half = Quantiles.GetOrAdd(values.Count - 1, StudentQuantile) * deviation / Math.Sqrt(values.Count);
        return new Interval(mean - half, mean + half);
    }

    /// <summary>Rounded, so that no platform's last digit reaches a CSV. Far out, Math.NET's root finder is worse than the series in 1/ν.</summary>
    private static double StudentQuantile(long freedom)
    {
        double v = freedom, z2 = Z * Z;
        return Math.Round(
            freedom < 1000 ? StudentT.InvCDF(0, 1, v, 0.975) : Z * (1 + (z2 + 1) / (4 * v) + ((5 * z2 + 16) * z2 + 3) / (96 * v * v) + (((3 * z2 + 19) * z2 + 17) * z2 - 15) / (384 * v * v * v)),
            10);
    }
}
