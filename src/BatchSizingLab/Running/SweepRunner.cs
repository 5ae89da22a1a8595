using System.Collections.Concurrent;
using System.Diagnostics;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Terminal;
using Microsoft.Extensions.Logging;

namespace BatchSizingLab.Running;

/// <summary>Runs the remaining work on every thread, into the journal.</summary>
internal sealed class SweepRunner(Threads threads, Messages messages, ILogger<SweepRunner> log)
{
    /// <summary>Returns how many work items failed.</summary>
    /// <exception cref="IOException">The journal could not be written.</exception>
    public long Run(RemainingWork remaining, string journalFolder, CancellationToken cancellation)
    {
        WorkStatus status = remaining.Status;
        if (status.WorkItemsLeft == 0) return 0;

        var clock = Stopwatch.StartNew();
        var failures = new FailureReporter(messages, log);
        var circuitBreaker = new CircuitBreaker(messages);
        using var journal = new JournalWriter(journalFolder);
        try
        {
            RunBatches(remaining, journal, failures, circuitBreaker, cancellation);
        }
        finally
        {
            journal.Complete();
        }

        string work =
            $"{WorkOf(status)} on {Wording.Count(threads.Count, "thread")} in {Wording.Duration(clock.Elapsed.TotalSeconds)}";
        messages.Info(circuitBreaker.Refused == 0 ? $"Made {work}." : $"Went through {work}, without starting {circuitBreaker.Refused:N0} of them.");
        return failures.Count;
    }

    /// <summary>References are worth a word only where there are no runs.</summary>
    private static string WorkOf(WorkStatus status)
    {
        var kinds = new List<string>();
        if (status.Runs.Total > 0) kinds.Add(Wording.Count(status.Runs.Left, "run"));
        else if (status.References.Left > 0) kinds.Add(Wording.Count(status.References.Left, "reference"));

        if (status.Changes.Left > 0) kinds.Add(Wording.Count(status.Changes.Left, WorkStatus.NounOfChanges));
        return string.Join(" and ", kinds);
    }

    private void RunBatches(
        RemainingWork remaining,
        JournalWriter journal,
        FailureReporter failures,
        CircuitBreaker circuitBreaker,
        CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, journal.Broken);
        using var progress = new SweepProgress(remaining.Status, messages);
        PilotRuns pilotRuns = PilotRuns.Choose(remaining, stop.Token);
        foreach (SolverVariant solver in pilotRuns.Proven) circuitBreaker.Trust(solver);

        var runner = new BatchRunner(journal, failures, circuitBreaker, stop.Token);
        IEnumerable<IEnumerable<Batch>> helpings = new Batcher(remaining, pilotRuns, threads.Count).Helpings(stop.Token);
        var oneAtATime = Partitioner.Create(helpings, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneAtATime, threads.Options(stop.Token), helping =>
        {
            foreach (Batch batch in helping)
            {
                long start = Stopwatch.GetTimestamp();
                runner.Run(batch);
                progress.Advance(batch, Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        });
    }
}
