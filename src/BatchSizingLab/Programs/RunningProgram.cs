using BatchSizingLab.Programs.Processes;

namespace BatchSizingLab.Programs;

/// <summary>One process of a program, which makes one run at a time. A thread drains its standard error, and another watches it.</summary>
internal sealed class RunningProgram : IDisposable
{
    private const int WatchMilliseconds = 50;

    private readonly ManualResetEventSlim _closing = new(false, spinCount: 0);
    private readonly Lock _watching = new();
    private readonly Thread _drainer;
    private readonly Thread _observer;
    private Watchdog? _watchdog;

    /// <exception cref="ProgramException">It could not be started.</exception>
    public RunningProgram(ProgramCall call, ProgramLog log)
    {
        Process = ChildProcess.Start(call.Command, call.Folder);
        Log = log;
        OutputLog = new ProcessOutputLog(log);
        Lines = new LineReader(ReadOutput);
        _drainer = StartThread(DrainErrors);
        _observer = StartThread(Watch);
    }

    public ChildProcess Process { get; }

    public ProgramLog Log { get; }

    public ProcessOutputLog OutputLog { get; }

    public LineReader Lines { get; }

    /// <summary>Null between runs. Once it is set to null, the last one cannot time out.</summary>
    public Watchdog? Watchdog
    {
        get => _watchdog;
        set
        {
            lock (_watching) _watchdog = value;
        }
    }

    /// <summary>Ends its processes, and waits for the last of their standard error.</summary>
    public void Kill()
    {
        Process.Kill();
        _drainer.Join();
    }

    /// <summary>Also logs what it printed after its last message.</summary>
    public void Dispose()
    {
        _closing.Set();
        _observer.Join();
        Kill();
        LogRest();
        Process.Dispose();
        _closing.Dispose();
    }

    private static Thread StartThread(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private int ReadOutput(Span<byte> buffer)
    {
        _watchdog?.Begin(Activity.Reading);
        int count = Process.ReadOutput(buffer);
        _watchdog?.Begin(Activity.Evaluating);
        return count;
    }

    private void LogRest()
    {
        bool hasMore = !Lines.IsOverrun;
        while (hasMore && !Log.IsFull)
        {
            hasMore = Lines.TryRead(out ReadOnlySpan<byte> line);
            Log.Add(line);
        }
    }

    private void DrainErrors()
    {
        byte[] buffer = new byte[64 << 10];
        for (int count = Process.ReadErrors(buffer); count > 0; count = Process.ReadErrors(buffer))
            OutputLog.AddErrors(buffer.AsSpan(0, count));
        OutputLog.EndErrorLine();
    }

    private void Watch()
    {
        while (!_closing.Wait(WatchMilliseconds))
        {
            // What it leaves behind may hold its output open, so that no end of that would come.
            if (Process.End is not null)
            {
                Process.Kill();
                return;
            }

            lock (_watching) _watchdog?.Check();
        }
    }
}
