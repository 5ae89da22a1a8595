using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace BatchSizingLab.Statistics;

/// <summary>A 95% confidence interval. There is none for a single unit.</summary>
internal readonly record struct ConfidenceInterval(double Low, double High)
{
    // The standard normal's 97.5% point.
    private const double Z = 1.959963984540054;
    private const double UpperShare = 0.975;

    // From here on, Math.NET's root finder is worse than the series in 1/ν.
    private const long LeastFreedomForSeries = 1000;

    // Student's quantile is rounded, so that no platform's last digit reaches a CSV.
    private const int QuantileDecimals = 10;

    private static readonly ConcurrentDictionary<long, double> Quantiles = new();

    /// <summary>Wilson's score interval for a mean of rates. It is conservative where the units are themselves averages.</summary>
    public static ConfidenceInterval? Wilson(Moments rates)
    {
        long n = rates.Count;
        if (n <= 1 || rates.Mean is not { } rate) return null;

        double centre = rate + Z * Z / (2 * n);
        double halfWidth = Z * Math.Sqrt(rate * (1 - rate) / n + Z * Z / (4.0 * n * n));
        double scale = 1 + Z * Z / n;
        double low = rate == 0 ? 0 : (centre - halfWidth) / scale;
        double high = rate == 1 ? 1 : (centre + halfWidth) / scale;
        return new ConfidenceInterval(low, high);
    }

    /// <summary>Student's t interval for a mean.</summary>
    public static ConfidenceInterval? Student(Moments values)
    {
        if (values.Mean is not { } mean || values.Deviation is not { } deviation) return null;

        double quantile = Quantiles.GetOrAdd(values.Count - 1, StudentQuantile);
        double halfWidth = quantile * deviation / Math.Sqrt(values.Count);
        return new ConfidenceInterval(mean - halfWidth, mean + halfWidth);
    }

    private static double StudentQuantile(long freedom)
    {
        double quantile = freedom < LeastFreedomForSeries ? StudentT.InvCDF(0, 1, freedom, UpperShare) : QuantileBySeries(freedom);
        return Math.Round(quantile, QuantileDecimals);
    }

    /// <summary>The normal quantile, corrected by three terms in 1/ν.</summary>
    private static double QuantileBySeries(double v)
    {
        double z2 = Z * Z;
        double first = (z2 + 1) / (4 * v);
        double second = ((5 * z2 + 16) * z2 + 3) / (96 * v * v);
        double third = (((3 * z2 + 19) * z2 + 17) * z2 - 15) / (384 * v * v * v);
        return Z * (1 + first + second + third);
    }
}
