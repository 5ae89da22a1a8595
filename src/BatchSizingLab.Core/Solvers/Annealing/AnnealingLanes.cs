using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Keeps the lanes of a <see cref="MetropolisBlock{T}"/> full: when a run ends, the next one takes its place.</summary>
internal sealed class AnnealingLanes<T> : IDisposable where T : unmanaged, ILanes<T>
{
    // Bounds the time between two looks at the cancellation token.
    private const int MostMovesAtOnce = 1024;

    private const int LanesInWidestVector = 8;

    private readonly MetropolisBlock<T> _block;
    private readonly AnnealingRun[] _runs;
    private int _active;

    // What one lane has cost since the block was made. A run is charged the rise while it holds its lane.
    private double _ticksOfLane;

    public AnnealingLanes(AnnealingSolver solver, Model shape)
    {
        // Several vectors hide each other's latency. With many variables one has work enough, and stays in the cache.
        int vectors = shape.Variables.Length switch
        {
            <= 6 => 8,
            <= 24 => 4,
            _ => 1,
        };
        _runs = new AnnealingRun[vectors * LanesInWidestVector];
        _block = new MetropolisBlock<T>(solver, shape, _runs.Length);
    }

    public void Run(IEnumerable<AnnealingRun> runs, Action<int, Solution> finished)
    {
        foreach (AnnealingRun run in runs)
        {
            if (run.Stop is { } reason)
            {
                finished(run.Id, run.Search.Finish(reason));
                continue;
            }

            run.Search.Ticks -= _ticksOfLane;
            _runs[_active] = run;
            _block.Load(_active, run);
            _active++;
            while (_active == _runs.Length) Advance(finished);
        }

        while (_active > 0) Advance(finished);
    }

    public void Dispose() => _block.Dispose();

    /// <summary>Moves every run until the first of them needs attention, and lets go those that have ended.</summary>
    private void Advance(Action<int, Solution> finished)
    {
        Search first = _runs[0].Search;
        first.Cancellation.ThrowIfCancellationRequested();
        long start = first.Clock.GetTimestamp();
        bool hasAnyEnded = Move();

        // A vector's idle lanes take their share, so that a run's time does not depend on how many others there were.
        int lanesComputed = (_active + T.Count - 1) / T.Count * T.Count;
        _ticksOfLane += (first.Clock.GetTimestamp() - start) / (double)lanesComputed;
        if (hasAnyEnded) Release(finished);
    }

    /// <summary>Returns whether a run has ended.</summary>
    private bool Move()
    {
        long moves = MostMovesAtOnce;
        for (int lane = 0; lane < _active; lane++) moves = Math.Min(moves, _runs[lane].MovesAhead);
        _block.Move((int)moves, _active);

        bool hasAnyEnded = false;
        for (int lane = _active - 1; lane >= 0; lane--)
        {
            Attend(lane, _runs[lane], moves);
            hasAnyEnded |= _runs[lane].Stop is not null;
        }

        return hasAnyEnded;
    }

    private void Release(Action<int, Solution> finished)
    {
        for (int lane = _active - 1; lane >= 0; lane--)
        {
            AnnealingRun run = _runs[lane];
            if (run.Stop is not { } reason) continue;

            _block.Unload(lane, run);
            run.Search.Ticks += _ticksOfLane;
            finished(run.Id, run.Search.Finish(reason));
            Vacate(lane);
        }
    }

    /// <summary>The last run takes the lane, so that the active lanes stay together.</summary>
    private void Vacate(int lane)
    {
        _active--;
        _runs[lane] = _runs[_active];
        _block.Shift(_active, lane);
    }

    /// <summary>Shows the run to its observer, and ends its stage, if either is due.</summary>
    private void Attend(int lane, AnnealingRun run, long moves)
    {
        run.Search.Evaluations += moves;
        run.Score = _block.ScoreOf(lane);
        if (run.Search.Observer?.Next == run.Search.Evaluations)
        {
            _block.Unload(lane, run);
            run.Search.Show(run.Temperature, run.Point, run.Score);
        }

        if (run.IsStageOver && Scores.IsFeasible(run.Score))
        {
            run.Cool();
        }
        else if (run.IsStageOver)
        {
            _block.Unload(lane, run);
            run.SeekFeasibility();
            _block.Load(lane, run);
        }

        _block.Resume(lane, run);
    }
}
