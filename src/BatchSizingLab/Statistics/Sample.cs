namespace BatchSizingLab.Statistics;

/// <summary>Values kept for their quantiles. Most gaps are zero, so zeros are only counted.</summary>
internal sealed class Sample
{
    private List<double>? _others;
    private long _zeros;
    private bool _isSorted;

    public long Count => _zeros + (_others?.Count ?? 0);

    public void Add(double value)
    {
        if (value == 0) _zeros++;
        else (_others ??= []).Add(value);
        _isSorted = false;
    }

    /// <summary>Interpolated between neighbouring values, as R and spreadsheets do by default.</summary>
    public double? Quantile(double share)
    {
        if (Count == 0) return null;
        if (_others is null) return 0;
        lock (_others)
        {
            if (!_isSorted) _others.Sort();
            _isSorted = true;
        }

        double position = share * (Count - 1), below = At((long)position), above = At((long)Math.Ceiling(position));
        return below + (position - Math.Floor(position)) * (above - below);
    }

    private double At(long rank)
    {
        int negatives = ~_others!.BinarySearch(0);
        return rank < negatives ? _others[(int)rank] : rank < negatives + _zeros ? 0 : _others[(int)(rank - _zeros)];
    }
}
