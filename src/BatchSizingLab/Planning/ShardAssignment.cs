using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Journal;

namespace BatchSizingLab.Planning;

/// <summary>
/// Assigns a plan's work to shards: each chunk of a few work items goes to the shard with the least effort so far.
/// The journal has no say, so shards agree on the assignment whenever each of them starts.
/// </summary>
internal sealed class ShardAssignment
{
    // Chunks are made small enough that each shard gets about this many.
    private const long ChunksPerShard = 64;

    private readonly PriorityQueue<int, (double Effort, int Shard)> _byEffort = new();
    private readonly Dictionary<SolverVariant, long> _nextTurn = [];
    private readonly long _runsOfSolver;

    public ShardAssignment(Experiment experiment, int shards)
    {
        RunsInChunk = (int)Math.Clamp(experiment.Runs / (ChunksPerShard * shards), 1, RecordFormat.Slots);
        _runsOfSolver = experiment.Instances.Count * experiment.Seeds.Count * experiment.Replications;
        for (int shard = 1; shard <= shards; shard++) _byEffort.Enqueue(shard, (0, shard));
    }

    public int RunsInChunk { get; }

    /// <summary>Returns the shard that takes the next chunk.</summary>
    public int Give(double effort)
    {
        if (_byEffort.Count == 1) return 1;
        _byEffort.TryPeek(out int shard, out (double Effort, int Shard) least);
        _byEffort.DequeueEnqueue(shard, (least.Effort + effort, shard));
        return shard;
    }

    /// <summary>Returns the shard that takes a solver's next run, where its time is unknown: each gets as many of them.</summary>
    public int GiveInTurn(SolverVariant solver)
    {
        int shards = _byEffort.Count;
        if (shards == 1) return 1;

        // A solver begins where the one before it will end, so that few runs of many solvers are spread too.
        long turn = _nextTurn.GetValueOrDefault(solver, _nextTurn.Count * _runsOfSolver);
        _nextTurn[solver] = turn + 1;

        // Each lap begins one shard later, so that none always meets the same step of a sweep.
        return (int)((turn + turn / shards) % shards) + 1;
    }
}
