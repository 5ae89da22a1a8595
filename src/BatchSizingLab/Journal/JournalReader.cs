namespace BatchSizingLab.Journal;

/// <summary>Fetches outcomes by key, for one thread. Records are mostly wanted near the order they were written in, so a few pages are cached.</summary>
internal sealed class JournalReader : IDisposable
{
    private const int PageBytes = 16 << 10;
    private const int PageBits = 9;

    private readonly JournalIndex _index;
    private readonly (long Start, byte[]? Bytes)[] _pages = new (long, byte[]?)[1 << PageBits];
    private readonly int[] _recent = new int[16];
    private readonly MemoryStream _record = new();
    private readonly BinaryReader _decoder;
    private uint _misses;

    public JournalReader(JournalIndex index)
    {
        _index = index;
        _decoder = new BinaryReader(_record);
    }

    /// <summary>The first <paramref name="slots"/> outcomes under a key; null where there is none. A solution outranks a failure.</summary>
    public Outcome?[] Read(UInt128 key, int slots)
    {
        var outcomes = new Outcome?[slots];

        // A record mostly follows one that was just read, and trying those spares the index's two cache misses.
        foreach (ref int recent in _recent.AsSpan())
            if (_index.MayHave(key, recent + 1) && Decode(key, ++recent, outcomes)) return outcomes;
        for (int record = _index.First(key); record != 0; record = _index.Next(key, record))
        {
            _recent[_misses++ % _recent.Length] = record;
            if (Decode(key, record, outcomes)) break;
        }

        return outcomes;
    }

    public void Dispose() => _decoder.Dispose();

    /// <summary>Returns whether every slot now has a solution.</summary>
    private bool Decode(UInt128 key, int record, Outcome?[] outcomes)
    {
        long location = _index.LocationOf(record);
        Span<byte> header = stackalloc byte[BlockFormat.RecordHeaderBytes];
        Copy(location, header);
        if (BlockFormat.KeyOf(header) != key) return false;
        _record.SetLength(BlockFormat.LengthAfter(header));
        Copy(location + header.Length, _record.GetBuffer().AsSpan(0, (int)_record.Length));
        for (_record.Position = 0; _record.Position < _record.Length;)
        {
            int slot = _decoder.ReadByte();
            Outcome outcome = Outcome.Read(_decoder);
            if (slot < outcomes.Length && outcomes[slot]?.Solution is null) outcomes[slot] = outcome;
        }

        return Array.TrueForAll(outcomes, outcome => outcome?.Solution is not null);
    }

    private void Copy(long location, Span<byte> target)
    {
        while (!target.IsEmpty)
        {
            long start = location & -PageBytes;
            ref (long Start, byte[]? Bytes) page = ref _pages[((ulong)(start / PageBytes) * 0x9E3779B97F4A7C15) >> (64 - PageBits)];
            if (page.Bytes is null || page.Start != start) _index.Read(page.Start = start, page.Bytes ??= new byte[PageBytes]);
            int bytes = Math.Min(target.Length, (int)(start + PageBytes - location));
            page.Bytes.AsSpan((int)(location - start), bytes).CopyTo(target);
            target = target[bytes..];
            location += bytes;
        }
    }
}
