namespace BatchSizingLab.Core.Intervals;

/// <summary>
/// All that an instruction can compute over a box, infinities included. −0 counts as just below 0, since they divide differently.
/// </summary>
/// <param name="Low">No value is below it.</param>
/// <param name="High">No value is above it.</param>
/// <param name="MayBeNaN">It may have no value at some points.</param>
internal readonly record struct Enclosure(double Low, double High, bool MayBeNaN = false)
{
    /// <summary>NaN throughout.</summary>
    public static readonly Enclosure Empty = new(double.PositiveInfinity, double.NegativeInfinity, MayBeNaN: true);

    public static readonly Enclosure Anything = new(double.NegativeInfinity, double.PositiveInfinity, MayBeNaN: true);

    public bool IsEmpty => Low > High;

    /// <summary>It has one value, wherever it has any.</summary>
    public bool IsFixed => Low == High;

    /// <summary>It has the very same bits throughout.</summary>
    public bool IsPoint => BitConverter.DoubleToInt64Bits(Low) == BitConverter.DoubleToInt64Bits(High) && !MayBeNaN;

    public bool IsFinite => double.IsFinite(Low) && double.IsFinite(High);

    public bool HasZero => Low <= 0 && High >= 0;

    public double Width => Low < High ? High - Low : 0;

    public double Size => -Low > High ? -Low : High;

    public Interval Interval => new(Low, High);

    public static Enclosure Of(double value) => double.IsNaN(value) ? Empty : new Enclosure(value, value);

    public static Enclosure Of(Interval values, bool mayBeNaN) => new(values.Low, values.High, mayBeNaN);

    public Enclosure OrNaN(bool mayBeNaN) => new(Low, High, MayBeNaN || mayBeNaN);

    public Enclosure Hull(Enclosure other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High), MayBeNaN || other.MayBeNaN);

    /// <summary>A limit of 0 lets both zeros through.</summary>
    [MethodImpl(AggressiveInlining)]
    public Enclosure Within(double low, double high)
    {
        double newLow = low > Low ? (low == 0 ? -0.0 : low) : Low;
        double newHigh = high < High ? high + 0.0 : High;
        return newLow > newHigh ? Empty : new Enclosure(newLow, newHigh, MayBeNaN);
    }

    /// <summary>What two true enclosures of one value have in common.</summary>
    [MethodImpl(AggressiveInlining)]
    public Enclosure Meet(Enclosure other)
    {
        var both = new Enclosure(Math.Max(Low, other.Low), Math.Min(High, other.High), MayBeNaN && other.MayBeNaN);
        return both.IsEmpty ? Empty : both;
    }

    /// <summary>The nearest of its values; the middle in place of NaN.</summary>
    public double Nearest(double value) => double.IsNaN(value) ? Interval.Middle : Interval.Clamp(value);
}
