using System.Runtime.InteropServices;

namespace BatchSizingLab.Statistics;

/// <summary>Up to millions of values, gathered in chunks: one list that doubled would leave ever larger arrays as garbage.</summary>
internal sealed class ChunkedList(double first)
{
    // 64 KB, which stays off the large object heap.
    private const int ChunkLength = 8192;

    private List<List<double>>? _fullChunks;
    private List<double> _values = [first];
    private bool _isSorted;

    public void Add(double value)
    {
        if (_values.Count >= ChunkLength)
        {
            _fullChunks ??= [];
            _fullChunks.Add(_values);
            _values = new List<double>(ChunkLength);
        }

        _values.Add(value);
        _isSorted = false;
    }

    /// <summary>Several threads may ask at once, though not while one adds.</summary>
    public ReadOnlySpan<double> Sorted()
    {
        lock (this)
        {
            if (!_isSorted)
            {
                JoinChunks();
                _values.Sort();
                _isSorted = true;
            }

            return CollectionsMarshal.AsSpan(_values);
        }
    }

    private void JoinChunks()
    {
        if (_fullChunks is null) return;

        var all = new List<double>(_fullChunks.Sum(chunk => chunk.Count) + _values.Count);
        foreach (List<double> chunk in _fullChunks) all.AddRange(chunk);
        all.AddRange(_values);
        _values = all;
        _fullChunks = null;
    }
}
