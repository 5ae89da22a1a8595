using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>The inner loop of annealing, with a run in each lane: propose, evaluate, accept.</summary>
internal sealed unsafe class MetropolisBlock<T> : IDisposable where T : unmanaged, ILanes<T>
{
    // The rows of the state. Six tables with a row for each variable follow them.
    private const int Score = 0, CandidateScore = 1, BestScore = 2, BestAt = 3, Evaluations = 4, Temperature = 5, Luck = 6, Generator = 7;
    private const int FirstTable = Generator + LaneRandom<T>.StateRows;

    private readonly AnnealingSolver _solver;
    private readonly LaneCost<T> _cost;
    private readonly LaneMatrix _state;
    private readonly Search[] _searches;
    private readonly int _variables;
    private readonly nint _stride;
    private readonly double* _current, _candidate, _best, _min, _max, _range;

    public MetropolisBlock(AnnealingSolver solver, Model shape, int lanes)
    {
        _solver = solver;
        _variables = shape.Variables.Length;
        _stride = lanes;
        _searches = new Search[lanes];
        _cost = shape.CreateLanes<T>(lanes);
        _state = new LaneMatrix(FirstTable + 6 * _variables, lanes);
        _current = _state[FirstTable];
        _candidate = _state[FirstTable + _variables];
        _best = _state[FirstTable + 2 * _variables];
        _min = _state[FirstTable + 3 * _variables];
        _max = _state[FirstTable + 4 * _variables];
        _range = _state[FirstTable + 5 * _variables];
    }

    /// <summary>Makes the same number of moves in each of the first <paramref name="lanes"/> lanes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Move(int moves, int lanes)
    {
        for (int move = 1; move <= moves; move++)
        {
            if (_solver.Neighborhood == Neighborhood.SingleVariable) ProposeOne(lanes);
            else ProposeAll(lanes);
            _cost.Score(_candidate, _state[CandidateScore], lanes);
            Accept(lanes, move);
        }
    }

    public double ScoreOf(int lane) => _state[Score][lane];

    public void Load(int lane, AnnealingRun run)
    {
        Search search = _searches[lane] = run.Search;
        _cost.Load(lane, search.Model);
        search.Random.Save((ulong*)_state[Generator] + lane, _stride);
        _state[Score][lane] = run.Score;
        _state[BestScore][lane] = search.BestScore;
        _state[BestAt][lane] = search.BestAt;
        for (int i = 0; i < _variables; i++)
        {
            nint at = i * _stride + lane;
            Variable variable = search.Variables[i];
            _current[at] = run.Point[i];
            _best[at] = search.Best[i];
            _min[at] = variable.Min;
            _max[at] = variable.Max;
            _range[at] = MoveRange.Of(variable, _solver.Range);
        }

        Resume(lane, run);
    }

    public void Resume(int lane, AnnealingRun run)
    {
        _state[Evaluations][lane] = run.Search.Evaluations;
        _state[Temperature][lane] = double.IsNaN(run.Temperature) ? 0 : run.Temperature;
    }

    public void Unload(int lane, AnnealingRun run)
    {
        Search search = run.Search;
        search.Random.Restore((ulong*)_state[Generator] + lane, _stride);
        search.BestScore = _state[BestScore][lane];
        search.BestAt = (long)_state[BestAt][lane];
        for (int i = 0; i < _variables; i++)
        {
            run.Point[i] = (int)_current[i * _stride + lane];
            search.Best[i] = (int)_best[i * _stride + lane];
        }
    }

    public void Shift(int from, int to)
    {
        _state.CopyLane(from, to);
        _searches[to] = _searches[from];
        _cost.Load(to, _searches[to].Model);
    }

    public void Dispose()
    {
        _cost.Dispose();
        _state.Dispose();
    }

