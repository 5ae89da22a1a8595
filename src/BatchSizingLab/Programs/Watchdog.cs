using System.Diagnostics;
using BatchSizingLab.Programs.Processes;

namespace BatchSizingLab.Programs;

/// <summary>Why a run was cut off.</summary>
internal enum TimeoutReason { None, Stopping, Timeout, Silence, Deadlock, Flood }

/// <summary>What the thread that talks to a program is doing.</summary>
internal enum Activity { Evaluating, Reading, Writing }

/// <summary>Watches one run from another thread, since the one that talks to the program may be blocked. That one only counts its steps.</summary>
internal sealed class Watchdog(
    ChildProcess process, ProcessOutputLog outputLog, ProgramLog log, TimeLimits limits, CancellationToken stopping)
{
    public const int FloodMegabytes = 256;

    // A longer gap between two checks means that we were suspended, which is no fault of the program's.
    private const double LongestStepSeconds = 1;
    private const double LongestSecondsBetweenLooks = 15;
    private const double FirstLookSeconds = 0.5;

    private long _checkedAt = Stopwatch.GetTimestamp();
    private double _nextLookAt = FirstLookSeconds;

    private volatile Activity _activity;
    private volatile int _steps;
    private volatile int _messages;
    private int _messagesSeen;
    private int? _stuckAtStep;
    private volatile TimeoutReason _timeout;

    public TimeoutReason Reason => _timeout;

    /// <summary>Since the last message.</summary>
    public double SilentSeconds { get; private set; }

    public double Seconds { get; private set; }

    /// <summary>At the timeout.</summary>
    public Activity Interrupted { get; private set; }

    /// <summary>At the timeout.</summary>
    public WaitState Waiting { get; private set; }

    private double WarningSeconds => limits.SilentSeconds / 10;

    public void Begin(Activity activity)
    {
        _activity = activity;
        _steps++;
    }

    public void NoteMessage() => _messages++;

    /// <summary>Kills the program if the run must end.</summary>
    public void Check()
    {
        if (_timeout != TimeoutReason.None) return;

        AdvanceClocks();
        TimeoutReason timeout = FindTimeout();
        if (timeout == TimeoutReason.None) return;

        Interrupted = _activity;
        if (timeout != TimeoutReason.Stopping) Waiting = process.Look();
        _timeout = timeout;
        process.Kill();
    }

    private void AdvanceClocks()
    {
        long now = Stopwatch.GetTimestamp();
        double step = Math.Min(LongestStepSeconds, Stopwatch.GetElapsedTime(_checkedAt, now).TotalSeconds);
        _checkedAt = now;
        Seconds += step;
        SilentSeconds += step;

        int messages = _messages;
        if (messages == _messagesSeen) return;
        _messagesSeen = messages;
        SilentSeconds = 0;
        _nextLookAt = FirstLookSeconds;
    }

    private TimeoutReason FindTimeout()
    {
        if (stopping.IsCancellationRequested) return TimeoutReason.Stopping;
        if (Seconds >= limits.RunSeconds) return TimeoutReason.Timeout;
        if (SilentSeconds >= limits.SilentSeconds) return TimeoutReason.Silence;
        if (outputLog.OutputBytes + outputLog.ErrorBytes > FloodMegabytes * 1e6) return TimeoutReason.Flood;
        if (SilentSeconds >= WarningSeconds) WarnOfSilence();
        return IsDeadlocked() ? TimeoutReason.Deadlock : TimeoutReason.None;
    }

    private void WarnOfSilence() => log.WarnOnce($"has sent no message for {Wording.Duration(WarningSeconds)}. "
        + $"Its run fails after {Wording.Duration(limits.SilentSeconds)} of silence, unless the solver has a `timeout`.");

    /// <summary>True if two looks in a row find both sides waiting for the other, with no step between them. Looks grow rarer.</summary>
    private bool IsDeadlocked()
    {
        if (SilentSeconds < _nextLookAt) return false;

        int step = _steps;
        WaitState waiting = process.Look();
        bool waitsForUs = _activity switch
        {
            Activity.Reading => waiting.ForInput,
            Activity.Writing => waiting.ToOutput,
            _ => false,
        };
        bool isStuck = waitsForUs && waiting.AreAllIdle && step == _steps;
        bool wasStuck = _stuckAtStep == step;
        _stuckAtStep = isStuck ? step : null;
        _nextLookAt = SilentSeconds + (isStuck ? LongestStepSeconds : Math.Min(SilentSeconds, LongestSecondsBetweenLooks));
        return isStuck && wasStuck;
    }
}
