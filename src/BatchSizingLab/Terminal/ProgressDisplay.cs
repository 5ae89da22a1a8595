using System.Diagnostics;

namespace BatchSizingLab.Terminal;

/// <summary>A bar with the time left or, where there is no terminal, plain lines that grow rarer.</summary>
internal sealed class ProgressDisplay : IDisposable
{
    private const int BarWidth = 25;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ManualResetEventSlim _ended = new();
    private readonly Lock _lock = new();
    private readonly Thread _thread;
    private double _done;

    public ProgressDisplay(Messages messages, double total)
    {
        _thread = new Thread(() => Show(messages, total)) { IsBackground = true };
        _thread.Start();
    }

    public void Advance(double effort)
    {
        lock (_lock) _done += effort;
    }

    public void Dispose()
    {
        _ended.Set();
        _thread.Join();
        _ended.Dispose();
    }

    private void Show(Messages messages, double total)
    {
        double nextLine = 5;
        while (!_ended.Wait(200))
        {
            double share = Math.Min(1, _done / total), seconds = _clock.Elapsed.TotalSeconds;
            string state = $"{Math.Floor(100 * share),3}% done, {Wording.Duration(seconds)} gone" + (share > 0 ? $", about {Wording.Duration(seconds * (1 - share) / share)} left" : "");
            if (messages.IsTerminal && !messages.IsQuiet) messages.ShowStatus($"[{new string('#', (int)(share * BarWidth)).PadRight(BarWidth, '.')}] {state}");
            if (seconds < nextLine) continue;
            nextLine = seconds + Math.Min(seconds, 600);
            if (messages.IsTerminal) messages.Log.Information("{Text:l}", state);
            else messages.Info(state.TrimStart());
        }

        messages.ShowStatus("");
    }
}
