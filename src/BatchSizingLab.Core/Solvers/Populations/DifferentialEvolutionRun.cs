using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// One run of a <see cref="DifferentialEvolutionSolver"/>, with a member in each lane. Only mutants, which read other lanes, are
/// scalar.
/// </summary>
internal sealed unsafe class DifferentialEvolutionRun<T> : IDisposable where T : unmanaged, ILanes<T>
{
    private const int Stride = PopulationMatrix.Stride;

    // A trial that changes less of a point than this is quicker to follow variable by variable than in lanes.
    private const double SmallShare = 0.2;

    private readonly DifferentialEvolutionSolver _solver;
    private readonly Search _search;
    private readonly RandomSource _random;
    private readonly RelaxedVariable[] _variables;
    private readonly int _population;
    private readonly bool _changesFew;
    private readonly TrialPlans<T> _plans;
    private readonly Generation<T> _evaluated;

    // Between generations, each trial is a copy of its member.
    private readonly PopulationMatrix _members;
    private readonly PopulationMatrix _trials;
    private readonly double[] _scores;

    public DifferentialEvolutionRun(DifferentialEvolutionSolver solver, Search search)
    {
        _solver = solver;
        _search = search;
        _random = search.Random;
        _variables = RelaxedVariable.AllOf(search);
        _population = solver.Population;

        // Exponential crossover takes 1/(1 − CR) variables on average.
        _changesFew = solver.Crossover == Crossover.Exponential && SmallShare * _variables.Length * (1 - solver.CrossoverRate) > 1;
        _plans = new TrialPlans<T>(solver, search);
        _members = new PopulationMatrix(_population, _variables.Length);
        _trials = new PopulationMatrix(_population, _variables.Length);
        _scores = [.. Enumerable.Repeat(double.PositiveInfinity, PopulationMatrix.WholeBlocks(_population))];
        _evaluated = new Generation<T>(search, _population);
    }

    public void Run()
    {
        // The first trials are random, and have no member to beat.
        for (int member = 0; member < _population; member++) Initialize(member);
        FillSpareLanes();
        EvaluateAndSelect();
        while (_search.CanEvaluate)
        {
            MakeTrials();
            if (_changesFew) EvaluateAndSelectChanges();
            else EvaluateAndSelect();
        }
    }

    public void Dispose()
    {
        _plans.Dispose();
        _members.Dispose();
        _trials.Dispose();
        _evaluated.Dispose();
    }

    private void Initialize(int member)
    {
        foreach ((int i, RelaxedVariable variable) in _variables.Index())
            _trials[member][i * Stride] = variable.PositionAt(_random.NextDouble());
    }

    /// <summary>They are scored with the others, and a formula's series are known to be short only within the bounds.</summary>
    private void FillSpareLanes()
    {
        for (int spare = _population; spare < _scores.Length; spare++) _trials.Copy(spare, _trials, original: 0);
    }

    [MethodImpl(AggressiveOptimization)]
    private void MakeTrials()
    {
        _plans.Draw();
        for (int member = 0; member < _population; member++) Mutate(member);
        if (_solver.Crossover != Crossover.Binomial) return;

        for (int first = 0; first < _population; first += T.Count) CrossBinomially(first);
    }

    [MethodImpl(AggressiveOptimization)]
    private void EvaluateAndSelect()
    {
        for (int first = 0; first < _population; first += Stride) Round(first);
        _evaluated.Evaluate(_population);
        for (int first = 0; first < _population; first += T.Count) Select(first);
    }

    /// <summary>
    /// As <see cref="EvaluateAndSelect"/>, but it touches only the variables of each plan. The points then stay those of the
    /// members.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void EvaluateAndSelectChanges()
    {
        _evaluated.Evaluate(_population);
        for (int member = 0; member < _population; member++)
        {
            bool wins = _evaluated.Scores[member] <= _scores[member];
            if (wins) _scores[member] = _evaluated.Scores[member];
            KeepSurvivor(member, wins ? _trials[member] : _members[member]);
        }
    }

