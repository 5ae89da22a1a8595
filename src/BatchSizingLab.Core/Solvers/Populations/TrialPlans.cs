using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// What each member's next trial of differential evolution is made of: three other members, and a run of variables in a ring.
/// They are drawn in lanes, from a generator for each member, so width changes nothing.
/// </summary>
internal sealed unsafe class TrialPlans<T> : IDisposable where T : unmanaged, ILanes<T>
{
    // The rows of a plan. The mutant is Basis + F·(Plus − Minus).
    private const int Basis = 0;
    private const int Plus = 1;
    private const int Minus = 2;
    private const int First = 3;
    private const int Length = 4;
    private const int Member = 5;
    private const int Generator = 6;

    private readonly LaneMatrix _rows;
    private readonly int _population;
    private readonly int _variables;

    // Null where every run holds all the variables.
    private readonly double? _lnOfRate;

    /// <summary>One draw of the run seeds each member's generator.</summary>
    public TrialPlans(DifferentialEvolutionSolver solver, Search search)
    {
        _population = solver.Population;
        _variables = search.Variables.Length;
        bool endsEarly = solver.Crossover == Crossover.Exponential && solver.CrossoverRate < 1;
        _lnOfRate = endsEarly ? ScalarMath.Ln(solver.CrossoverRate) : null;
        _rows = new LaneMatrix(Generator + LaneRandom<T>.StateRows, PopulationMatrix.WholeBlocks(_population));
        for (int member = 0; member < _population; member++)
        {
            _rows[Member][member] = member;
            new Xoshiro(search.Random.State.NextBits()).Save((ulong*)_rows[Generator] + member, _rows.Lanes);
        }
    }

    /// <summary>Five draws for each member.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Draw()
    {
        for (int lane = 0; lane < _population; lane += T.Count)
        {
            var random = new LaneRandom<T>(_rows[Generator] + lane, _rows.Lanes);
            T member = T.Load(_rows[Member] + lane);

            // Each is drawn among the members that are left.
            T basis = T.Floor(random.Next() * T.Of(_population - 1));
            T plus = T.Floor(random.Next() * T.Of(_population - 2));
            T minus = T.Floor(random.Next() * T.Of(_population - 3));
            T.Store(_rows[Basis] + lane, Skipping(basis, member));
            T.Store(_rows[Plus] + lane, Skipping(Skipping(plus, basis), member));
            T.Store(_rows[Minus] + lane, Skipping(Skipping(Skipping(minus, plus), basis), member));

            T.Store(_rows[First] + lane, T.Floor(random.Next() * T.Of(_variables)));
            T.Store(_rows[Length] + lane, LengthAt(random.Next()));
            random.Save(_rows[Generator] + lane, _rows.Lanes);
        }
    }

    /// <summary>One more draw for each member in the vector that starts at <paramref name="first"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public T DrawFor(int first)
    {
        var random = new LaneRandom<T>(_rows[Generator] + first, _rows.Lanes);
        T u = random.Next();
        random.Save(_rows[Generator] + first, _rows.Lanes);
        return u;
    }

    [MethodImpl(AggressiveInlining)]
    public T FirstVariables(int first) => T.Load(_rows[First] + first);

    [MethodImpl(AggressiveInlining)]
    public (int Basis, int Plus, int Minus) OthersOf(int member) => (At(Basis, member), At(Plus, member), At(Minus, member));

    [MethodImpl(AggressiveInlining)]
    public (nint First, nint Length) VariablesOf(int member) => (At(First, member), At(Length, member));

    public void Dispose() => _rows.Dispose();

    /// <summary>Moves an index that was drawn from one fewer past one that is taken.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Skipping(T index, T taken) => index + (T.LessOrEqual(taken, index) & T.Of(1));

    /// <summary>A run goes on past its kth variable with chance CR^k, so one draw does for the textbook's draw at each.</summary>
    [MethodImpl(AggressiveInlining)]
    private T LengthAt(T u)
    {
        if (_lnOfRate is not { } lnOfRate) return T.Of(_variables);

        T further = T.Floor(LaneMath<T>.LnOfNormal(T.Of(1) - u) / T.Of(lnOfRate));
        return T.Min(T.Of(1) + further, T.Of(_variables));
    }

    [MethodImpl(AggressiveInlining)]
    private int At(int row, int member) => double.ConvertToIntegerNative<int>(_rows[row][member]);
}
