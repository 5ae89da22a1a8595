using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>The inner loop of annealing, with a run in each lane: propose, evaluate, accept.</summary>
internal sealed unsafe class MetropolisBlock<T> : IDisposable where T : unmanaged, ILanes<T>
{
    // The rows of the state. Tables with a row for each variable follow them.
    private const int Score = 0;
    private const int CandidateScore = 1;
    private const int BestScore = 2;
    private const int BestAt = 3;
    private const int Evaluations = 4;
    private const int Temperature = 5;
    private const int AcceptanceDraw = 6;
    private const int Target = 7;
    private const int Generator = 8;
    private const int FirstTable = Generator + LaneRandom<T>.StateRows;
    private const int Tables = 6;

    private readonly AnnealingSolver _solver;
    private readonly LaneCost<T> _cost;
    private readonly LaneMatrix _state;
    private readonly Search[] _searches;
    private readonly int _variables;
    private readonly nint _stride;

    // The same in every lane.
    private readonly bool _hasReals;
    private readonly bool[] _isReal;

    // The tables. A lane's value of variable i is at i * _stride + lane.
    private readonly double* _current;
    private readonly double* _candidate;
    private readonly double* _best;
    private readonly double* _min;
    private readonly double* _max;
    private readonly double* _range;

    public MetropolisBlock(AnnealingSolver solver, Model shape, int lanes)
    {
        _solver = solver;
        _variables = shape.Variables.Length;
        _stride = lanes;
        _hasReals = shape.HasRealVariables;
        _isReal = _hasReals ? [.. shape.Variables.Select(variable => variable.IsReal)] : [];
        _searches = new Search[lanes];
        _cost = shape.CreateLanes<T>(lanes);
        _state = new LaneMatrix(FirstTable + Tables * _variables, lanes);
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
            else if (_hasReals) ProposeAllWithReals(lanes);
            else ProposeAll(lanes);
            _cost.Score(_candidate, _state[CandidateScore], lanes);
            Accept(lanes, move);
        }
    }

    public double ScoreOf(int lane) => _state[Score][lane];

    /// <summary>Puts a run in a lane.</summary>
    public void Load(int lane, AnnealingRun run)
    {
        Search search = run.Search;
        _searches[lane] = search;
        _cost.Load(lane, search.Model);
        search.Random.Save((ulong*)_state[Generator] + lane, _stride);
        _state[Score][lane] = run.Score;
        _state[BestScore][lane] = search.BestScore;
        _state[BestAt][lane] = search.BestAt;
        _state[Target][lane] = search.Target;
        for (int i = 0; i < _variables; i++)
        {
            nint at = i * _stride + lane;
            Variable variable = search.Variables[i];
            _current[at] = run.Point[i];
            _best[at] = search.BestValue(i);
            _min[at] = variable.Lower;
            _max[at] = variable.Upper;
            _range[at] = variable.IsReal ? MoveRange.OfReal(variable, _solver.Range) : MoveRange.Of(variable, _solver.Range);
        }

        Resume(lane, run);
    }

    /// <summary>Tells a lane what its run's outer loop has changed.</summary>
    public void Resume(int lane, AnnealingRun run)
    {
        _state[Evaluations][lane] = run.Search.Evaluations;
        _state[Temperature][lane] = double.IsNaN(run.Temperature) ? 0 : run.Temperature;
    }

    /// <summary>Brings a run up to date with its lane, which it may go on using.</summary>
    public void Unload(int lane, AnnealingRun run)
    {
        Search search = run.Search;
        search.Random.Restore((ulong*)_state[Generator] + lane, _stride);
        search.BestScore = _state[BestScore][lane];
        search.BestAt = (long)_state[BestAt][lane];
        for (int i = 0; i < _variables; i++)
        {
            run.Point[i] = _current[i * _stride + lane];
            search.SetBestValue(i, _best[i * _stride + lane]);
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

    [MethodImpl(AggressiveInlining)]
    private static T BoxStep(T u, T range) => T.Floor(u * (range + range + T.Of(1))) - range;

    [MethodImpl(AggressiveInlining)]
    private static T DiagonalStep(T u) => T.Select(T.Less(u, T.Of(0.5)), T.Of(-1), T.Of(1));

    /// <summary>The draw is from −range to range − 1; the step skips zero.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T NonZeroStep(T u, T range)
    {
        T draw = T.Floor(u * (range + range)) - range;
        return T.Select(T.Less(draw, T.Of(0)), draw, draw + T.Of(1));
    }

    /// <summary>A draw for each variable, then one for the acceptance test.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ProposeAll(int lanes)
    {
        nint stride = _stride;
        nint end = _variables * stride;
        double* generator = _state[Generator];
        double* acceptanceDraw = _state[AcceptanceDraw];
        bool isDiagonal = _solver.Neighborhood == Neighborhood.Diagonal;
        for (nint lane = 0; lane < lanes; lane += T.Count)
        {
            var random = new LaneRandom<T>(generator + lane, stride);
            for (nint at = lane; at < end; at += stride)
            {
                T u = random.Next();
                T range = T.Load(_range + at);
                SetCandidate(at, isDiagonal ? DiagonalStep(u) : BoxStep(u, range));
            }

            T.Store(acceptanceDraw + lane, random.Next());
            random.Save(generator + lane, stride);
        }
    }

    /// <summary>Three draws: which variable, how far, and the acceptance test.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ProposeOne(int lanes)
    {
        nint stride = _stride;
        nint end = _variables * stride;
        double* generator = _state[Generator];
        double* acceptanceDraw = _state[AcceptanceDraw];
        bool hasReals = _hasReals;
        for (nint lane = 0; lane < lanes; lane += T.Count)
        {
            var random = new LaneRandom<T>(generator + lane, stride);
            T chosen = T.Floor(random.Next() * T.Of(_variables));
            T u = random.Next();
            T variable = T.Of(0);
            for (nint i = 0, at = lane; at < end; i++, at += stride)
            {
                T isChosen = T.Equal(variable, chosen);
                T range = T.Load(_range + at);
                T step = hasReals && _isReal[i] ? MoveRange.RealStep(u, range) : NonZeroStep(u, range);
                SetCandidate(at, T.Select(isChosen, step, T.Of(0)));
                variable += T.Of(1);
            }

            T.Store(acceptanceDraw + lane, random.Next());
            random.Save(generator + lane, stride);
        }
    }

    /// <summary>
    /// As <see cref="ProposeAll"/>, after one more draw that makes half the moves fine ones: the integers stay, and the real steps
    /// shrink by one random factor. Without those, some variable's long step would spoil nearly every move near an optimum.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void ProposeAllWithReals(int lanes)
    {
        double* generator = _state[Generator];
        bool isDiagonal = _solver.Neighborhood == Neighborhood.Diagonal;
        for (nint lane = 0; lane < lanes; lane += T.Count)
        {
            var random = new LaneRandom<T>(generator + lane, _stride);
            T kind = random.Next();
            T isCoarse = T.LessOrEqual(T.Of(0.5), kind);
            T factor = T.Select(isCoarse, T.Of(1), MoveRange.RealStep(kind, T.Of(-1)));
            for (int i = 0; i < _variables; i++)
            {
                nint at = i * _stride + lane;
                T u = random.Next();
                T range = T.Load(_range + at);
                if (_isReal[i]) SetCandidate(at, factor * MoveRange.RealStep(u, range));
                else SetCandidate(at, isCoarse & (isDiagonal ? DiagonalStep(u) : BoxStep(u, range)));
            }

            T.Store(_state[AcceptanceDraw] + lane, random.Next());
            random.Save(generator + lane, _stride);
        }
    }

    /// <summary>The current value and a step, clamped to the bounds.</summary>
    [MethodImpl(AggressiveInlining)]
    private void SetCandidate(nint at, T step) =>
        T.Store(_candidate + at, T.Min(T.Max(T.Load(_current + at) + step, T.Load(_min + at)), T.Load(_max + at)));

    /// <summary>Accepts when Δ ≤ −T·ln(u), which happens with probability e^(−Δ/T).</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Accept(int lanes, int move)
    {
        nint stride = _stride;
        nint end = _variables * stride;
        double* current = _current;
        double* candidate = _candidate;
        for (nint lane = 0; lane < lanes; lane += T.Count)
        {
            double* state = _state[0] + lane;
            T score = T.Load(state + Score * stride);
            T proposed = T.Load(state + CandidateScore * stride);
            T temperature = T.Load(state + Temperature * stride);
            T u = T.Of(1) - T.Load(state + AcceptanceDraw * stride);
            T fall = score - proposed;

            // The rough logarithm gives the same answer as the true one, except in a close call.
            T leastFall = temperature * LaneMath<T>.RoughLn(u);
            T isCloseCall = T.Less(LaneMath<T>.Abs(fall - leastFall), temperature * T.Of(LaneMath<T>.RoughLnError));
            if (T.Any(isCloseCall)) leastFall = temperature * LaneMath<T>.LnOfNormal(u);

            T isAccepted = T.LessOrEqual(leastFall, fall);
            T.Store(state + Score * stride, T.Select(isAccepted, proposed, score));
            for (nint at = lane; at < end; at += stride)
                T.Store(current + at, T.Select(isAccepted, T.Load(candidate + at), T.Load(current + at)));

            T isBest = T.Less(proposed, T.Load(state + BestScore * stride));
            if (T.Any(isBest)) KeepBest(lane, lanes, move);
        }
    }

    /// <summary>For the vector that starts at <paramref name="lane"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void KeepBest(nint lane, int lanes, int move)
    {
        T proposed = T.Load(_state[CandidateScore] + lane);
        T best = T.Load(_state[BestScore] + lane);
        T isBest = T.Less(proposed, best);
        T isTie = T.LessOrEqual(best - proposed, T.Of(Scores.Tolerance) * LaneMath<T>.Abs(proposed));
        T isAtTarget = T.LessOrEqual(proposed, T.Load(_state[Target] + lane));
        if (_hasReals || T.Any(isBest & (isTie | isAtTarget))) NoteNewBests(lane, Math.Min(lanes, lane + T.Count), move);

        T.Store(_state[BestScore] + lane, T.Select(isBest, proposed, best));
        T evaluation = T.Load(_state[Evaluations] + lane) + T.Of(move);
        T.Store(_state[BestAt] + lane, T.Select(isBest, evaluation, T.Load(_state[BestAt] + lane)));
        for (nint at = lane; at < _variables * _stride; at += _stride)
            T.Store(_best + at, T.Select(isBest, T.Load(_candidate + at), T.Load(_best + at)));
    }

    private void NoteNewBests(nint first, nint end, int move)
    {
        double* best = _state[BestScore];
        double* bestAt = _state[BestAt];
        double* proposed = _state[CandidateScore];
        for (nint lane = first; lane < end; lane++)
        {
            if (!(proposed[lane] < best[lane])) continue;

            long evaluation = (long)_state[Evaluations][lane] + move;
            _searches[lane].NoteNewBest(new Improvement((long)bestAt[lane], best[lane]), new Improvement(evaluation, proposed[lane]));
        }
    }
}
