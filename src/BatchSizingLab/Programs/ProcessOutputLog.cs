namespace BatchSizingLab.Programs;

/// <summary>What one process prints besides its messages. It is logged and counted, and its end is kept to explain a failure.</summary>
internal sealed class ProcessOutputLog(ProgramLog log)
{
    private const int BytesOfErrorsKept = 8 << 10;
    private const int LinesOfErrorsShown = 4;
    private const int BytesOfLineShown = 200;

    private readonly Lock _lock = new();
    private readonly List<byte> _lastErrors = [];
    private readonly List<byte> _openErrorLine = [];
    private readonly List<byte> _lastLine = [];
    private long _errorBytes;

    /// <summary>On standard output, since the last message.</summary>
    public long OutputBytes { get; private set; }

    /// <summary>On standard error, since the last message.</summary>
    public long ErrorBytes => Volatile.Read(ref _errorBytes);

    /// <summary>The last line on standard output since the last message; empty if there is none.</summary>
    public string LastLine => Excerpt.Of([.. _lastLine], BytesOfLineShown);

    /// <summary>After a good run, and not before the next: a new process may fail before that has begun.</summary>
    public void ForgetErrors()
    {
        lock (_lock) _lastErrors.Clear();
    }

    public void NoteMessage()
    {
        OutputBytes = 0;
        Volatile.Write(ref _errorBytes, 0);
        _lastLine.Clear();
    }

    public void AddOutput(ReadOnlySpan<byte> line)
    {
        OutputBytes += line.Length + 1;
        if (line.Trim(" \t\r"u8).IsEmpty) return;

        _lastLine.Clear();
        _lastLine.AddRange(line[..Math.Min(line.Length, BytesOfLineShown + 1)]);
        log.Add(line);
    }

    /// <summary>Takes bytes as they come, on the one thread that reads them.</summary>
    public void AddErrors(ReadOnlySpan<byte> bytes)
    {
        Interlocked.Add(ref _errorBytes, bytes.Length);
        lock (_lock)
        {
            _lastErrors.AddRange(bytes[Math.Max(0, bytes.Length - BytesOfErrorsKept)..]);
            _lastErrors.RemoveRange(0, Math.Max(0, _lastErrors.Count - BytesOfErrorsKept));
        }

        while (!bytes.IsEmpty && !log.IsFull)
        {
            int end = bytes.IndexOf((byte)'\n');
            ReadOnlySpan<byte> part = end < 0 ? bytes : bytes[..end];
            int bytesLeft = ProgramLog.MostBytesOfLine + 1 - _openErrorLine.Count;
            _openErrorLine.AddRange(part[..Math.Min(part.Length, bytesLeft)]);
            if (end < 0) return;

            EndErrorLine();
            bytes = bytes[(end + 1)..];
        }
    }

    public void EndErrorLine()
    {
        log.Add([.. _openErrorLine]);
        _openErrorLine.Clear();
    }

    /// <summary>The last lines of this run on standard error, on one line; empty if there are none.</summary>
    public string LastErrors()
    {
        var lines = new List<string>();
        ReadOnlySpan<byte> bytes;
        lock (_lock) bytes = _lastErrors.ToArray();
        foreach (Range range in bytes.Split((byte)'\n'))
        {
            ReadOnlySpan<byte> line = bytes[range];
            if (IsTelling(line)) lines.Add(Excerpt.Of(line.TrimStart(" \t"u8), BytesOfLineShown));
        }

        return string.Join(" | ", lines.TakeLast(LinesOfErrorsShown));
    }

    /// <summary>Not Python's underlining, nor the frames that Java and .NET print after an error's message.</summary>
    private static bool IsTelling(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> unindented = line.TrimStart(" \t"u8);
        bool isFrame = unindented.Length < line.Length && unindented.StartsWith("at "u8);
        return !isFrame && line.ContainsAnyExcept("^~ \t\r"u8);
    }
}
