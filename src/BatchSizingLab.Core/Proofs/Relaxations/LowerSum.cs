using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>A sum of rounded products that keeps count of its own rounding, so that it can give a true lower bound.</summary>
internal struct LowerSum
{
    private double _sum;

    // What has been rounded, each part by at most Interval.Rounding, which is enough for a product of a product.
    private double _rounded;

    /// <summary>Never above the exact sum.</summary>
    public readonly double Value
    {
        get
        {
            double value = _sum - Interval.Rounding * _rounded;
            return double.IsFinite(value) ? value : double.NegativeInfinity;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(double term)
    {
        _sum += term;
        AllowFor(Math.Abs(term) + Math.Abs(_sum));
    }

    /// <summary>Adds the least of weight·x over a range.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddLeast(double weight, double low, double high)
    {
        if (weight != 0) Add(weight * (weight > 0 ? low : high));
    }

    /// <summary>Allows for one rounding of something of this size, even if it underflowed.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AllowFor(double size) => _rounded += size + 1e-290;
}
