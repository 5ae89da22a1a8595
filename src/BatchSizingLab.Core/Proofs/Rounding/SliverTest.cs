using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Finds slivers: points whose decisions have outcomes that they have together only through rounding. `D * T &lt; W` and `T >= W / D`
/// are rounded differently, so a few doubles make both true, or both false. Outcomes are real if, somewhere close by, they all hold
/// and each strict one does so with room to spare.
/// </summary>
internal sealed class SliverTest(ProofProblem problem)
{
    // Shares of a real variable's size. Thresholds that are closer than the first are one, or than the second where a comparison's
    // own rounding is as coarse as that. Room is looked for within the third.
    private const double Resolution = 1e-12;
    public const double CoarsestResolution = 1e-9;
    public const double Reach = 1e-7;

    // One distance is well clear of another if it is so many times as long.
    private const double Clearance = 4;

    private readonly ProblemBlock _whole = problem.Whole;
    private readonly Tape _tape = new(problem.Instructions, new WorkBudget(problem.Instructions.Length, CancellationToken.None));

    private BoundPropagation Propagation => field ??= new BoundPropagation(problem, _tape);

    /// <summary>
    /// Whether a box, with its decisions held to their ranges, is a sliver. Only thresholds near the guess are tried.
    /// </summary>
    public bool IsSliver(Interval[] ranges, double[] guess)
    {
        double[] point = problem.PointOf(guess);
        double[] errors = problem.Model.SharesOfSize(point, Resolution);
        var resolved = ErrorAnalysis.At(problem.Instructions, point, [], errors);
        var rounded = ErrorAnalysis.At(problem.Instructions, point, []);

        int[] near = [.. problem.RealDecisions.Where(dimension => IsNearThreshold(dimension, resolved))];
        if (near.Length == 0) return false;

        Box around = Around(ranges, point);
        if (!Propagation.Run(around, cutoff: double.PositiveInfinity)) return true;

        double coarseness = near.Max(dimension => Coarseness(dimension, resolved, rounded));
        List<LinearCondition> all = Propagation.Conditions(_whole);
        var displacement = new Displacement(problem, point, Reach);
        foreach (int dimension in near)
        {
            // Where the variables hardly move a decision's sides, a lack of room shows nothing.
            double margin = coarseness * ErrorOfSides(dimension, resolved);
            if (!(displacement.Of(DecisionOf(dimension).Operands) > Clearance * margin)) continue;

            bool LacksRoom(LinearCondition strict) => RoomOf(strict, all, around) <= margin;
            if (StrictConditions(dimension).Any(alternatives => alternatives.All(LacksRoom))) return true;
        }

        return false;
    }

    /// <summary>Points close by at which a point's strict comparisons may have room: the best for each, and their mean.</summary>
    public List<double[]> RoomiestPointsNear(double[] point)
    {
        double[] values = Interpreter.Values(problem.Instructions, point, []);
        foreach (int constraint in problem.Constraints) values[constraint] = 1;
        Box around = Around(Array.ConvertAll(_whole.Dimensions, dimension => (Interval)values[dimension.Position]), point);
        if (!Propagation.Run(around, cutoff: double.PositiveInfinity)) return [];

        List<LinearCondition> all = Propagation.Conditions(_whole);
        IEnumerable<Underestimate?> estimates =
            all.Where(condition => condition.IsStrict).Select(strict => Loosest(strict, all, around));
        List<double[]> points = [.. estimates.OfType<Underestimate>().Select(estimate => problem.PointOf(estimate.Lowest))];
        if (points.Count > 1)
            points.Insert(0, [.. point.Select((value, row) => value + points.Average(each => each[row] - value))]);
        return points;
    }

    private static WeightedTerm[] DifferenceOf(LinearCondition condition)
    {
        WeightedTerm[] sides = [new(condition.Lesser, 1), new(condition.Greater, -1)];
        return Array.FindAll(sides, side => side.Position != LinearCondition.Nothing);
    }

