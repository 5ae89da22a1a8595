using BatchSizingLab.Planning;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Running;

/// <summary>Weighs finished batches for the display: by their estimate or, for the researcher's solvers, by the time that they are seen to take.</summary>
internal sealed class SweepProgress(WorkStatus status, Messages messages) : IDisposable
{
    private readonly ProgressDisplay _display =
        new(messages, status.BuiltIn.EffortLeft + status.OwnByEntry.Values.Sum(estimate => estimate.SecondsLeft));
    private readonly Dictionary<string, TimeEstimate> _ownByEntry = new(status.OwnByEntry);
    private readonly Lock _lock = new();

    public void Advance(Batch batch, double seconds)
    {
        if (!batch.Solver.Traits.IsOwn)
        {
            _display.Advance(batch.Effort);
            return;
        }

        lock (_lock)
        {
            TimeEstimate before = _ownByEntry[batch.Solver.Entry];
            TimeEstimate after = before + new TimeEstimate(-batch.Effort, batch.Effort, seconds);
            _ownByEntry[batch.Solver.Entry] = after;
            _display.Advance(seconds, changeOfTotal: seconds + after.SecondsLeft - before.SecondsLeft);
        }
    }

    public void Dispose() => _display.Dispose();
}
