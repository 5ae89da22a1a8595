using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>Finds how much each constraint of a formula has to spare at a point.</summary>
internal sealed class ConstraintSlacks
{
    // A slack that so small a relative move of the variables would use up is none. An integer's move stands for rounding.
    private const double RealMove = 1e-6;
    private const double IntegerMove = 1e-13;

    // For a real variable at 0, as a share of its span or of 1.
    private const double LeastRealMove = 1e-9;

    // In operations, over all the steps tried from one point.
    private const double MostWorkOnSteps = 1e6;

    // These three go together: a constraint that is per item has a place in each for every item.
    private readonly (int Constraint, int? Item)[] _rows;
    private readonly Routine _slacks;
    private readonly Routine _objectiveAndTruths;

    /// <summary>The flattener must have the formula's definitions.</summary>
    public ConstraintSlacks(FormulaLayout layout, Flattener flattener)
    {
        ParsedFormula formula = layout.Formula;
        IndexedValue[] truths = Array.ConvertAll(formula.ConstraintsAsWritten, flattener.Flatten);
        IndexedValue[] slacks =
            Array.ConvertAll(formula.ConstraintsAsWritten, constraint => flattener.Flatten(SlackOf(constraint)));
        int objective = flattener.Flatten(formula.Objective).Positions[0];

        _rows = [.. truths.SelectMany(RowsOf)];
        _slacks = RoutineOf(slacks.SelectMany(slack => slack.Positions));
        _objectiveAndTruths = RoutineOf([objective, .. truths.SelectMany(truth => truth.Positions)]);

        Routine RoutineOf(IEnumerable<int> outputs) => layout.Runnable(flattener.RoutineOf([.. outputs]));
    }

    public ConstraintSlack[] At(FlatModel model, double[] point, IReadOnlyList<string> itemNames)
    {
        if (_rows.Length == 0) return [];

        double[] slacks = Interpreter.Outputs(_slacks, point, model.Parameters);
        double[] together = Drift(model, point, slacks, alternates: false);
        double[] apart = Drift(model, point, slacks, alternates: true);
        bool[] binds = [.. slacks.Select((slack, row) => slack <= double.MaxNumber(0, double.MaxNumber(together[row], apart[row])))];
        HashSet<int> blocking = binds.Contains(false) ? RowsThatBlockBetterSteps(model, point) : [];

        string[] texts =
            Array.ConvertAll(model.Layout.Formula.ConstraintsAsWritten, constraint => FormulaText.OnOneLine(constraint.Text));
        return [.. Enumerable.Range(0, _rows.Length).Select(Describe)];

        ConstraintSlack Describe(int row)
        {
            (int constraint, int? item) = _rows[row];
            return new ConstraintSlack(constraint, texts[constraint], binds[row] ? 0 : slacks[row])
            {
                Item = item is null ? null : itemNames[item.Value],
                BlocksBetterStep = !binds[row] && blocking.Contains(row),
            };
        }
    }

    public RelaxedValue RelaxedAt(FlatModel model, ReadOnlySpan<double> point)
    {
        double[] slacks = Interpreter.Outputs(_slacks, point, model.Parameters);
        double[] outputs = Interpreter.Outputs(_objectiveAndTruths, point, model.Parameters);
        double cost = model.Layout.Formula.IsProfit ? 0 - outputs[0] : outputs[0];
        if (!double.IsFinite(cost) || !Scores.IsFeasible(cost)) return RelaxedValue.None;

        // A strict comparison of equal sides is broken by no amount, and no tolerance can excuse it.
        IEnumerable<double> excesses = slacks
            .Where((_, row) => outputs[1 + row] != 1)
            .Select(slack => slack < 0 ? -slack : double.PositiveInfinity);
        return new RelaxedValue(cost, excesses.DefaultIfEmpty(0).Max());
    }

    private static IEnumerable<(int Constraint, int? Item)> RowsOf(IndexedValue truth, int constraint)
    {
        for (int item = 0; item < truth.Positions.Length; item++) yield return (constraint, truth.Shape.IsScalar ? null : item);
    }

