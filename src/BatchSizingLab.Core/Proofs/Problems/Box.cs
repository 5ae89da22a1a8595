using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>Where to cut a box: one half ends at <paramref name="At"/>. The other starts at the next whole number or, for a real
/// variable, there too: a root may lie between two doubles.</summary>
internal readonly record struct BranchingPoint(int Dimension, double At);

/// <summary>A range for each dimension of a part. A decision that has a finite end is known to have a value throughout.</summary>
internal sealed class Box(Interval[] ranges)
{
    public Interval[] Ranges => ranges;

    /// <summary>No point in it that could still be the best costs less.</summary>
    public double Bound { get; set; } = double.NegativeInfinity;

    public int Depth { get; private init; }

    /// <summary>The prices that served the box that it was cut from, by <see cref="LinearCondition.Key"/>.</summary>
    public IReadOnlyDictionary<int, double>? Prices { get; set; }

    /// <summary>The geometric mean where the range spans magnitudes.</summary>
    public static double MiddleOf(Interval range)
    {
        const double WideRatio = 8;
        if (range.Low > 0 && range.High > WideRatio * range.Low) return Math.Sqrt(range.Low) * Math.Sqrt(range.High);
        if (range.High < 0 && range.Low < WideRatio * range.High) return -MiddleOf(-range);
        return range.Clamp(range.Middle);
    }

    public (Box Lower, Box Upper) Halves(ProblemBlock part, BranchingPoint split)
    {
        Interval range = ranges[split.Dimension];
        double next = part.Dimensions[split.Dimension].IsWhole ? split.At + 1 : split.At;
        return (With(split.Dimension, new Interval(range.Low, split.At + 0.0)), With(split.Dimension, new Interval(next + 0.0, range.High)));
    }

    /// <summary>Whether every variable has only one value left.</summary>
    public bool IsPoint(ProblemBlock part)
    {
        for (int i = 0; i < ranges.Length; i++)
        {
            if (part.Dimensions[i].IsVariable && ranges[i].Width > 0) return false;
        }

        return true;
    }

    /// <summary>Drops the values at which a plane's slope alone would add more than <paramref name="room"/> to its least.</summary>
    public void Trim(ProblemBlock part, double[] slopes, double room)
    {
        for (int i = 0; i < ranges.Length; i++)
        {
            Interval range = ranges[i];
            double steepness = Math.Abs(slopes[i]);
            if (!(steepness * range.Width > room)) continue;

            Interval reach = (Interval)room / steepness;
            Interval kept = slopes[i] > 0 ? new Interval(range.Low, (range.Low + reach).High) : new Interval((range.High - reach).Low, range.High);
            if (part.Dimensions[i].IsWhole) kept = new Interval(Math.Ceiling(kept.Low) + 0.0, Math.Floor(kept.High) + 0.0);
            ranges[i] = kept.HeldWithin(range);
        }
    }

    private Box With(int dimension, Interval range)
    {
        Interval[] changed = [.. ranges];
        changed[dimension] = range;
        return new Box(changed) { Bound = Bound, Depth = Depth + 1, Prices = Prices };
    }
}
