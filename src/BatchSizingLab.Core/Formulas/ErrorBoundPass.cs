namespace BatchSizingLab.Core.Formulas;

/// <summary>
/// Rewrites a linked formula so that its decisions forgive rounding in proportion to the terms, however they are arranged.
/// Each value that needs a doubt gets one, by first-order error analysis, in units of the rounding that is forgiven.
/// A decision's input is then snapped to its threshold where the doubt reaches that far.
/// </summary>
internal sealed class ErrorBoundPass
{
    private readonly List<Instruction> _rewritten = [];

    // By a value's position before the rewriting: where it is now, and where its doubt is.
    private readonly int[] _values;
    private readonly int[] _doubts;
    private int? _zero;

    private ErrorBoundPass(int count)
    {
        _values = new int[count];
        _doubts = new int[count];
    }

    private int Zero => _zero ??= Number(0);

    /// <summary>Its series must not be nested yet.</summary>
    public static Routine Rewrite(Routine routine)
    {
        IReadOnlyList<Instruction> instructions = routine.Instructions;
        var needs = new ErrorBounds(instructions);
        var linker = new ErrorBoundPass(instructions.Count);
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            int[] operands = Array.ConvertAll(instruction.Operands, operand => linker._values[operand]);
            int[] doubts = Array.ConvertAll(instruction.Operands, operand => linker._doubts[operand]);
            if (needs.NeedsSnap(position)) operands[0] = linker.Snapped(instruction.Operation, operands, doubts);

            int value = linker.Add(instruction with { Operands = operands });
            linker._values[position] = value;
            if (needs.NeedsDoubt(position)) linker._doubts[position] = linker.DoubtOf(instruction.Operation, value, operands, doubts);
        }

        return new Routine(linker._rewritten, Array.ConvertAll(routine.Outputs, output => linker._values[output]));
    }

    private int Snapped(Operation decision, int[] operands, int[] doubts) => decision switch
    {
        Operation.If => Add(Operation.Snap, operands[0], Zero, doubts[0]),
        Operation.Floor or Operation.Ceil => Add(Operation.SnapToWhole, operands[0], doubts[0]),
        _ => Add(Operation.Snap, operands[0], operands[1], Add(Operation.Add, doubts[0], doubts[1])),
    };

    private int DoubtOf(Operation operation, int value, int[] operands, int[] doubts) => operation switch
    {
        Operation.Variable or Operation.Index or Operation.Floor or Operation.Ceil or (>= Operation.Less and <= Operation.NotEqual) => Zero,
        Operation.Negate or Operation.Abs or Operation.Snap => doubts[0],
        Operation.Min or Operation.Max => Add(Operation.DoubtOfChosen, value, operands[0], doubts[0], doubts[1]),
        Operation.If => Add(Operation.If, operands[0], doubts[1], doubts[2]),
        _ => Add(Operation.DoubtOfRounded, value, Carried(operation, value, operands, doubts)),
    };

    /// <summary>The doubt that an operation takes over from its operands: Σ|∂value/∂operand|·doubt.</summary>
    private int Carried(Operation operation, int value, int[] operands, int[] doubts)
    {
        return operation switch
        {
            Operation.Add or Operation.Subtract => Sum(doubts[0], doubts[1]),
            Operation.Multiply => Sum(Scaled(doubts[0], operands[1]), Scaled(doubts[1], operands[0])),
            Operation.Divide => Sum(Add(Operation.Divide, doubts[0], Size(operands[1])), Scaled(Relative(1), value)),
            Operation.Sqrt => Scaled(Relative(0), value),
            Operation.Exp => Scaled(doubts[0], value),
            Operation.Ln or Operation.Log10 => Relative(0),
            Operation.Series => Add(_rewritten[value] with { Operands = [operands[0], operands[1], doubts[2]] }),
            Operation.Power => Scaled(Sum(Scaled(Relative(0), operands[1]), Add(Operation.DoubtOfExponent, operands[0], doubts[1])), value),
            _ => Zero,
        };

        int Relative(int operand) => Add(Operation.RelativeDoubt, operands[operand], doubts[operand]);
    }

    private int Sum(int a, int b) => Add(Operation.Add, a, b);

    private int Scaled(int doubt, int factor) => doubt == _zero ? doubt : Add(Operation.Multiply, doubt, Size(factor));

    private int Size(int value) => Add(Operation.Abs, value);

    private int Number(double number) => Add(new Instruction(Operation.Number, [], number));

    private int Add(Operation operation, params int[] operands) => Add(new Instruction(operation, operands));

    private int Add(Instruction instruction)
    {
        _rewritten.Add(instruction);
        return _rewritten.Count - 1;
    }
}