    /// <summary>With the real variables free to move a little, and so the sides of kinks.</summary>
    private Box Around(Interval[] ranges, double[] point)
    {
        double[] reach = problem.Model.SharesOfSize(point, Reach);
        Box around = problem.Bounds();
        foreach ((int i, BoxDimension dimension) in _whole.Dimensions.Index())
        {
            if (!dimension.IsWhole)
                around.Ranges[i] = (ranges[i] + Interval.PlusOrMinus(reach[dimension.Row])).HeldWithin(around.Ranges[i]);
            else if (problem.Instructions[dimension.Position].Operation != Operation.Below) around.Ranges[i] = ranges[i];
        }

        return around;
    }

    private Instruction DecisionOf(int dimension) => problem.Instructions[_whole.Dimensions[dimension].Position];

    private double ErrorOfSides(int dimension, ErrorAnalysis analysis) =>
        DecisionOf(dimension).Operands.Sum(side => analysis.Errors[side]);

    private bool IsNearThreshold(int dimension, ErrorAnalysis resolved)
    {
        double error = ErrorOfSides(dimension, resolved);
        return double.IsFinite(error)
            && ProofProblem.DistanceToThreshold(DecisionOf(dimension), resolved.Values) <= error * Reach / Resolution;
    }

    /// <summary>How many times the resolution it takes to get well clear of all that a decision forgives; at least 1.</summary>
    private double Coarseness(int dimension, ErrorAnalysis resolved, ErrorAnalysis rounded)
    {
        double rounding = ErrorOfSides(dimension, rounded);
        double forgiven = ComparisonTolerance.MostForgiven(rounded.Values[DecisionOf(dimension).Operands[0]], rounding);
        double perResolution = ErrorOfSides(dimension, resolved) - rounding;
        return perResolution > 0 ? Math.Clamp(Clearance * forgiven / perResolution, 1, CoarsestResolution / Resolution) : 1;
    }

    /// <summary>What a decision's range needs: of each list, one condition with room. `!=` has a choice of two.</summary>
    private IEnumerable<LinearCondition[]> StrictConditions(int dimension)
    {
        int position = _whole.Dimensions[dimension].Position;
        Instruction decision = problem.Instructions[position];
        Enclosure held = _tape.Ranges[position];
        if (held.MayBeNaN || !held.IsFinite) return [];

        bool saysUnequal = held.IsFixed && (decision.Operation, held.Low) is (Operation.Equal, 0) or (Operation.NotEqual, 1);
        var conditions = new List<LinearCondition>();
        if (saysUnequal)
        {
            (int a, int b) = (decision.Operands[0], decision.Operands[1]);
            return [[new(2 * position, a, b, Limit: 0, IsStrict: true), new(2 * position + 1, b, a, Limit: 0, IsStrict: true)]];
        }

        LinearCondition.AddAll(conditions, problem, position, held, free: Enclosure.Anything);
        return conditions.Where(condition => condition.IsStrict).Select(condition => new[] { condition });
    }

    /// <summary>No point of the box that meets the other conditions has more to spare on this one.</summary>
    private double RoomOf(LinearCondition strict, List<LinearCondition> all, Box box)
    {
        double leastByRanges = DifferenceOf(strict)
            .Sum(side => side.Weight > 0 ? _tape.Ranges[side.Position].Low : -_tape.Ranges[side.Position].High);
        return Loosest(strict, all, box) is { } estimate
            ? strict.Limit - Math.Max(leastByRanges, estimate.Plane.LeastOver(box))
            : 0;
    }

    /// <summary>A plane under a condition's excess where the others hold; null if they cannot.</summary>
    private Underestimate? Loosest(LinearCondition strict, List<LinearCondition> all, Box box)
    {
        double[] reference = Underestimation.ReferenceIn(_whole, box, preferred: null);
        List<LinearCondition> others = all.FindAll(condition => condition.Key != strict.Key);
        return new Underestimation(_tape).Run(_whole, box, reference, DifferenceOf(strict), others);
    }
}
