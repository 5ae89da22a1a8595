namespace BatchSizingLab.Core.Formulas;

/// <summary>Writes operations on single numbers in terms of the few that compiled code and proofs must know.</summary>
internal sealed class Lowering(InstructionGraph graph)
{
    private readonly TaylorRemainders _remainders = new(graph);

    /// <summary>As in `x > 0 and ln(x) > 1`, a second condition need have no value where the first settles the matter.</summary>
    public int Add(Operation operation, int[] operands) => operation switch
    {
        Operation.Power when graph[operands[1]] is { Operation: Operation.Number, Number: 2 } =>
            graph.Add(Operation.Multiply, operands[0], operands[0]),
        Operation.And => graph.Add(Operation.If, operands[0], Truth(operands[1]), graph.Number(0)),
        Operation.Or => graph.Add(Operation.If, operands[0], graph.Number(1), Truth(operands[1])),
        Operation.Not => graph.Add(Operation.If, operands[0], graph.Number(0), graph.Number(1)),
        Operation.Log2 => graph.Add(Operation.Divide, graph.Add(Operation.Ln, operands[0]), graph.Add(Operation.Ln, graph.Number(2))),
        Operation.ExpRel => _remainders.ExpRel(operands[0]),
        Operation.ExpRel2 => _remainders.ExpRel2(operands[0]),
        Operation.LnRel => _remainders.LnRel(operands[0]),
        Operation.LnRel2 => _remainders.LnRel2(operands[0]),
        Operation.Round => Round(operands[0]),
        Operation.RoundTo => RoundTo(operands[0], operands[1]),
        Operation.Mod => Mod(operands[0], operands[1]),
        Operation.Gcd or Operation.Lcm => graph.Add(operation, Whole(operands[0], double.NaN), Whole(operands[1], double.NaN)),
        Operation.PoissonPmf => graph.Add(operation, Whole(operands[0], otherwise: -1), operands[1]),
        Operation.PoissonCdf => graph.Add(operation, graph.Add(Operation.Floor, operands[0]), operands[1]),
        _ => graph.Add(operation, operands),
    };

    /// <summary>0 where a condition holds; else at least 1, and more the further it is from holding.</summary>
    public int Violation(int condition)
    {
        Instruction instruction = graph[condition];
        if (instruction.IsComparison) return graph.Add(Operation.Violation, [condition, .. instruction.Operands]);
        return graph.Add(Operation.Violation, condition, Distance(condition, depth: 0), graph.Number(0));
    }

    /// <summary>Of `a and b`, the sum of theirs; of `a or b`, the lesser. It only guides searches, so deep nesting is cut short.</summary>
    private int Distance(int condition, int depth)
    {
        const int MostDepth = 8;
        Instruction instruction = graph[condition];
        if (instruction.IsComparison) return Violation(condition);
        if (instruction.Operation != Operation.If || depth == MostDepth) return graph.Number(0);

        int[] parts = instruction.Operands;
        if (graph[parts[2]] is { Operation: Operation.Number, Number: 0 })
            return graph.Add(Operation.Add, Distance(parts[0], depth + 1), Distance(parts[1], depth + 1));
        if (graph[parts[1]] is { Operation: Operation.Number, Number: 1 })
            return graph.Add(Operation.Min, Distance(parts[0], depth + 1), Distance(parts[2], depth + 1));
        return graph.Number(0);
    }

    private int Truth(int value) =>
        graph[value].IsComparison ? value : graph.Add(Operation.If, value, graph.Number(1), graph.Number(0));

    /// <summary>Halves go away from zero.</summary>
    private int Round(int value)
    {
        int half = graph.Number(0.5);
        int ifNegative = graph.Add(Operation.Ceil, graph.Add(Operation.Subtract, value, half));
        int otherwise = graph.Add(Operation.Floor, graph.Add(Operation.Add, value, half));
        return graph.Add(Operation.If, graph.Add(Operation.Less, value, graph.Number(0)), ifNegative, otherwise);
    }

    /// <summary>Only whole powers of ten are exact, so decimals multiply and tens divide.</summary>
    private int RoundTo(int value, int digits)
    {
        int scale = graph.Add(Operation.Power, graph.Number(10), graph.Add(Operation.Abs, digits));
        int toDecimals = graph.Add(Operation.Divide, Round(graph.Add(Operation.Multiply, value, scale)), scale);
        int toTens = graph.Add(Operation.Multiply, Round(graph.Add(Operation.Divide, value, scale)), scale);
        return graph.Add(Operation.If, graph.Add(Operation.Less, digits, graph.Number(0)), toTens, toDecimals);
    }

    private int Mod(int value, int divisor)
    {
        int times = graph.Add(Operation.Floor, graph.Add(Operation.Divide, value, divisor));
        return graph.Add(Operation.Subtract, value, graph.Add(Operation.Multiply, divisor, times));
    }

    /// <summary>The whole number that a value is but for rounding.</summary>
    private int Whole(int value, double otherwise)
    {
        int floor = graph.Add(Operation.Floor, value);
        return graph.Add(Operation.If, graph.Add(Operation.Equal, value, floor), floor, graph.Number(otherwise));
    }
}
