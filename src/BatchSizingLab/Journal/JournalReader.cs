namespace BatchSizingLab.Journal;

/// <summary>Fetches outcomes by key, for one thread.</summary>
internal sealed class JournalReader(JournalIndex index)
{
    private readonly PageCache _pages = new(index);

    // The record wanted mostly follows one that was just read. Trying those first spares a search of the index.
    private readonly ReadPosition[] _positions = new ReadPosition[16];
    private int _oldestPosition;

    /// <summary>The first <paramref name="slots"/> outcomes under a key; null where there is none. A solution outranks a failure.</summary>
    public Outcome?[] Read(UInt128 key, int slots)
    {
        var outcomes = new Outcome?[slots];
        if (index.IsEmpty) return outcomes;

        foreach (ref ReadPosition position in _positions.AsSpan())
        {
            if (position.Key != key) continue;
            position = ReadRecord(position.Location, outcomes);
            if (AreAllSolved(outcomes)) return outcomes;
        }

        Search(key, outcomes);
        return outcomes;
    }

    private static bool AreAllSolved(Outcome?[] outcomes)
    {
        foreach (Outcome? outcome in outcomes)
            if (outcome?.Solution is null) return false;
        return true;
    }

    private void Search(UInt128 key, Outcome?[] outcomes)
    {
        foreach (long location in index.Candidates(key))
        {
            if (PositionAt(location).Key != key) continue;
            _positions[_oldestPosition] = ReadRecord(location, outcomes);
            _oldestPosition = (_oldestPosition + 1) % _positions.Length;
            if (AreAllSolved(outcomes)) return;
        }
    }

    /// <summary>Fills the slots that have no solution yet, and returns the position of what follows the record.</summary>
    private ReadPosition ReadRecord(long location, Outcome?[] outcomes)
    {
        int length = RecordFormat.LengthOf(_pages.Read(location, RecordFormat.HeaderBytes));
        var reader = new ByteReader(_pages.Read(location, length)[RecordFormat.HeaderBytes..]);
        while (!reader.IsAtEnd)
        {
            int slot = reader.ReadByte();
            Outcome outcome = Outcome.Read(ref reader);
            if (slot < outcomes.Length && outcomes[slot]?.Solution is null) outcomes[slot] = outcome;
        }

        return PositionAt(location + length);
    }

    /// <summary>After a block's last record come bytes that are no key, so that position never matches.</summary>
    private ReadPosition PositionAt(long location) =>
        new(location, RecordFormat.KeyOf(_pages.Read(location, RecordFormat.HeaderBytes)));

    private readonly record struct ReadPosition(long Location, UInt128 Key);
}
