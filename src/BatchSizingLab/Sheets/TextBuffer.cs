using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace BatchSizingLab.Sheets;

/// <summary>A growing buffer of UTF-8, quick for many short additions.</summary>
internal sealed class TextBuffer
{
    private const int MostBytesInChar = 3;

    private byte[] _bytes = new byte[1024];

    public int Length { get; private set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public void RemoveLastByte() => Length--;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte character)
    {
        FreeSpace(1)[0] = character;
        Length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(in ShortText text)
    {
        MemoryMarshal.Write(FreeSpace(ShortText.Size), in text);
        Length += text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(in ShortText text, byte next)
    {
        Span<byte> freeSpace = FreeSpace(ShortText.Size);
        int length = text.Length;
        MemoryMarshal.Write(freeSpace, in text);
        freeSpace[length] = next;
        Length += length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(FreeSpace(bytes.Length));
        Length += bytes.Length;
    }

    public void Append(string text) => Length += Encoding.UTF8.GetBytes(text, FreeSpace(MostBytesInChar * text.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> FreeSpace(int bytes)
    {
        if (Length + bytes > _bytes.Length) Array.Resize(ref _bytes, 2 * (Length + bytes));
        return _bytes.AsSpan(Length, bytes);
    }
}
