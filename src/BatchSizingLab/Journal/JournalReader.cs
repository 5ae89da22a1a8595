namespace BatchSizingLab.Journal;

/// <summary>Fetches outcomes by key, for one thread. Records are mostly wanted near the order they were written in, so a few pages are cached.</summary>
internal sealed class JournalReader : IDisposable
{
    private const int PageBytes = 16 << 10;
    private const int PageBits = 9;

    private readonly JournalIndex _index;
    private readonly (long Start, byte[]? Bytes)[] _pages = new (long, byte[]?)[1 << PageBits];
    private readonly List<long> _locations = [];
    private readonly MemoryStream _record = new();
    private readonly BinaryReader _decoder;

    public JournalReader(JournalIndex index)
    {
        _index = index;
        _decoder = new BinaryReader(_record);
    }

    /// <summary>The first <paramref name="slots"/> outcomes under a key; null where there is none. A solution outranks a failure.</summary>
    public Outcome?[] Read(UInt128 key, int slots)
    {
        var outcomes = new Outcome?[slots];
        Span<byte> header = stackalloc byte[BlockFormat.RecordHeaderBytes];
        _index.Find(key, _locations);
        foreach (long location in _locations)
        {
            Copy(location, header);
            if (BlockFormat.KeyOf(header) != key) continue;
            _record.SetLength(BlockFormat.LengthAfter(header));
            Copy(location + header.Length, _record.GetBuffer().AsSpan(0, (int)_record.Length));
            for (_record.Position = 0; _record.Position < _record.Length;)
            {
                int slot = _decoder.ReadByte();
                Outcome outcome = Outcome.Read(_decoder);
                if (slot < slots && outcomes[slot]?.Solution is null) outcomes[slot] = outcome;
            }
        }

        return outcomes;
    }

    public void Dispose() => _decoder.Dispose();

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
