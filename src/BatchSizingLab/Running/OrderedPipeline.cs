using System.Collections.Concurrent;

namespace BatchSizingLab.Running;

/// <summary>
/// Prepares items in parallel, and merges them one at a time in their own order. Each item is prepared on a worker, which
/// holds its results until they are merged and is then used again. There are few workers, which bounds the memory.
/// </summary>
internal sealed class OrderedPipeline<TItem>(IReadOnlyList<IOrderedWorker<TItem>> workers)
{
    // Monitor.Wait needs a plain object.
    private readonly object _gate = new();
    private readonly bool[] _isPrepared = new bool[workers.Count];
    private long _nextToMerge;
    private bool _isMerging;
    private bool _hasFailed;

    public void Run(IEnumerable<TItem> items, ParallelOptions parallel)
    {
        var oneAtATime = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneAtATime, parallel, (item, _, position) => Process(item, position));
    }

    private void Process(TItem item, long position)
    {
        try
        {
            if (!WaitForWorker(position)) return;
            workers[WorkerOf(position)].Prepare(item);
            if (HandIn(position)) MergeWhatIsReady();
        }
        catch
        {
            Fail();
            throw;
        }
    }

    private int WorkerOf(long position) => (int)(position % workers.Count);

    /// <summary>False if another thread failed, so that the worker will never be free.</summary>
    private bool WaitForWorker(long position)
    {
        lock (_gate)
        {
            while (position >= _nextToMerge + workers.Count && !_hasFailed) Monitor.Wait(_gate);
            return !_hasFailed;
        }
    }

    /// <summary>Returns whether this thread is now the one that merges.</summary>
    private bool HandIn(long position)
    {
        lock (_gate)
        {
            _isPrepared[WorkerOf(position)] = true;
            if (_isMerging || position != _nextToMerge) return false;
            _isMerging = true;
            return true;
        }
    }

    private void MergeWhatIsReady()
    {
        do workers[WorkerOf(_nextToMerge)].Merge();
        while (FreeWorker());
    }

    /// <summary>Returns whether the next item is ready too.</summary>
    private bool FreeWorker()
    {
        lock (_gate)
        {
            _isPrepared[WorkerOf(_nextToMerge)] = false;
            _nextToMerge++;
            Monitor.PulseAll(_gate);
            _isMerging = _isPrepared[WorkerOf(_nextToMerge)];
            return _isMerging;
        }
    }

    private void Fail()
    {
        lock (_gate)
        {
            _hasFailed = true;
            Monitor.PulseAll(_gate);
        }
    }
}

/// <summary>Where one item at a time is worked on.</summary>
internal interface IOrderedWorker<in TItem>
{
    /// <summary>Runs beside other workers' work.</summary>
    void Prepare(TItem item);

    /// <summary>Hands on what was prepared. No two merges overlap.</summary>
    void Merge();
}
