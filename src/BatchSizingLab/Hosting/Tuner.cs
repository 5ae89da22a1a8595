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
        if (reused > 0) messages.Info($"Reusing {Wording.Count(reused, "training run")}{(stored.IsFinished ? "; the winners stand" : "")}.");
        if (stored.IsFinished || training.MissingProofs(workspace.Journal).Length > 0) return stored;

        var clock = Stopwatch.StartNew();
        var results = new EntryResult[plan.Entries.Count];
        long expected = (long)plan.Budget * results.Length - reused;
        int made = WithPool(workspace, expected, pool => [.. results.Select((_, i) => SearchFor(i, pool))], cancellation);
        workspace.ReloadJournal();
        messages.Info($"Made {Wording.Count(made, "training run")} on {Wording.Count(threads.Count, "thread")} in {Wording.Duration(clock.Elapsed.TotalSeconds)}.");
        return new TuningResult(plan, results);

        Action SearchFor(int i, RunPool pool) => () =>
        {
            // Where every run failed the cause was none of the settings, and may have been fixed since.
            var source = new LiveRuns(training.StoredIn(workspace.Journal), pool, repeatsFailures: stored.Entries[i].Obstacle is not null);
            results[i] = training.SearchOf(plan.Entries[i], workspace.Journal, source).Run();
        };
    }

    private void Prove(Training training, Workspace workspace, CancellationToken cancellation)
    {
        WorkItem[] proofs = training.MissingProofs(workspace.Journal);
        if (proofs.Length == 0) return;

        WithPool(workspace, proofs.Length, pool => [() => pool.Start(proofs)], cancellation);
        workspace.ReloadJournal();
    }

    /// <summary>Gives each requester a thread of its own, and makes what they ask for. Returns how many work items that was.</summary>
    /// <exception cref="IOException">The journal could not be written.</exception>
    /// <exception cref="ProgramException">A program could not be started.</exception>
    private int WithPool(Workspace workspace, long expected, Func<RunPool, Action[]> requestersOf, CancellationToken cancellation)
    {
        using var journal = new JournalWriter(workspace.Study.Folder.Journal);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, journal.Broken);
        using var progress = new ProgressDisplay(messages, Math.Max(1, expected));
        using var pool = new RunPool(threads, stop.Token);
        ProgramException? ofStart = null;
        var failures = new FailureReporter(messages, log) { Table = WhereFailuresAre, Screen = StopIfNotStarted };
        Task[] requesters = [.. requestersOf(pool).Select(OnOwnThread)];
        Task worker = OnOwnThread(() => pool.Work(journal, failures, () => progress.Advance(1)));

        // Nothing is thrown until every thread has ended and the journal is written.
        AwaitEnd(Task.WhenAll(requesters));
        pool.Close();
        AwaitEnd(worker);
        journal.Complete();
        if (ofStart is not null) throw new ProgramException($"the tuning has stopped: {ofStart.Message}");

        Task.WhenAll([worker, .. requesters]).GetAwaiter().GetResult();
        cancellation.ThrowIfCancellationRequested();
        return pool.Count;

        // A stored failure would count against its candidate for good.
        void StopIfNotStarted(Exception error)
        {
            if (error is not ProgramException { IsOfStart: true } cause) return;

            ofStart = cause;
            stop.Cancel();
            stop.Token.ThrowIfCancellationRequested();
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
