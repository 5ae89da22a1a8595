using System.Text;
using BatchSizingLab.Terminal;
using Microsoft.Extensions.Logging;

namespace BatchSizingLab.Programs;

/// <summary>Takes what all the processes of one command print, up to a limit. Without a log file, it goes to standard error.</summary>
internal sealed class ProgramLog(string command, Messages? messages)
{
    public const int MostBytesOfLine = 1000;

    private const int MostBytes = 1 << 20;
    private const int MostBytesOfLabel = 60;

    // The time and the level.
    private const int BytesBeforeLine = 40;

    private readonly string _label = Excerpt.Of(Encoding.UTF8.GetBytes(command), MostBytesOfLabel);
    private readonly HashSet<string> _warnings = [];
    private readonly Lock _lock = new();
    private int _bytes;
    private bool _hasPassedOnWarning;

    public bool IsFull => messages is null || _bytes >= MostBytes;

    public void Add(ReadOnlySpan<byte> line)
    {
        if (IsFull || line.Trim(" \t\r"u8).IsEmpty) return;

        string text = $"{_label}> {Excerpt.Of(line, MostBytesOfLine)}";
        lock (_lock)
        {
            if (IsFull) return;

            _bytes += BytesBeforeLine + Encoding.UTF8.GetByteCount(text);
            Write(text);
            if (IsFull) Write($"`{_label}` has printed {Wording.Bytes(MostBytes)}. The rest of its output is left out.");
        }
    }

    /// <summary>Takes the rest of a sentence about the program.</summary>
    public void WarnOnce(string warning)
    {
        lock (_lock)
        {
            if (_warnings.Add(warning)) messages?.Warn($"`{_label}` {warning}");
        }
    }

    /// <summary>Shows the first of the program's own warnings. Every run may have one, so the others are only logged.</summary>
    public void PassOn(string warning)
    {
        bool isFirst = !Interlocked.Exchange(ref _hasPassedOnWarning, true);
        if (isFirst) WarnOnce($"says: {warning} Any further warnings of this program are only in the log.");
        else Add(Encoding.UTF8.GetBytes(warning));
    }

    private void Write(string text)
    {
        if (messages!.Log is null) messages.Write(text);
        else messages.LogOnly(LogLevel.Information, text);
    }
}
