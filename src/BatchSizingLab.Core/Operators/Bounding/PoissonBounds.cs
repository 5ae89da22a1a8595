using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Operators;

internal enum PoissonFunction { Pmf, Cdf, Loss }

/// <summary>Bounds on the Poisson functions of a count y and a mean, and on their slopes.</summary>
internal static class PoissonBounds
{
    /// <summary>Relative; several times the most that the tests find.</summary>
    public const double Error = 2e-11;

    // The error where a tail's terms are subnormal.
    private const double Tiny = 1e-280;

    private static readonly Interval Means = new(0, Poisson.LargestMean);

    public static Enclosure Enclose(PoissonFunction function, Enclosure y, Enclosure mean)
    {
        Enclosure inDomain = mean.Within(Means.Low, Means.High);
        if (inDomain.IsEmpty) return inDomain;

        Interval computed = WithError(Values(function, y.Interval, inDomain.Interval)).HeldWithin(Interval.NotNegative);
        return Enclosure.Of(computed, mayBeNaN: mean.Low < Means.Low || mean.High > Means.High);
    }

    public static Interval WithError(Interval values) => values.Widened(Error, Tiny);

    /// <summary>The exact values. The counts of a pmf or a cdf are whole, as expanding makes them.</summary>
    public static Interval Values(PoissonFunction function, Interval y, Interval mean) => function switch
    {
        PoissonFunction.Cdf => WithError(new Interval(Poisson.Cdf(y.Low, mean.High), Poisson.Cdf(y.High, mean.Low))),
        PoissonFunction.Loss => WithError(new Interval(Poisson.Loss(y.High, mean.Low), Poisson.Loss(y.Low, mean.High))),
        _ => Chances(y, mean),
    };

    /// <summary>The slopes along the count and the mean; null where the function jumps with the count.</summary>
    public static (Interval OfCount, Interval OfMean)? Slopes(PoissonFunction function, Interval y, Interval mean)
    {
        const double LargestExactCount = 1e15;
        if (y.Size > LargestExactCount || mean.Low < Means.Low || mean.High > Means.High) return null;

        if (function == PoissonFunction.Loss)
        {
            var ofMean = new Interval(SlopeOfLoss(y.High, mean.Low).Low, SlopeOfLoss(y.Low, mean.High).High);
            return (Values(PoissonFunction.Cdf, y, mean) - 1, ofMean);
        }

        if (y.Width > 0) return null;
        return (0, function == PoissonFunction.Cdf ? -Chances(y, mean) : Chances(y.Low - 1, mean) - Chances(y, mean));
    }

    /// <summary>Along the mean: P(X > k) + (k + 1 − y)·P(X = k), with k the floor of y. It falls with y and rises with the mean.</summary>
    private static Interval SlopeOfLoss(double y, double mean)
    {
        double count = Math.Floor(y);
        return 1 - Values(PoissonFunction.Cdf, count, mean) + ((Interval)(count + 1) - y) * Chances(count, mean);
    }

    /// <summary>The chance has one peak along the count and one along the mean, so it is least at a corner.</summary>
    private static Interval Chances(Interval y, Interval mean)
    {
        double leastAtLow = Math.Min(Poisson.Pmf(y.Low, mean.Low), Poisson.Pmf(y.Low, mean.High));
        double leastAtHigh = Math.Min(Poisson.Pmf(y.High, mean.Low), Poisson.Pmf(y.High, mean.High));
        var counts = new Interval(Math.Ceiling(y.Low), Math.Floor(y.High));

        // Along the ridge, where the count is the mean, the chance falls. So the peak is at the first count that reaches the means.
        double peak = 0;
        for (int step = 0; step <= 1; step++)
        {
            double count = counts.Clamp(Math.Floor(mean.Low) + step);
            peak = Math.Max(peak, Poisson.Pmf(count, mean.Clamp(count)));
        }

        return WithError(new Interval(Math.Min(leastAtLow, leastAtHigh), peak));
    }
}
