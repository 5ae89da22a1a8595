using System.Diagnostics.CodeAnalysis;

namespace BatchSizingLab.Tuning;

/// <summary>Lets any thread stop a tuning for a fault of the researcher's solver that is none of its settings.</summary>
internal sealed class TuningStop(CancellationTokenSource source)
{
    private string? _reason;

    public CancellationToken Token { get; } = source.Token;

    /// <summary>The first that was given; null if none was.</summary>
    public string? Reason => _reason;

    /// <summary>Cancels all the tuning's work, the caller's too.</summary>
    [DoesNotReturn]
    public void Because(string reason)
    {
        Interlocked.CompareExchange(ref _reason, reason, null);
        source.Cancel();
        throw new OperationCanceledException(Token);
    }
}
