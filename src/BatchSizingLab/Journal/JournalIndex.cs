using System.Numerics;
using Microsoft.Win32.SafeHandles;

namespace BatchSizingLab.Journal;

/// <summary>
/// Where every record of a journal lies, in about 20 bytes a record. It keeps only 32 bits of each key,
/// so a <see cref="JournalReader"/> checks the whole key in the file.
/// </summary>
internal sealed class JournalIndex : IDisposable
{
    private const int OffsetBits = 40;
    private const int ChunkBits = 16;

    private readonly List<SafeFileHandle> _files = [];
    private readonly List<Entry[]> _chunks = [];
    private int[] _buckets = [0];

    // Entry 0 is never used, so that 0 can end a chain.
    private int _count = 1;

    /// <summary>A line for each file with damage.</summary>
    public List<string> Damage { get; } = [];

    public bool IsEmpty => _count == 1;

    /// <exception cref="NewerJournalException">A block was written in a later format.</exception>
    public static JournalIndex Load(string folder, CancellationToken cancellation)
    {
        var index = new JournalIndex();
        try
        {
            foreach (string path in Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + BlockFormat.Extension).Order(StringComparer.Ordinal) : Enumerable.Empty<string>())
                index.Scan(path, cancellation);
            index.Link();
            return index;
        }
        catch
        {
            index.Dispose();
            throw;
        }
    }

    public static int ReadFully(SafeFileHandle file, Span<byte> target, long offset)
    {
        int done = 0;
        for (int read; done < target.Length && (read = RandomAccess.Read(file, target[done..], offset + done)) > 0;) done += read;
        return done;
    }

    /// <summary>Records are numbered from 1 in the order of the files. This is the oldest that may have the key, or 0.</summary>
    public int First(UInt128 key) => Match(key, _buckets[(int)key & (_buckets.Length - 1)]);

    public int Next(UInt128 key, int record) => Match(key, At(record).Next);

    public bool MayHave(UInt128 key, int record) => record < _count && At(record).Hash == (int)key;

    /// <summary>A record's file number and offset, in one value.</summary>
    public long LocationOf(int record) => At(record).Location;

    public int Read(long location, Span<byte> target) => ReadFully(_files[(int)(location >> OffsetBits)], target, location & ((1L << OffsetBits) - 1));

    public void Dispose()
    {
        _files.ForEach(file => file.Dispose());
        _chunks.Clear();
        _buckets = [0];
    }

    private void Scan(string path, CancellationToken cancellation)
    {
        _files.Add(File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete));
        var scanner = new BlockScanner(_files[^1]);
        while (scanner.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<byte> block = scanner.Block;
            if (BlockFormat.VersionOf(block) > BlockFormat.Version) throw new NewerJournalException(path, BlockFormat.VersionOf(block));
            for (int at = BlockFormat.HeaderBytes; at < block.Length; at += BlockFormat.RecordHeaderBytes + BlockFormat.LengthAfter(block[at..]))
            {
                if (_count >> ChunkBits == _chunks.Count) _chunks.Add(new Entry[1 << ChunkBits]);
                At(_count++) = new Entry { Location = ((long)(_files.Count - 1) << OffsetBits) + scanner.Offset + at, Hash = (int)BlockFormat.KeyOf(block[at..]) };
            }
        }

        if (scanner.Damage is [long first, ..])
            Damage.Add($"{path} is torn or damaged in {scanner.Damage.Count:N0} place(s), the first at byte {first:N0}. Its other blocks are kept, and `batchlab run` redoes any work that was lost.");
    }

    private void Link()
    {
        _buckets = new int[Math.Max(1, BitOperations.RoundUpToPowerOf2((uint)_count) / 2)];
        for (int i = _count - 1; i > 0; i--)
        {
            ref int bucket = ref _buckets[At(i).Hash & (_buckets.Length - 1)];
            (At(i).Next, bucket) = (bucket, i);
        }
    }

    private int Match(UInt128 key, int record)
    {
        while (record != 0 && !MayHave(key, record)) record = At(record).Next;
        return record;
    }

    private ref Entry At(int i) => ref _chunks[i >> ChunkBits][i & ((1 << ChunkBits) - 1)];

    private struct Entry
    {
        public long Location;
        public int Hash;
        public int Next;
    }
}

internal sealed class NewerJournalException(string path, int version)
    : Exception($"{path} is in journal format {version}, and this batchlab reads up to format {BlockFormat.Version}. Nothing was changed. Update batchlab, or choose another folder with --out.");
