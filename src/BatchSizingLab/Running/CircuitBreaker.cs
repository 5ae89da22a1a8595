using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Running;

/// <summary>
/// Keeps the researcher's solver from failing all night. It is given up on one instance, under one variant of its settings, or
/// altogether, once enough runs there have failed, at some cost in time, and none has succeeded.
/// </summary>
internal sealed class CircuitBreaker(Messages messages) : IRunGuard
{
    private const int MostWarnings = 5;

    // Monitor.Wait needs a plain object.
    private readonly object _gate = new();
    private readonly Dictionary<string, FailureRecord> _ofEntry = [];
    private readonly Dictionary<SolverVariant, VariantRecord> _ofVariant = [];
    private int _warnings;

    /// <summary>How many runs were not started.</summary>
    public long Refused { get; private set; }

    /// <summary>For a solver that has a run in the journal.</summary>
    public void Trust(SolverVariant solver)
    {
        lock (_gate)
        {
            VariantRecord variant = RecordOf(solver);
            variant.Own.HasSuccess = true;
            variant.OfEntry.HasSuccess = true;
        }
    }

    /// <summary>Makes the run, or returns a failure that says why not. Null if the journal's own failure says more.</summary>
    public Outcome? Try(WorkItem workItem, Func<WorkItem, Outcome> run)
    {
        if (Begin(workItem) is { } refusal) return workItem.Stored is null ? new Outcome(null, 0, refusal) : null;

        Outcome? outcome = null;
        try
        {
            outcome = run(workItem);
            return outcome;
        }
        finally
        {
            End(workItem, outcome);
        }
    }

    /// <summary>Returns why the run is not to be made; null if it now counts as under way.</summary>
    private string? Begin(WorkItem workItem)
    {
        SolverVariant solver = workItem.Group.Solver;
        lock (_gate)
        {
            VariantRecord variant = RecordOf(solver);

            // A good run may take longer than many failures.
            while (variant.Own.AwaitsVerdict || variant.OfEntry.AwaitsVerdict) Monitor.Wait(_gate);

            if (variant.OfEntry.IsHopeless) return Refuse(variant.OfEntry, Diagnostics.Quote(solver.Entry));
            if (variant.Own.IsHopeless) return Refuse(variant.Own, Diagnostics.Quote(solver.Name));
            if (variant.FailingInstances.GetValueOrDefault(workItem.Group.Instance.Index) is { IsHopeless: true } onInstance)
                return Refuse(onInstance, $"{Diagnostics.Quote(solver.Name)} on {Diagnostics.Quote(workItem.Group.Instance.Name)}");

            variant.Own.UnderWay++;
            variant.OfEntry.UnderWay++;
            return null;
        }
    }

    /// <summary>The outcome is null if the run was interrupted.</summary>
    private void End(WorkItem workItem, Outcome? outcome)
    {
        int instance = workItem.Group.Instance.Index;
        lock (_gate)
        {
            VariantRecord variant = RecordOf(workItem.Group.Solver);
            variant.Own.UnderWay--;
            variant.OfEntry.UnderWay--;

            // A failure that the journal already has is no news. So each further `run` gets further than the last.
            if (outcome?.Solution is not null) variant.AddSuccess(instance);
            else if (outcome is not null && outcome.Error != workItem.Stored?.Error) variant.AddFailure(instance, outcome.Seconds);
            Monitor.PulseAll(_gate);
        }
    }

    private string Refuse(FailureRecord record, string subject)
    {
        Refused++;
        if (record.Refusal is not null) return record.Refusal;

        _warnings++;
        if (_warnings <= MostWarnings)
            messages.Warn($"{subject} keeps failing and has not succeeded once, so its other runs are left for the next `run`. They count as failed.");
        record.Refusal = $"not started, since {subject} kept failing. The next `run` tries again.";
        return record.Refusal;
    }

    private VariantRecord RecordOf(SolverVariant solver)
    {
        if (_ofVariant.TryGetValue(solver, out VariantRecord? known)) return known;

        _ofEntry.TryAdd(solver.Entry, new FailureRecord(mostFailures: 24, mostSeconds: 60));
        var variant = new VariantRecord(_ofEntry[solver.Entry]);
        _ofVariant[solver] = variant;
        return variant;
    }

    /// <summary>How some runs have gone. Quick failures cost little, so they are borne for longer.</summary>
    private sealed class FailureRecord(int mostFailures, double mostSeconds)
    {
        private int _failures;
        private double _seconds;

        public bool HasSuccess { get; set; }

        public int UnderWay { get; set; }

        public string? Refusal { get; set; }

        public bool IsHopeless => !HasSuccess && _failures >= mostFailures && _seconds >= mostSeconds;

        public bool AwaitsVerdict => IsHopeless && UnderWay > 0;

        public void AddFailure(double seconds)
        {
            _failures++;
            _seconds += seconds;
        }
    }

    private sealed class VariantRecord(FailureRecord ofEntry)
    {
        private readonly HashSet<int> _solvedInstances = [];

        public FailureRecord OfEntry => ofEntry;

        public FailureRecord Own { get; } = new(mostFailures: PilotRuns.Instances, mostSeconds: 10);

        public Dictionary<int, FailureRecord> FailingInstances { get; } = [];

        public void AddSuccess(int instance)
        {
            Own.HasSuccess = true;
            ofEntry.HasSuccess = true;
            _solvedInstances.Add(instance);
            FailingInstances.Remove(instance);
        }

        public void AddFailure(int instance, double seconds)
        {
            Own.AddFailure(seconds);
            ofEntry.AddFailure(seconds);
            if (_solvedInstances.Contains(instance)) return;

            FailingInstances.TryAdd(instance, new FailureRecord(mostFailures: 5, mostSeconds: 10));
            FailingInstances[instance].AddFailure(seconds);
        }
    }
}
