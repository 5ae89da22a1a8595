namespace BatchSizingLab.Statistics;

/// <summary>Values kept for their quantiles. Most gaps are zero, so zeros are only counted.</summary>
internal sealed class Sample
{
    // Millions of samples have one value, so the pile is made only for a second that is not zero.
    private double _firstNonZero;
    private ChunkedList? _nonZeros;

    public long Count { get; private set; }

    public void Add(double value)
    {
        Count++;
        if (value == 0) return;

        if (_firstNonZero == 0)
        {
            _firstNonZero = value;
            return;
        }

        _nonZeros ??= new ChunkedList(_firstNonZero);
        _nonZeros.Add(value);
    }

    /// <summary>Interpolated between neighbouring values, as R and spreadsheets do by default.</summary>
    public double? Quantile(double share)
    {
        if (Count == 0) return null;
        if (_firstNonZero == 0) return 0;

        ReadOnlySpan<double> nonZeros = _nonZeros is null ? new(in _firstNonZero) : _nonZeros.Sorted();
        double position = share * (Count - 1);
        double below = ValueAt((long)position, nonZeros);
        double above = ValueAt((long)Math.Ceiling(position), nonZeros);
        return below + (position - Math.Floor(position)) * (above - below);
    }

    /// <summary>The zeros belong between the negative values and the positive.</summary>
    private double ValueAt(long rank, ReadOnlySpan<double> nonZeros)
    {
        int negatives = ~nonZeros.BinarySearch(0.0);
        long zeros = Count - nonZeros.Length;
        if (rank < negatives) return nonZeros[(int)rank];
        if (rank < negatives + zeros) return 0;
        return nonZeros[(int)(rank - zeros)];
    }
}
