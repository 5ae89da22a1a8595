using System.Collections.Concurrent;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Running;

namespace BatchSizingLab.Tuning;

/// <summary>Makes work items as they are asked for, into the journal. One that several searches ask for is made once.</summary>
internal sealed class RunPool(Threads threads, CancellationToken cancellation) : IDisposable
{
    private const int MostLanes = 16;

    private readonly BlockingCollection<Batch> _waiting = [];
    private readonly ConcurrentDictionary<PendingRun, TaskCompletionSource<Outcome>> _asked = [];

    /// <summary>How many work items it has been asked to make.</summary>
    public int Count => _asked.Count;

    /// <summary>Returns at once, on any thread. A work item that has an outcome keeps it.</summary>
    public Task<Outcome>[] Start(IReadOnlyList<WorkItem> workItems)
    {
        var outcomes = new Task<Outcome>[workItems.Count];
        var fresh = new List<WorkItem>();
        foreach ((int i, WorkItem workItem) in workItems.Index())
        {
            if (workItem.Stored is { } stored)
            {
                outcomes[i] = Task.FromResult(stored);
                continue;
            }

            var promise = new TaskCompletionSource<Outcome>();
            TaskCompletionSource<Outcome> first = _asked.GetOrAdd(new PendingRun(workItem.Group.Key, workItem.Slot), promise);
            if (first == promise) fresh.Add(workItem);
            outcomes[i] = first.Task.WaitAsync(cancellation);
        }

        foreach (Batch batch in BatchesOf(fresh)) _waiting.Add(batch, cancellation);
        return outcomes;
    }

    /// <summary>Works on every thread until <see cref="Close"/> is called and nothing is left.</summary>
    public void Work(JournalWriter journal, FailureReporter failures, Action madeOne)
    {
        var runner = new BatchRunner(journal, failures, cancellation) { Stored = HandOver };
        Parallel.For(0, threads.Count, threads.Options(cancellation), _ =>
        {
            foreach (Batch batch in _waiting.GetConsumingEnumerable(cancellation)) runner.Run(batch);
        });

        void HandOver(WorkItem workItem, Outcome outcome)
        {
            madeOne();
            _asked[new PendingRun(workItem.Group.Key, workItem.Slot)].SetResult(outcome);
        }
    }

    public void Close() => _waiting.CompleteAdding();

    public void Dispose() => _waiting.Dispose();

    /// <summary>Runs share vector lanes only as far as that leaves no thread without work.</summary>
    private IEnumerable<Batch> BatchesOf(List<WorkItem> workItems)
    {
        int lanes = Math.Clamp(workItems.Count / threads.Count, 1, MostLanes);
        foreach (IGrouping<SolverVariant, WorkItem> ofSolver in workItems.GroupBy(workItem => workItem.Group.Solver))
        {
            foreach (WorkItem[] together in ofSolver.Chunk(ofSolver.Key.Traits.RunsInLanes ? lanes : 1))
            {
                var batch = new Batch(ofSolver.Key);
                foreach (WorkItem workItem in together) batch.Add(workItem);
                yield return batch;
            }
        }
    }

    private sealed record PendingRun(UInt128 Key, int Number);
}