    /// <summary>A formula that is above 0 by as much as the condition has to spare. Conditions inside a comparison's sides stay as they are.</summary>
    private static ParsedText SlackOf(ParsedText constraint)
    {
        static ExpressionNode[] PartsOf(ExpressionNode node) => node.Operation is Operation.And or Operation.Or or Operation.Not
            ? node.Operands
            : [];

        return new ParsedText(constraint.Text, Trees.Fold<ExpressionNode, ExpressionNode>(constraint.Root, PartsOf, SlackOf));
    }

    private static ExpressionNode SlackOf(ExpressionNode condition, ExpressionNode[] slacksOfParts)
    {
        return condition.Operation switch
        {
            Operation.Less or Operation.LessOrEqual => Node(Operation.Negate, Difference()),
            Operation.Greater or Operation.GreaterOrEqual => Difference(),
            Operation.Equal => Node(Operation.Negate, Node(Operation.Abs, Difference())),
            Operation.NotEqual => Node(Operation.Abs, Difference()),
            Operation.And => Node(Operation.Min, slacksOfParts),
            Operation.Or => Node(Operation.Max, slacksOfParts),
            Operation.Not => Node(Operation.Negate, slacksOfParts),

            // A number used as a truth value has no measure of how nearly it fails.
            _ => Node(Operation.If, condition, Number(double.PositiveInfinity), Number(double.NegativeInfinity)),
        };

        ExpressionNode Difference() => Node(Operation.Subtract, condition.Operands);

        ExpressionNode Node(Operation operation, params ExpressionNode[] operands) =>
            new(operation, condition.Position, operands);

        ExpressionNode Number(double value) => ExpressionNode.OfNumber(value, condition.Position);
    }

    private static double TinyMove(Variable variable, double value) => variable.IsReal
        ? RealMove * Math.Abs(value) + LeastRealMove * Math.Min(1, variable.Upper - variable.Lower)
        : IntegerMove * Math.Abs(value);

    /// <summary>How far a tiny move shifts each slack. It is the lesser of the two directions, since a jump lies on one side only.</summary>
    private double[] Drift(FlatModel model, double[] point, double[] slacks, bool alternates)
    {
        double[] forward = SlacksAfterMove(direction: 1);
        double[] backward = SlacksAfterMove(direction: -1);
        return [.. slacks.Select((slack, row) => Math.Min(Math.Abs(forward[row] - slack), Math.Abs(backward[row] - slack)))];

        double[] SlacksAfterMove(int direction)
        {
            double[] moved = [.. point];
            for (int i = 0; i < moved.Length; i++)
            {
                int sign = alternates && int.IsOddInteger(i) ? -direction : direction;
                moved[i] += sign * TinyMove(model.Variables[i], point[i]);
            }

            return Interpreter.Outputs(_slacks, moved, model.Parameters);
        }
    }

    /// <summary>Those that alone forbid a step of 1 in an integer which would improve the objective. Very large models are not tried.</summary>
    private HashSet<int> RowsThatBlockBetterSteps(FlatModel model, double[] point)
    {
        int[] integers = [.. Enumerable.Range(0, point.Length).Where(i => !model.Variables[i].IsReal)];
        if ((double)integers.Length * _objectiveAndTruths.Instructions.Count > MostWorkOnSteps) return [];

        var blocking = new HashSet<int>();
        double cost = Scores.ToCost(model.ScoreAt(point));
        foreach (int i in integers)
        {
            foreach (double value in (ReadOnlySpan<double>)[point[i] - 1, point[i] + 1])
            {
                if (model.Variables[i].Clamp(value) != value) continue;

                double[] neighbour = [.. point];
                neighbour[i] = value;
                double[] outputs = Interpreter.Outputs(_objectiveAndTruths, neighbour, model.Parameters);
                double neighbourCost = model.Layout.Formula.IsProfit ? -outputs[0] : outputs[0];
                int[] broken = [.. Enumerable.Range(0, _rows.Length).Where(row => outputs[1 + row] != 1)];
                bool isBetter = double.IsFinite(neighbourCost) && cost - neighbourCost > Scores.Tolerance * Math.Abs(cost);
                if (isBetter && broken is [int only]) blocking.Add(only);
            }
        }

        return blocking;
    }
}
