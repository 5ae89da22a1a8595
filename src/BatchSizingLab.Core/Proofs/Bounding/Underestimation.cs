using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>A plane under a cost wherever the conditions hold, and what it was made from.</summary>
/// <param name="Plane">Under the cost plus each condition's excess at its price.</param>
/// <param name="Lowest">Where the relaxed problem is least: a value for each dimension, which need not be whole.</param>
/// <param name="Conditions">All that are open in the box.</param>
/// <param name="Prices">One for each condition.</param>
internal sealed record Underestimate(
    AffineUnderestimator Plane, double[] Lowest, List<LinearCondition> Conditions, double[] Prices);

/// <summary>Finds planes under weighted sums, over the box that a tape has been enclosed for.</summary>
internal sealed class Underestimation(Tape tape)
{
    // Each costs a pass over the part.
    private const int MostRows = 48;

    /// <summary>The preferred point if the box holds it, since tangents at the optimum give the tightest bound; else the middle.</summary>
    public static double[] ReferenceIn(ProblemBlock part, Box box, double[]? preferred)
    {
        double[] point = new double[part.Dimensions.Length];
        bool holdsPreferred = preferred is not null;
        for (int i = 0; i < point.Length && holdsPreferred; i++)
        {
            if (!part.Dimensions[i].IsVariable) continue;
            point[i] = preferred![part.Dimensions[i].Row];
            holdsPreferred = box.Ranges[i].Clamp(point[i]) == point[i];
        }

        for (int i = 0; i < point.Length && !holdsPreferred; i++) point[i] = part.Dimensions[i].IsVariable ? Box.MiddleOf(box.Ranges[i]) : 0;
        return point;
    }

    /// <summary>The value of each instruction at a point, with every decision kept within its range.</summary>
    public void Evaluate(ProblemBlock part, double[] point, double[] values)
    {
        int next = 0;
        for (int position = part.Start; position < part.End; position++)
        {
            Instruction instruction = tape.Instructions[position];
            bool isDimension = next < part.Dimensions.Length && part.Dimensions[next].Position == position;
            double value = instruction.Operation == Operation.Variable ? point[next] : Interpreter.Compute(instruction, values);
            bool isDecision = isDimension && !part.Dimensions[next].IsVariable;
            values[position] = isDecision && !tape.Ranges[position].IsEmpty ? tape.Ranges[position].Nearest(value) : value;
            if (isDimension) next++;
        }
    }

    /// <summary>Null if the conditions cannot all hold. The tape is left with the losses of the plane that is given.</summary>
    public Underestimate? Run(
        ProblemBlock part, Box box, double[] reference, WeightedTerm[] cost, List<LinearCondition> conditions)
    {
        Evaluate(part, reference, tape.Values);
        double[] prices = new double[conditions.Count];
        if (conditions.Count == 0)
        {
            AffineUnderestimator only = Under(part, cost);
            return new Underestimate(only, only.LowestCorner(box, reference), conditions, prices);
        }

        (int Condition, AffineUnderestimator Plane)[] rows = RowsOf(part, conditions);
        double[] limits = Array.ConvertAll(rows, row => -row.Plane.Constant - InputsAtReference(part, row.Plane));
        LinearSolution solution = Solve(part, box, Under(part, cost), rows, limits);
        if (solution.Contradiction is { } weights && IsContradiction(part, box, conditions, Spread(weights))) return null;

        prices = Spread(solution.Prices);
        return new Underestimate(Under(part, cost, conditions, prices), solution.Point, conditions, prices);

        double[] Spread(double[] ofRows)
        {
            double[] ofAll = new double[conditions.Count];
            for (int i = 0; i < rows.Length; i++) ofAll[rows[i].Condition] = ofRows[i];
            return ofAll;
        }
    }

    public AffineUnderestimator Under(
        ProblemBlock part, WeightedTerm[] cost, List<LinearCondition>? conditions = null, double[]? prices = null)
    {
        tape.Clear(part.Start, part.End);
        foreach (int input in part.Inputs) tape.Weights[input] = 0;
        foreach ((int position, double weight) in cost) tape.Weigh(position, weight);
        for (int i = 0; i < conditions?.Count; i++) conditions[i].Weigh(tape, prices![i]);
        tape.Underestimate(part.Start, part.End);
        return AffineUnderestimator.From(tape, part);
    }

    /// <summary>A plane under the excess of each of the conditions that are nearest to being broken at the reference.</summary>
    public (int Condition, AffineUnderestimator Plane)[] RowsOf(ProblemBlock part, List<LinearCondition> conditions)
    {
        IEnumerable<int> chosen = Enumerable.Range(0, conditions.Count);
        if (conditions.Count > MostRows) chosen = chosen.OrderByDescending(i => RelativeExcess(conditions[i])).Take(MostRows);
        return [.. chosen.Select(i => (i, Plane: Under(part, [], [conditions[i]], [1]))).Where(row => row.Plane.IsFinite)];
    }

    /// <summary>The least of one plane over a box, where each row's slopes keep to its limit.</summary>
    public static LinearSolution Solve(
        ProblemBlock part, Box box, AffineUnderestimator cost, (int Condition, AffineUnderestimator Plane)[] rows, double[] limits)
    {
        Interval[] ranges = [.. box.Ranges.Select((range, i) => part.Dimensions[i].IsVariable ? range : 0)];
        double[] costs = Array.ConvertAll(cost.Slopes, slope => double.IsFinite(slope) ? slope : 0);
        return LinearProgram.Solve(costs, Array.ConvertAll(rows, row => row.Plane.Slopes), limits, ranges);
    }

    public double InputsAtReference(ProblemBlock part, AffineUnderestimator plane)
    {
        double sum = 0;
        for (int i = 0; i < part.Inputs.Length; i++)
        {
            int input = part.Inputs[i];
            if (plane.InputSlopes[i] != 0) sum += plane.InputSlopes[i] * tape.Ranges[input].Nearest(tape.Values[input]);
        }

        return sum;
    }

    private double RelativeExcess(LinearCondition condition) => condition.ExcessAt(tape.Values) / condition.SizeIn(tape.Ranges);

    /// <summary>Whether the weighted excesses are above 0 throughout, whatever the inputs are.</summary>
    private bool IsContradiction(ProblemBlock part, Box box, List<LinearCondition> conditions, double[] weights)
    {
        AffineUnderestimator plane = Under(part, [], conditions, weights);
        var least = default(LowerSum);
        least.Add(plane.LeastOver(box));
        for (int i = 0; i < part.Inputs.Length; i++)
            least.AddLeast(plane.InputSlopes[i], tape.Ranges[part.Inputs[i]].Low, tape.Ranges[part.Inputs[i]].High);
        return least.Value > 0;
    }
}
