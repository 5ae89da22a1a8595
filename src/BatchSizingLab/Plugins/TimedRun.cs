using System.Runtime;
using System.Runtime.ExceptionServices;
using BatchSizingLab.Programs.Processes;

namespace BatchSizingLab.Plugins;

/// <summary>Makes one run of a plugin on a thread of its own, so that it can be given up at its `timeout`.</summary>
internal sealed class TimedRun(Search search, Func<StopReason> explore)
{
    // Time is counted in waits, so that a suspension of the whole process costs the run at most one.
    private const double SecondsOfWait = 0.05;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private StopReason _reason;
    private ExceptionDispatchInfo? _error;

    /// <exception cref="ProgramException">The time ran out.</exception>
    public StopReason Within(double timeoutSeconds)
    {
        // It is not disposed, since a thread that hangs in native code outlives this call.
        var abort = new CancellationTokenSource();
        var thread = new Thread(() => Explore(abort.Token)) { IsBackground = true };
        thread.Start();
        if (Await(thread, timeoutSeconds))
        {
            _error?.Throw();
            return _reason;
        }

        Stop(thread, abort);
        search.Cancellation.ThrowIfCancellationRequested();
        string cause = $"the plugin was stopped at its `timeout` of {timeoutSeconds:#,0.###} s. "
            + "It may hang. If it is only slow, raise `timeout` or lower `max_evaluations`.";
        throw new ProgramException(cause) { IsTimeout = true };
    }

    private void Explore(CancellationToken abort)
    {
        try
        {
            // An abort may leave the interrupted code's data broken. Stop sees to it that this is the plugin's code, not ours.
#pragma warning disable SYSLIB0046
            ControlledExecution.Run(() => _reason = explore(), abort);
#pragma warning restore SYSLIB0046
        }
        catch (Exception error)
        {
            _error = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>Returns whether the thread has ended.</summary>
    private bool Await(Thread thread, double seconds)
    {
        for (double left = seconds; left > 0 && !search.Cancellation.IsCancellationRequested; left -= SecondsOfWait)
        {
            if (thread.Join(TimeSpan.FromSeconds(Math.Min(left, SecondsOfWait)))) return true;
        }

        return false;
    }

    /// <summary>With no budget left, a plugin that still evaluates ends by itself. Only one that does not is aborted.</summary>
    private void Stop(Thread thread, CancellationTokenSource abort)
    {
        search.Budget = 0;
        if (thread.Join(Grace)) return;

        _ = abort.CancelAsync();
        thread.Join(Grace);
    }
}
