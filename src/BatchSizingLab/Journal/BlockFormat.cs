using System.Buffers.Binary;
using System.IO.Hashing;

namespace BatchSizingLab.Journal;

/// <summary>
/// The frame of a journal block, described in docs/journal.md. Every later format keeps it,
/// which is how this release tells a newer journal from a damaged one.
/// </summary>
internal static class BlockFormat
{
    public const int Version = 1;
    public const string Extension = ".journal";
    public const int HeaderBytes = 20;
    public const int MostPayloadBytes = 16 << 20;

    /// <summary>A record is a 16-byte key and a 4-byte length, then that many bytes of slots and outcomes.</summary>
    public const int RecordHeaderBytes = 20;

    /// <summary>How many runs share one key.</summary>
    public const int Slots = 64;

    public static ReadOnlySpan<byte> Magic => "BSLJ"u8;

    /// <summary>Fills in the header of a block whose payload is in place.</summary>
    public static void Seal(Span<byte> block, int version = Version)
    {
        Magic.CopyTo(block);
        BinaryPrimitives.WriteInt32LittleEndian(block[12..], version);
        BinaryPrimitives.WriteInt32LittleEndian(block[16..], block.Length - HeaderBytes);
        BinaryPrimitives.WriteUInt64LittleEndian(block[4..], XxHash3.HashToUInt64(block[12..]));
    }

    public static bool IsIntact(ReadOnlySpan<byte> block) => BinaryPrimitives.ReadUInt64LittleEndian(block[4..]) == XxHash3.HashToUInt64(block[12..]);

    public static int VersionOf(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadInt32LittleEndian(header[12..]);

    /// <summary>The length that follows a block's header or a record's.</summary>
    public static int LengthAfter(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadInt32LittleEndian(header[16..]);

    public static UInt128 KeyOf(ReadOnlySpan<byte> record) => BinaryPrimitives.ReadUInt128LittleEndian(record);
}
