using BatchSizingLab.Definitions.Solvers.Own;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Running;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tuning;

/// <summary>
/// Tells a candidate's own failures from an outage of the researcher's solver, such as a licence server that is down.
/// A stored failure counts against its candidate for good, so it is stored only once the solver is seen to work after it.
/// If no later run shows that, a control run does: one that has succeeded before is made again.
/// </summary>
/// <param name="journal">Takes the failures that are found to be the candidates' own.</param>
/// <param name="handOver">Gives a failure to the search, which goes on meanwhile.</param>
/// <param name="stop">Ends the tuning, and says why.</param>
internal sealed class OutageGuard(JournalWriter journal, Action<WorkItem, Outcome> handOver, TuningStop stop) : IRunGuard
{
    // So many failures in a row, or timeouts among them, call for a control run.
    private const int LongestStreak = 16;
    private const int MostTimeouts = 6;

    private readonly Dictionary<OwnCode, SolverRecord> _records = [];
    private readonly Lock _lock = new();

    // Orders the starts and ends of runs across threads.
    private long _clock;

    /// <summary>For a run that has succeeded, now or in the journal. The quickest is the control run.</summary>
    public void NoteSuccess(WorkItem workItem, Outcome outcome)
    {
        lock (_lock)
        {
            SolverRecord record = RecordOf(workItem);
            bool isQuickest = record.Control is null || outcome.Seconds < record.Control.Outcome.Seconds;
            if (isQuickest) record.Control = new EndedRun(workItem, outcome, EndedAt: 0);
        }
    }

    public Outcome? Try(WorkItem workItem, Func<WorkItem, Outcome> run)
    {
        long startedAt = Interlocked.Increment(ref _clock);
        Outcome outcome = run(workItem);
        SolverRecord record = RecordOf(workItem);
        if (outcome.Solution is not null)
        {
            NoteSuccess(workItem, outcome);
            StoreFailures(record, endedBefore: startedAt);
            return outcome;
        }

        bool isStreak = AddFailure(record, new EndedRun(workItem, outcome, Interlocked.Increment(ref _clock)));
        if (isStreak) JudgeFailures(record);
        handOver(workItem, outcome);
        return null;
    }

    /// <summary>Call it after the last run, for the failures that no run has followed.</summary>
    public void Finish()
    {
        foreach (SolverRecord record in _records.Values) JudgeFailures(record);
    }

    private static bool HasManyTimeouts(IEnumerable<EndedRun> failures) =>
        failures.Count(failure => failure.IsNewTimeout) >= MostTimeouts;

    private SolverRecord RecordOf(WorkItem workItem)
    {
        OwnCode code = workItem.Group.Solver.Settings.Code!;
        lock (_lock)
        {
            _records.TryAdd(code, new SolverRecord(Diagnostics.Quote(workItem.Group.Solver.Entry)));
            return _records[code];
        }
    }

    /// <summary>
    /// Returns whether the failures are now to be judged. With no control run, only timeouts can stop the tuning here.
    /// </summary>
    private bool AddFailure(SolverRecord record, EndedRun failure)
    {
        lock (_lock)
        {
            record.Failures.Add(failure);
            return HasManyTimeouts(record.Failures) || (record.Control is not null && record.Failures.Count >= LongestStreak);
        }
    }

    private void JudgeFailures(SolverRecord record)
    {
        // Threads that fail meanwhile wait for the verdict, and start no further run.
        lock (record.Judging)
        {
            stop.Token.ThrowIfCancellationRequested();
            Judge(record);
        }
    }

    private void Judge(SolverRecord record)
    {
        long startedAt = Interlocked.Increment(ref _clock);
        EndedRun[] failures;
        lock (_lock) failures = [.. record.Failures];
        if (failures.Length == 0) return;

        EndedRun? control = record.Control;
        if (control is not null && ErrorOf(control.WorkItem) is { } error) stop.Because(OnOutage(record.Name, error));

        // With no success at all the next tuning repeats these, but does not count them, and so gets further.
        StoreFailures(record, endedBefore: startedAt);
        if (control is null && HasManyTimeouts(failures)) stop.Because(OnTimeouts(record.Name, failures));
    }

    private static string OnTimeouts(string solver, EndedRun[] failures) =>
        $"no run of {solver} has succeeded, and {Wording.Count(failures.Count(failure => failure.Outcome.IsTimeout), "run")} "
        + "hung or took too long. Fix the cause, or raise `timeout`. "
        + "The next `tune` makes those runs again, and tries further ones.";

    private static string OnOutage(string solver, string error) =>
        $"{solver} now fails even on a run that succeeded before, so its settings are not the cause. "
        + "Fix the cause, and `tune` again: the runs that failed since its last success are then made again. "
        + $"That run's error: {error}";

    /// <summary>Null if the run succeeds.</summary>
    private string? ErrorOf(WorkItem workItem)
    {
        try
        {
            workItem.Group.Solver.Algorithm.Run(workItem.Group.Request(workItem.Slot), stop.Token);
            return null;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return error.Message;
        }
    }

    private void StoreFailures(SolverRecord record, long endedBefore)
    {
        lock (_lock)
        {
            foreach (EndedRun failure in record.Failures.Where(failure => failure.EndedAt < endedBefore))
                journal.Add(failure.WorkItem.Group.Key, failure.WorkItem.Slot, failure.Outcome);
            record.Failures.RemoveAll(failure => failure.EndedAt < endedBefore);
        }
    }

    private sealed record EndedRun(WorkItem WorkItem, Outcome Outcome, long EndedAt)
    {
        /// <summary>A failure that the journal already has is no news.</summary>
        public bool IsNewTimeout => Outcome.IsTimeout && WorkItem.Stored is null;
    }

    private sealed class SolverRecord(string name)
    {
        public string Name => name;

        public Lock Judging { get; } = new();

        /// <summary>Those that are not yet stored.</summary>
        public List<EndedRun> Failures { get; } = [];

        public EndedRun? Control { get; set; }
    }
}
