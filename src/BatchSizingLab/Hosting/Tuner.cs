using System.Diagnostics;
using BatchSizingLab.Definitions.Tuned;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Programs.Processes;
using BatchSizingLab.Results.Tuned;
using BatchSizingLab.Running;
using BatchSizingLab.Terminal;
using BatchSizingLab.Tuning;
using Microsoft.Extensions.Logging;

namespace BatchSizingLab.Hosting;

/// <summary>Finds the winners of an experiment's tuned entries, side by side, going on from whatever the journal holds.</summary>
internal sealed class Tuner(Threads threads, Messages messages, ILogger<Tuner> log)
{
    private const string WhereFailuresAre = "tuning.csv";

    public TuningResult Tune(Workspace workspace, CancellationToken cancellation)
    {
        var training = new Training(workspace.Study.Experiment, cancellation);
        TuningPlan plan = training.Plan;
        messages.Info($"{workspace.Study.Experiment.Name}: {plan.Description}.");
        Prove(training, workspace, cancellation);

        TuningResult stored = training.Recall(workspace.Journal);
        int reused = stored.Entries.Sum(entry => entry.Runs);
        bool standsAsStored = stored.IsFinished && !stored.Entries.Any(entry => entry.HasDoubtfulFailures);
        string verdict = standsAsStored ? "; the winners stand" : "";
        if (reused > 0) messages.Info($"Reusing {Wording.Count(reused, "training run")}{verdict}.");
        if (standsAsStored || training.MissingProofs(workspace.Journal).Length > 0) return stored;

        workspace.ExplainMissingWork(training.FirstCorrected, messages);
        foreach (EntryResult entry in stored.Entries.Where(entry => entry.HasDoubtfulFailures))
            messages.Info($"The last training runs of {entry.Entry.Name} all failed, so its failed runs are made again.");

        var clock = Stopwatch.StartNew();
        var results = new EntryResult[plan.Entries.Count];
        long expected = (long)plan.Budget * results.Length - reused;
        int made = WithPool(workspace, expected, pool => [.. results.Select((_, i) => SearchFor(i, pool))], cancellation);
        workspace.ReloadJournal();
        messages.Info($"Made {Wording.Count(made, "training run")} on {Wording.Count(threads.Count, "thread")} in {Wording.Duration(clock.Elapsed.TotalSeconds)}.");
        return new TuningResult(plan, results);

        Action SearchFor(int i, RunPool pool) => () =>
        {
            bool repeatsFailures = stored.Entries[i].HasDoubtfulFailures;
            var source = new LiveRuns(training.StoredIn(workspace.Journal), pool, repeatsFailures);
            results[i] = training.SearchOf(plan.Entries[i], workspace.Journal, source).Run();
        };
    }

    private void Prove(Training training, Workspace workspace, CancellationToken cancellation)
    {
        WorkItem[] proofs = training.MissingProofs(workspace.Journal);
        if (proofs.Length == 0) return;

        workspace.ExplainMissingWork(training.FirstCorrected, messages);
        WithPool(workspace, proofs.Length, pool => [() => pool.Start(proofs, repeatsFailures: true)], cancellation);
        workspace.ReloadJournal();
    }

    /// <summary>
    /// Gives each requester a thread of its own, and makes what they ask for. Returns how many work items that was.
    /// </summary>
    /// <exception cref="IOException">The journal could not be written.</exception>
    /// <exception cref="ProgramException">The researcher's solver cannot be started, or has stopped working.</exception>
    private int WithPool(Workspace workspace, long expected, Func<RunPool, Action[]> requestersOf, CancellationToken cancellation)
    {
        using var journal = new JournalWriter(workspace.Study.Folder.Journal);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, journal.Broken);
        using var progress = new ProgressDisplay(messages, Math.Max(1, expected));
        var fault = new TuningStop(stop);
        var failures = new FailureReporter(messages, log) { Table = WhereFailuresAre, Screen = StopIfNotStarted };
        using var pool = new RunPool(threads, journal, failures, () => progress.Advance(1), fault);
        Task[] requesters = [.. requestersOf(pool).Select(OnOwnThread)];
        Task worker = OnOwnThread(pool.Work);

        // Nothing is thrown until every thread has ended and the journal is written.
        AwaitEnd(Task.WhenAll(requesters));
        pool.Close();
        AwaitEnd(worker);
        journal.Complete();
        if (fault.Reason is { } reason) throw new ProgramException($"the tuning has stopped: {reason}");

        Task.WhenAll([worker, .. requesters]).GetAwaiter().GetResult();
        cancellation.ThrowIfCancellationRequested();
        return pool.Count;

        // A stored failure would count against its candidate for good.
        void StopIfNotStarted(Exception error)
        {
            if (error is ProgramException { IsOfStart: true }) fault.Because(error.Message);
        }

        Task OnOwnThread(Action work)
        {
            void Guarded() => StopAllIfItThrows(work, stop);
            return Task.Factory.StartNew(Guarded, stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private static void AwaitEnd(Task task) => Task.WaitAny([task], CancellationToken.None);

    private static void StopAllIfItThrows(Action work, CancellationTokenSource stop)
    {
        try
        {
            work();
        }
        catch
        {
            stop.Cancel();
            throw;
        }
    }
}