    /// <summary>A draw for each variable, then one for the acceptance test.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ProposeAll(int lanes)
    {
        nint stride = _stride, end = _variables * stride;
        double* generator = _state[Generator], luck = _state[Luck];
        bool diagonal = _solver.Neighborhood == Neighborhood.Diagonal;
        for (nint lane = 0; lane < lanes; lane += T.Count)
        {
            var random = new LaneRandom<T>(generator + lane, stride);
            for (nint at = lane; at < end; at += stride)
            {
                T u = random.Next(), range = T.Load(_range + at);
                Step(at, diagonal
                    ? T.Select(T.Less(u, T.Of(0.5)), T.Of(-1), T.Of(1))
                    : T.Floor(u * (range + range + T.Of(1))) - range);
            }

            T.Store(luck + lane, random.Next());
            random.Save(generator + lane, stride);
        }
    }

    /// <summary>Three draws: which variable, how far, and the acceptance test.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ProposeOne(int lanes)
    {
        nint stride = _stride, end = _variables * stride;
        double* generator = _state[Generator], luck = _state[Luck];
        for (nint lane = 0; lane < lanes; lane += T.Count)
        {
            var random = new LaneRandom<T>(generator + lane, stride);
            T chosen = T.Floor(random.Next() * T.Of(_variables)), u = random.Next(), index = T.Of(0);
            for (nint at = lane; at < end; at += stride, index += T.Of(1))
            {
                T range = T.Load(_range + at), step = T.Floor(u * (range + range)) - range;
                Step(at, T.Select(T.Equal(index, chosen), T.Select(T.Less(step, T.Of(0)), step, step + T.Of(1)), T.Of(0)));
            }

            T.Store(luck + lane, random.Next());
            random.Save(generator + lane, stride);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Step(nint at, T step) =>
        T.Store(_candidate + at, T.Min(T.Max(T.Load(_current + at) + step, T.Load(_min + at)), T.Load(_max + at)));

    /// <summary>Accepts when Δ ≤ −T·ln(u), which happens with probability e^(−Δ/T).</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Accept(int lanes, int move)
    {
        nint stride = _stride, end = _variables * stride;
        double* current = _current, candidate = _candidate;
        for (nint lane = 0; lane < lanes; lane += T.Count)
        {
            double* state = _state[0] + lane;
            T score = T.Load(state + Score * stride), proposed = T.Load(state + CandidateScore * stride);
            T temperature = T.Load(state + Temperature * stride), u = T.Of(1) - T.Load(state + Luck * stride);
            T fall = score - proposed, least = temperature * LaneMath<T>.RoughLn(u);

            // The rough logarithm gives the same answer as the true one, except in a close call.
            if (T.Any(T.Less(LaneMath<T>.Abs(fall - least), temperature * T.Of(LaneMath<T>.RoughLnError)))) least = temperature * LaneMath<T>.LnOfNormal(u);

            T accepted = T.LessOrEqual(least, fall);
            T.Store(state + Score * stride, T.Select(accepted, proposed, score));
            for (nint at = lane; at < end; at += stride) T.Store(current + at, T.Select(accepted, T.Load(candidate + at), T.Load(current + at)));
            if (T.Any(T.Less(proposed, T.Load(state + BestScore * stride)))) KeepBest(lane, lanes, move);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void KeepBest(nint lane, int lanes, int move)
    {
        T proposed = T.Load(_state[CandidateScore] + lane), best = T.Load(_state[BestScore] + lane), improved = T.Less(proposed, best);
        if (T.Any(improved & T.LessOrEqual(best - proposed, T.Of(Scores.Tolerance) * LaneMath<T>.Abs(proposed)))) NoteEarlierBests(lane, Math.Min(lanes, lane + T.Count));
        T.Store(_state[BestScore] + lane, T.Select(improved, proposed, best));
        T.Store(_state[BestAt] + lane, T.Select(improved, T.Load(_state[Evaluations] + lane) + T.Of(move), T.Load(_state[BestAt] + lane)));
        for (nint at = lane; at < _variables * _stride; at += _stride)
            T.Store(_best + at, T.Select(improved, T.Load(_candidate + at), T.Load(_best + at)));
    }

    private void NoteEarlierBests(nint first, nint end)
    {
        double* best = _state[BestScore], proposed = _state[CandidateScore];
        for (nint lane = first; lane < end; lane++)
            if (proposed[lane] < best[lane]) _searches[lane].NoteEarlierBest(best[lane], (long)_state[BestAt][lane], proposed[lane]);
    }
}
