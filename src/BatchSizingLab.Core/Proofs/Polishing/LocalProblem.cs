using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>The slopes of the cost and of some conditions at a point, and the conditions' excesses there.</summary>
internal sealed record Linearization(double[] CostSlopes, LinearCondition[] Conditions, double[][] Rows, double[] Excesses);

/// <summary>The problem in its real variables alone, which is smooth because every decision is held, and becomes a condition.</summary>
internal sealed class LocalProblem(ProofProblem problem, WorkBudget work)
{
    // How far inside a strict condition to aim, relative to its sides.
    private const double StrictMargin = 1e-12;

    private readonly ProblemBlock _whole = problem.Whole;
    private readonly Tape _tape = new(problem.Instructions, work);

    // For each dimension that is a decision, its value; NaN where it has none.
    private double[] _decisions = [];

    /// <summary>The dimensions that can move. Slopes and moves are in this order.</summary>
    public int[] Reals { get; } = [.. Enumerable.Range(0, problem.Whole.Dimensions.Length).Where(i => !problem.Whole.Dimensions[i].IsWhole)];

    public Interval[] Bounds { get; } = problem.Bounds().Ranges;

    private Underestimation Estimator => field ??= new Underestimation(_tape);

    public void FixDecisionsAt(double[] point, Enclosure[]? known)
    {
        Array.Fill(_tape.Ranges, Enclosure.Empty);
        foreach (BoxDimension dimension in _whole.Dimensions)
        {
            if (known?[dimension.Position] is { IsFixed: true } range) _tape.Ranges[dimension.Position] = range;
        }

        foreach (int constraint in problem.Constraints) _tape.Ranges[constraint] = Enclosure.Of(1);
        Estimator.Evaluate(_whole, point, _tape.Values);
        _decisions = Array.ConvertAll(_whole.Dimensions, dimension => _tape.Values[dimension.Position]);
    }

    /// <summary>About how far each real variable would have to move to matter.</summary>
    public double[] ScalesAt(double[] point) =>
        Array.ConvertAll(Reals, i => Math.Clamp(Math.Abs(point[i]), 1e-3 * Math.Min(1, Bounds[i].Width), Bounds[i].Width));

    /// <summary>Held within the bounds.</summary>
    public double[] Moved(double[] point, double[] moves)
    {
        double[] moved = [.. point];
        foreach ((int real, int i) in Reals.Index()) moved[i] = Bounds[i].Clamp(point[i] + moves[real]) + 0.0;
        return moved;
    }

    /// <summary>By planes over the box within reach of a point. With no conditions given, it takes those that are open in that box.</summary>
    public Linearization Linearize(double[] point, double[] reach, LinearCondition[]? given = null)
    {
        work.AddBox(_whole);
        double[] lowest = Moved(point, Array.ConvertAll(reach, distance => -distance));
        List<LinearCondition> open = Enclose(lowest, Moved(point, reach));
        List<LinearCondition> conditions = given is null ? open : [.. given];
        Estimator.Evaluate(_whole, point, _tape.Values);

        (int Condition, AffineUnderestimator Plane)[] rows = Estimator.RowsOf(_whole, conditions);
        LinearCondition[] kept = Array.ConvertAll(rows, row => conditions[row.Condition]);
        double[][] slopes = Array.ConvertAll(rows, row => SlopesOf(row.Plane));
        for (int i = 1; i < kept.Length; i++)
        {
            // The two sides of an equation must be the very same line, or they would pinch off every move along it.
            if (kept[i].Decision == kept[i - 1].Decision) slopes[i] = Array.ConvertAll(slopes[i - 1], slope => -slope);
        }

        double[] costSlopes = SlopesOf(Estimator.Under(_whole, [new WeightedTerm(problem.Cost, 1)]));
        return new Linearization(costSlopes, kept, slopes, Array.ConvertAll(kept, ExcessOf));
    }

    /// <summary>The cost, with each condition's excess at its penalty. Call it after <see cref="Linearize"/>.</summary>
    public double Merit(double[] point, LinearCondition[] conditions, double[] penalties)
    {
        Estimator.Evaluate(_whole, point, _tape.Values);
        return _tape.Values[problem.Cost] + conditions.Select((condition, i) => penalties[i] * Math.Max(0, ExcessOf(condition))).Sum();
    }

    private double[] SlopesOf(AffineUnderestimator plane) =>
        Array.ConvertAll(Reals, i => double.IsFinite(plane.Slopes[i]) ? plane.Slopes[i] : 0);

    private double ExcessOf(LinearCondition condition) =>
        condition.ExcessAt(_tape.Values) + (condition.IsStrict ? StrictMargin * condition.SizeIn(_tape.Ranges) : 0);

    private List<LinearCondition> Enclose(double[] lowest, double[] highest)
    {
        var conditions = new List<LinearCondition>();
        int next = 0;
        for (int position = 0; position < _whole.End; position++)
        {
            _tape.Ranges[position] = _tape.Enclose(position);
            if (next == _whole.Dimensions.Length || _whole.Dimensions[next].Position != position) continue;

            if (_whole.Dimensions[next].IsVariable)
            {
                _tape.Ranges[position] = new Enclosure(lowest[next], highest[next]);
            }
            else if (double.IsFinite(_decisions[next]))
            {
                Enclosure held = Enclosure.Of(_decisions[next]);
                LinearCondition.AddAll(conditions, problem, position, held, _tape.Ranges[position]);
                _tape.Ranges[position] = held;
            }

            next++;
        }

        return conditions;
    }
}
