namespace BatchSizingLab.Statistics;

/// <summary>A running mean and variance. The mean of equal values is exactly that value, and 9 ones in 10 are exactly 0.9.</summary>
internal struct Moments
{
    // Welford's running mean and squares, and a sum with what its rounding lost.
    private double _mean, _squares;
    private double _sum, _lost;

    public long Count { get; private set; }

    public readonly double? Mean => Count == 0 ? null : _squares == 0 || !double.IsFinite(_sum) ? _mean : (_sum + _lost) / Count;

    /// <summary>The sample standard deviation.</summary>
    public readonly double? Deviation => Count > 1 ? Math.Sqrt(_squares / (Count - 1)) : null;

    public void Add(double value)
    {
        double step = value - _mean, sum = _sum + value;
        _mean += step / ++Count;
        _squares += step * (value - _mean);
        _lost += Math.Abs(_sum) >= Math.Abs(value) ? _sum - sum + value : value - sum + _sum;
        _sum = sum;
    }
}
