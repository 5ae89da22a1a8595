using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>One run of a <see cref="GeneticSolver"/>.</summary>
internal sealed unsafe class GeneticRun<T>(GeneticSolver solver, Search search) : IDisposable where T : unmanaged, ILanes<T>
{
    private const int Stride = PopulationMatrix.Stride;

    private readonly RandomSource _random = search.Random;
    private readonly int _population = solver.Population;
    private readonly int _variables = search.Variables.Length;
    private readonly ulong _crossover = Xoshiro.Threshold(solver.CrossoverRate);
    private readonly ulong _mutation = Xoshiro.Threshold(solver.MutationRate ?? 1.0 / Math.Max(1, search.Variables.Length));

    private Generation<T> _parents = new(search, solver.Population);
    private Generation<T> _children = new(search, solver.Population);

    // Tournaments draw members by number, and the elite are numbers 0 and up. In a generation's matrix they
    // stand last, so that the children who need evaluating fill whole vectors. This is the place of number 0.
    private int _firstPlace;

    public void Run()
    {
        _parents.EvaluateRandom(_population);
        int bred = _population - solver.Elite;
        while (search.CanEvaluate)
        {
            KeepElite(from: bred);
            for (int child = 0; child < bred; child++) Breed(_children.Points[child]);
            _children.Evaluate(bred);
            (_parents, _children) = (_children, _parents);
            _firstPlace = bred;
        }
    }

    public void Dispose()
    {
        _parents.Dispose();
        _children.Dispose();
    }

    [MethodImpl(AggressiveInlining)]
    private int PlaceOf(int number)
    {
        int place = number + _firstPlace;
        int wraps = place >= _population ? 1 : 0;
        return place - wraps * _population;
    }

    /// <summary>Of equal scores, the lowest number comes first.</summary>
    private void KeepElite(int from)
    {
        if (solver.Elite == 1)
        {
            CopyParent(BestParent(), from);
            return;
        }

        IEnumerable<int> ranked = Enumerable.Range(0, _population).Select(PlaceOf).OrderBy(place => _parents.Scores[place]);
        foreach ((int rank, int parent) in ranked.Take(solver.Elite).Index()) CopyParent(parent, from + rank);
    }

    [MethodImpl(AggressiveOptimization)]
    private int BestParent()
    {
        double[] scores = _parents.Scores;
        int best = PlaceOf(0);
        for (int number = 1; number < _population; number++)
        {
            if (scores[PlaceOf(number)] < scores[best]) best = PlaceOf(number);
        }

        return best;
    }

    private void CopyParent(int parent, int child)
    {
        _children.Points.Copy(child, _parents.Points, parent);
        _children.Scores[child] = _parents.Scores[parent];
    }

    [MethodImpl(AggressiveOptimization)]
    private void Breed(double* child)
    {
        Xoshiro random = _random.State;
        double* first = SelectByTournament(ref random);
        double* second = random.NextIsBelow(_crossover) ? SelectByTournament(ref random) : first;
        _random.State = random;

        for (int next = 0; next < _variables;)
        {
            int mutant = InheritUntilMutation(child, first, second, next);
            if (mutant < _variables) child[mutant * Stride] = Mutated(child[mutant * Stride], search.Variables[mutant]);
            next = mutant + 1;
        }
    }

    /// <summary>
    /// Two draws for each variable: which parent, and whether it mutates. Returns the first that does, or the number of
    /// variables.
    /// </summary>
    /// <remarks>It calls nothing, so the generator stays in registers.</remarks>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int InheritUntilMutation(double* child, double* first, double* second, int from)
    {
        ref Xoshiro state = ref _random.State;
        Xoshiro random = state;
        ulong mutation = _mutation;
        nint toSecond = (nint)(second - first);
        nint end = _variables * Stride;
        nint at = from * Stride;
        for (; at < end; at += Stride)
        {
            // A product in place of a branch, which a fair coin would defeat half the time.
            child[at] = first[at + random.NextCoin() * toSecond];
            if (random.NextIsBelow(mutation)) break;
        }

        state = random;
        return (int)(at / Stride);
    }

    /// <summary>For an integer, a uniform move within the range, never zero.</summary>
    [MethodImpl(AggressiveInlining)]
    private double Mutated(double value, Variable variable)
    {
        if (variable.IsReal)
        {
            OneLane realStep = MoveRange.RealStep(new OneLane(_random.NextDouble()), new OneLane(MoveRange.OfReal(variable, solver.Range)));
            return variable.Clamp(value + realStep.Value);
        }

        int range = MoveRange.Of(variable, solver.Range);
        int draw = _random.NextInteger(-range, range - 1);
        int step = draw + (draw < 0 ? 0 : 1);
        return variable.Clamp(value + step);
    }

    /// <summary>The winner of a tournament.</summary>
    [MethodImpl(AggressiveInlining)]
    private double* SelectByTournament(ref Xoshiro random)
    {
        double[] scores = _parents.Scores;
        int winner = PlaceOf(random.NextIndex(_population));
        for (int round = 1; round < solver.Tournament; round++)
        {
            int rival = PlaceOf(random.NextIndex(_population));
            int wins = scores[rival] < scores[winner] ? 1 : 0;
            winner += wins * (rival - winner);
        }

        return _parents.Points[winner];
    }
}
