using System.Diagnostics;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Planning;

namespace BatchSizingLab.Commands;

/// <summary>
/// Estimates the time of planned work. A formula's size says little of how long its proof is, so a few proofs are started.
/// </summary>
/// <param name="timeLimit">
/// On all trials together. They count their work and stop by that, but one step may take far longer than its count.
/// </param>
/// <param name="cancellation">Stops the command.</param>
internal sealed class ProofTrials(TimeSpan timeLimit, CancellationToken cancellation)
{
    // By the count of work: no trial is longer than this, and none starts once they have taken it together.
    private const double SecondsOfTrials = 0.5;

    private readonly Stopwatch _clock = new();

    /// <summary>Whether a trial was stopped before its proof's end, so that the estimates are only the least to expect.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>On one core. The proofs that are tried are those of the sample.</summary>
    public double SecondsOf(IEnumerable<RunGroup> groups, Plan plan, Instance[] sample)
    {
        double proofFactor = ProofFactor(plan, sample);
        return groups.Sum(group => IsProof(group) ? proofFactor * EffortOf(group) : EffortOf(group));
    }

    private static bool IsProof(RunGroup group) => group.Solver.Algorithm.NeedsTrialOn(group.Instance.Model);

    /// <summary>Replications are all alike, but an enumeration's last part is shorter.</summary>
    private static double EffortOf(RunGroup group) =>
        group.HoldsParts ? Enumerable.Range(0, group.Count).Sum(group.Effort) : group.Effort(0) * group.Count;

    /// <summary>What proofs take, over the plan's guess for them.</summary>
    private double ProofFactor(Plan plan, Instance[] sample)
    {
        IEnumerable<RunGroup> proofs = sample
            .SelectMany(instance => plan.Groups(new InstanceRange(instance.Index, instance.Index + 1), cancellation))
            .Where(group => IsProof(group) && group.Instance.Change is null);

        double guessed = 0;
        double spent = 0;
        foreach (RunGroup proof in proofs)
        {
            ProofEstimate trial = Try(proof);
            guessed += EffortOf(proof);
            spent += trial.Seconds;
            WasCutShort |= !trial.HasEnded;
            if (spent >= SecondsOfTrials || _clock.Elapsed >= timeLimit) break;
        }

        return guessed == 0 ? 1 : spent / guessed;
    }

    private ProofEstimate Try(RunGroup proof)
    {
        // Even a late trial has a share of the time, so that it has something to show.
        TimeSpan allowed = TimeSpan.FromTicks(Math.Max((timeLimit - _clock.Elapsed).Ticks, timeLimit.Ticks / 4));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(allowed);
        _clock.Start();
        try
        {
            return proof.Solver.Algorithm.Try(proof.Instance.Model, SecondsOfTrials, deadline.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new ProofEstimate(allowed.TotalSeconds, HasEnded: false);
        }
        finally
        {
            _clock.Stop();
        }
    }
}
