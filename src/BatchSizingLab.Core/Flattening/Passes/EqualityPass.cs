using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>
/// Makes an equality of real variables hold at the doubles beside its root, which is seldom a double itself. Its sides count as
/// equal where they are no further apart than a step of each variable to its next double, and rounding, can move them.
/// </summary>
internal sealed class EqualityPass
{
    // Relative: the longest step to the next double, the rounding of one exact operation, and the error of a power or a tail sum.
    private const double Step = 2.3e-16;
    private const double Rounding = 1.2e-16;
    private const double ErrorOfOtherFunctions = 1e-14;

    // A curve allows several times the error that its function has.
    private const double ShareOfAllowedError = 0.25;

    private readonly InstructionGraph _graph = new();

    // By a value's position before the rewriting: where it is now, and where its error is if it moves with a real variable.
    private readonly int[] _values;
    private readonly int?[] _errors;

    private EqualityPass(int count)
    {
        _values = new int[count];
        _errors = new int?[count];
    }

    /// <summary>The `==` and `!=` of real values, and each pair of `&lt;=` and `&gt;=` that spells an equality.</summary>
    public static HashSet<int> EqualitiesIn(IReadOnlyList<Instruction> instructions, VariableDependence dependence)
    {
        if (!dependence.Decisions.Any()) return [];

        (int Lesser, int Greater)? SidesOf(int position) => instructions[position] switch
        {
            { Operation: Operation.LessOrEqual, Operands: [int a, int b] } => (a, b),
            { Operation: Operation.GreaterOrEqual, Operands: [int a, int b] } => (b, a),
            _ => null,
        };

        HashSet<(int, int)?> inequalities = [.. dependence.Decisions.Select(SidesOf)];
        bool IsEquality(int position) => SidesOf(position) is { } sides
            ? inequalities.Contains((sides.Greater, sides.Lesser))
            : instructions[position].Operation is Operation.Equal or Operation.NotEqual;

        return [.. dependence.Decisions.Where(IsEquality)];
    }

    /// <summary>Its series must not be nested yet.</summary>
    public static Routine Rewrite(Routine routine, bool[] isRealRow)
    {
        if (!isRealRow.Contains(true)) return routine;

        var dependence = new VariableDependence(routine.Instructions, row => isRealRow[row]);
        HashSet<int> equalities = EqualitiesIn(routine.Instructions, dependence);
        if (equalities.Count == 0) return routine;

        var pass = new EqualityPass(routine.Instructions.Count);
        foreach ((int position, Instruction instruction) in routine.Instructions.Index())
        {
            int[] operands = Array.ConvertAll(instruction.Operands, operand => pass._values[operand]);
            int?[] errors = Array.ConvertAll(instruction.Operands, operand => pass._errors[operand]);
            if (equalities.Contains(position)) operands[0] = pass.Snapped(operands, errors);

            int value = pass._graph.Add(instruction with { Operands = operands });
            pass._values[position] = value;
            if (dependence.Moves(position)) pass._errors[position] = pass.ErrorOf(value, errors);
        }

        // Sorting drops the errors that no equality needs.
        return pass._graph.Sort(Array.ConvertAll(routine.Outputs, output => pass._values[output]));
    }

    private int Snapped(int[] sides, int?[] errors)
    {
        int inUnitsOfSnap = _graph.Add(Operation.Divide, Sum(errors), _graph.Number(Arithmetic<OneLane>.Rounding));
        return _graph.Add(Operation.Snap, sides[0], sides[1], inUnitsOfSnap);
    }

    private int ErrorOf(int value, int?[] errors)
    {
        Instruction instruction = _graph[value];
        int[] operands = instruction.Operands;
        return instruction.Operation switch
        {
            Operation.Variable => ShareOf(value, Step),
            Operation.Negate or Operation.Abs or Operation.Snap => Sum(errors[0]),
            Operation.If => _graph.Add(Operation.If, operands[0], Sum(errors[1]), Sum(errors[2])),
            Operation.Min or Operation.Max =>
                _graph.Add(Operation.ErrorOfChosen, value, operands[0], Sum(errors[0]), Sum(errors[1])),
            Operation.Series => _graph.Add(instruction with { Operands = [operands[0], operands[1], Sum(errors[2])] }),
            Operation.Add or Operation.Subtract => Sum([.. errors, ShareOf(value, Rounding)]),
            _ => Sum([.. errors.Select((error, which) => Carried(value, which, error)), OwnError(value)]),
        };
    }

    /// <summary>How far the value moves when one operand moves by its error.</summary>
    private int? Carried(int value, int which, int? error)
    {
        if (error is not { } step) return null;

        int[] moved = [.. _graph[value].Operands];
        moved[which] = _graph.Add(Operation.Add, moved[which], step);
        int change = _graph.Add(Operation.Subtract, _graph.Add(_graph[value].Operator, moved), value);
        return _graph.Add(Operation.Abs, change);
    }

    private int OwnError(int value)
    {
        Instruction instruction = _graph[value];
        if (instruction.Operation is Operation.Multiply or Operation.Divide) return ShareOf(value, Rounding);
        if (instruction.Operator.Curve is not { } curve) return ShareOf(value, ErrorOfOtherFunctions);

        double relative = Math.Max(Rounding, ShareOfAllowedError * curve.RelativeError);
        return Sum(ShareOf(value, relative), _graph.Number(ShareOfAllowedError * curve.AbsoluteError));
    }

    private int ShareOf(int value, double share) =>
        _graph.Add(Operation.Multiply, _graph.Number(share), _graph.Add(Operation.Abs, value));

    private int Sum(params int?[] errors)
    {
        int[] present = [.. errors.OfType<int>()];
        return present.Length == 0 ? _graph.Number(0) : present.Aggregate((sum, next) => _graph.Add(Operation.Add, sum, next));
    }
}
