using System.Runtime.CompilerServices;

namespace BatchSizingLab.Sheets;

/// <summary>The digits of numbers that one thread wrote lately. Most cells repeat: a count, a setting, or a cost that three tables show.</summary>
internal sealed class DigitCache
{
    private const int PlaceBits = 9;

    // 2^64 over the golden ratio: mixes all of a number's bits into the highest.
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    private readonly CachedDigits[] _entries = new CachedDigits[1 << PlaceBits];

    public DigitCache() => Array.Fill(_entries, new CachedDigits { Bits = 0, Digits = ShortText.Of("0"u8) });

    /// <summary>Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly ShortText Of(double number)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(number);
        ref CachedDigits entry = ref _entries[(bits * Scatter) >> (64 - PlaceBits)];
        if (entry.Bits != bits)
        {
            entry.Bits = bits;
            ShortestDigits.Write(number, ref entry.Digits);
        }

        return ref entry.Digits;
    }

    private struct CachedDigits
    {
        public ulong Bits;
        public ShortText Digits;
    }
}
