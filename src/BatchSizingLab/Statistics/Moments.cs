namespace BatchSizingLab.Statistics;

/// <summary>A running mean and variance (Welford's). The mean of equal values is exactly that value, so ties stay ties.</summary>
internal struct Moments
{
    private double _mean;
    private double _squares;

    public long Count { get; private set; }

    public readonly double? Mean => Count > 0 ? _mean : null;

    /// <summary>The sample standard deviation.</summary>
    public readonly double? Deviation => Count > 1 ? Math.Sqrt(_squares / (Count - 1)) : null;

    public void Add(double value)
    {
        double step = value - _mean;
        _mean += step / ++Count;
        _squares += step * (value - _mean);
    }
}