    /// <summary>Gives a member, its trial and its point the survivor's value for each variable of the plan.</summary>
    [MethodImpl(AggressiveInlining)]
    private void KeepSurvivor(int member, double* survivor)
    {
        double* kept = _members[member];
        double* trial = _trials[member];
        double* point = _evaluated.Points[member];
        RelaxedVariable[] variables = _variables;
        for ((nint i, nint left) = _plans.VariablesOf(member); left > 0; left--)
        {
            nint at = i * Stride;
            double position = survivor[at];
            kept[at] = position;
            trial[at] = position;
            point[at] = variables[i].ValueAt(position);
            i = Next(i, variables.Length);
        }
    }

    /// <summary>The variables are a ring. A mask takes the place of a branch that would often be mispredicted.</summary>
    [MethodImpl(AggressiveInlining)]
    private static nint Next(nint variable, int variables) => (variable + 1) & ((variable + 1 - variables) >> 63);

    /// <summary>
    /// Gives a trial the mutant's value for each variable of its plan, or a random one where that is beyond a bound.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Mutate(int member)
    {
        (int a, int b, int c) = _plans.OthersOf(member);
        double* basis = _members[a];
        double* plus = _members[b];
        double* minus = _members[c];
        double* trial = _trials[member];
        double* point = _evaluated.Points[member];
        bool setsPoint = _changesFew;
        double weight = _solver.DifferentialWeight;
        RelaxedVariable[] variables = _variables;

        for ((nint i, nint left) = _plans.VariablesOf(member); left > 0; left--)
        {
            nint at = i * Stride;
            double position = basis[at] + weight * (plus[at] - minus[at]);
            ref readonly RelaxedVariable variable = ref variables[i];
            trial[at] = position;

            // Clamping would gather members on a bound, where they have no differences left.
            if (position < variable.Lower || position > variable.Upper) trial[at] = variable.PositionAt(_random.NextDouble());
            if (setsPoint) point[at] = variable.ValueAt(trial[at]);
            i = Next(i, variables.Length);
        }
    }

    /// <summary>With a draw for each variable, gives some back to the members of one vector; never the first of a plan.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void CrossBinomially(int first)
    {
        double* members = _members[first];
        double* trials = _trials[first];
        T forced = _plans.FirstVariables(first);
        T rate = T.Of(_solver.CrossoverRate);
        for (int i = 0, at = 0; i < _variables.Length; i++, at += Stride)
        {
            T isCrossed = T.Less(_plans.DrawFor(first), rate) | T.Equal(forced, T.Of(i));
            T.Store(trials + at, T.Select(isCrossed, T.Load(trials + at), T.Load(members + at)));
        }
    }

    /// <summary>Makes the points of one block of trials.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Round(int first)
    {
        double* trials = _trials[first];
        double* points = _evaluated.Points[first];
        foreach (ref readonly RelaxedVariable variable in _variables.AsSpan())
        {
            if (variable.IsReal)
            {
                for (int lane = 0; lane < Stride; lane += T.Count) T.Store(points + lane, T.Load(trials + lane));
            }
            else
            {
                for (int lane = 0; lane < Stride; lane += T.Count) T.Store(points + lane, RelaxedVariable.Rounded(T.Load(trials + lane)));
            }

            trials += Stride;
            points += Stride;
        }
    }

    /// <summary>
    /// A trial that ties replaces its member, so that the population drifts across the plateaus that rounding makes.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Select(int first)
    {
        T wins;
        fixed (double* score = &_scores[first], trialScore = &_evaluated.Scores[first])
        {
            wins = T.LessOrEqual(T.Load(trialScore), T.Load(score));
            T.Store(score, T.Select(wins, T.Load(trialScore), T.Load(score)));
        }

        double* members = _members[first];
        double* trials = _trials[first];
        for (nint at = 0, end = _variables.Length * Stride; at < end; at += Stride)
        {
            T survivor = T.Select(wins, T.Load(trials + at), T.Load(members + at));
            T.Store(members + at, survivor);
            T.Store(trials + at, survivor);
        }
    }
}
