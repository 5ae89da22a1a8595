using System.Buffers.Binary;

namespace BatchSizingLab.Journal;

/// <summary>Appends finished runs to a file that no other process writes, and syncs it twice a second.</summary>
internal sealed class JournalWriter : IDisposable
{
    private const int RunsPerBatch = 1024;
    private const int BlockBytes = 16 << 10;
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(0.5);

    private readonly string _path;
    private readonly Lock _adding = new();
    private readonly Lock _appending = new();
    private readonly ManualResetEventSlim _closing = new();
    private readonly CancellationTokenSource _broken = new();
    private readonly Thread _syncer;
    private List<(UInt128 Key, int Slot, Outcome Outcome)> _pending = [];
    private FileStream? _file;
    private Exception? _error;

    public JournalWriter(string folder)
    {
        _path = Path.Combine(folder, $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid():N}{BlockFormat.Extension}");

        // Its own thread: the pool's are all busy with runs.
        _syncer = new Thread(() =>
        {
            while (!_closing.Wait(SyncInterval)) Sync();
        })
        { IsBackground = true };
        _syncer.Start();
    }

    /// <summary>Signalled when a write has failed, after which more work would only be lost.</summary>
    public CancellationToken Broken => _broken.Token;

    public void Add(UInt128 key, int slot, Outcome outcome)
    {
        lock (_adding)
        {
            _pending.Add((key, slot, outcome));
            if (_pending.Count < RunsPerBatch) return;
        }

        WritePending();
    }

    /// <summary>Writes what is left.</summary>
    /// <exception cref="IOException">This or an earlier write failed.</exception>
    public void Complete()
    {
        StopSyncing();
        Sync();
        if (_error is not null) throw new IOException(_error.Message, _error);
    }

    public void Dispose()
    {
        StopSyncing();
        _file?.Dispose();
        _closing.Dispose();
        _broken.Dispose();
    }

    private void StopSyncing()
    {
        _closing.Set();
        _syncer.Join();
    }

    private void Sync()
    {
        WritePending();
        Guard(() => _file?.Flush(flushToDisk: true));
    }

    private void WritePending()
    {
        List<(UInt128 Key, int Slot, Outcome Outcome)> runs;
        lock (_adding) (runs, _pending) = (_pending, new(RunsPerBatch));

        using var block = new MemoryStream(2 * BlockBytes);
        using var writer = new BinaryWriter(block);
        foreach (IGrouping<UInt128, (UInt128 Key, int Slot, Outcome Outcome)> record in runs.GroupBy(run => run.Key))
        {
            int start = Math.Max((int)block.Position, BlockFormat.HeaderBytes);
            block.Position = start + BlockFormat.RecordHeaderBytes;
            foreach ((_, int slot, Outcome outcome) in record)
            {
                writer.Write((byte)slot);
                outcome.Write(writer);
            }

            BinaryPrimitives.WriteUInt128LittleEndian(block.GetBuffer().AsSpan(start), record.Key);
            BinaryPrimitives.WriteInt32LittleEndian(block.GetBuffer().AsSpan(start + 16), (int)block.Position - start - BlockFormat.RecordHeaderBytes);
            if (block.Length >= BlockBytes) Append(block);
        }

        if (block.Length > 0) Append(block);
    }

    private void Append(MemoryStream block)
    {
        BlockFormat.Seal(block.GetBuffer().AsSpan(0, (int)block.Length));
        Guard(() =>
        {
            lock (_appending)
            {
                if (_error is not null) return;
                _file ??= new FileStream(_path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
                block.WriteTo(_file);
            }
        });
        block.SetLength(0);
    }

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // A file-size quota shows as ArgumentOutOfRangeException.
            _error ??= error;
            _broken.Cancel();
        }
    }
}
