using Microsoft.Win32.SafeHandles;

namespace BatchSizingLab.Journal;

/// <summary>Walks the intact blocks of one journal file, stepping over whatever lies between them.</summary>
internal sealed class BlockScanner(SafeFileHandle file)
{
    private readonly long _length = RandomAccess.GetLength(file);
    private byte[] _buffer = new byte[64 << 10];
    private long _next;
    private int _size;

    /// <summary>The current block, header included.</summary>
    public ReadOnlySpan<byte> Block => _buffer.AsSpan(0, _size);

    public long Offset => _next - _size;

    /// <summary>Where each stretch of damage starts.</summary>
    public List<long> Damage { get; } = [];

    public bool MoveNext()
    {
        for (long at = _next; at < _length; at = NextMagic(at + 1))
        {
            if (TryRead(at))
            {
                _next = at + _size;
                return true;
            }

            if (at == _next) Damage.Add(at);
        }

        return false;
    }

    private bool TryRead(long at)
    {
        if (!Fill(at, BlockFormat.HeaderBytes) || !Block.StartsWith(BlockFormat.Magic)) return false;
        int payload = BlockFormat.LengthAfter(Block);
        return payload is >= 0 and <= BlockFormat.MostPayloadBytes && Fill(at, BlockFormat.HeaderBytes + payload) && BlockFormat.IsIntact(Block);
    }

    private long NextMagic(long from)
    {
        for (; from + BlockFormat.HeaderBytes <= _length && Fill(from, (int)Math.Min(4096, _length - from)); from += _size - BlockFormat.Magic.Length + 1)
            if (Block.IndexOf(BlockFormat.Magic) is >= 0 and var found) return from + found;
        return _length;
    }

    private bool Fill(long at, int bytes)
    {
        if (at + bytes > _length) return false;
        if (bytes > _buffer.Length) _buffer = new byte[bytes];
        _size = bytes;
        return JournalIndex.ReadFully(file, _buffer.AsSpan(0, bytes), at) == bytes;
    }
}
