using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>
/// Rewrites a flat formula so that its decisions forgive rounding in proportion to the terms, however they are arranged.
/// Each value that needs an error bound gets one, by first-order error analysis, in units of the rounding that is forgiven.
/// A decision's input is then snapped to its threshold where the error reaches that far.
/// </summary>
internal sealed class ErrorBoundPass
{
    private readonly List<Instruction> _rewritten = [];

    // By a value's position before the rewriting: where it is now, and where its error is.
    private readonly int[] _values;
    private readonly int[] _errors;
    private int? _zero;

    private ErrorBoundPass(int count)
    {
        _values = new int[count];
        _errors = new int[count];
    }

    private int Zero => _zero ??= Number(0);

    /// <summary>Its series must not be nested yet.</summary>
    public static Routine Rewrite(Routine routine)
    {
        IReadOnlyList<Instruction> instructions = routine.Instructions;
        var needs = new ErrorBounds(instructions);
        var pass = new ErrorBoundPass(instructions.Count);
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            int[] operands = Array.ConvertAll(instruction.Operands, operand => pass._values[operand]);
            int[] errors = Array.ConvertAll(instruction.Operands, operand => pass._errors[operand]);
            if (needs.NeedsSnap(position)) operands[0] = pass.Snapped(instruction.Operation, operands, errors);

            int value = pass.Add(instruction with { Operands = operands });
            pass._values[position] = value;
            if (needs.NeedsBound(position)) pass._errors[position] = pass.ErrorOf(instruction.Operation, value, operands, errors);
        }

        return new Routine(pass._rewritten, Array.ConvertAll(routine.Outputs, output => pass._values[output]));
    }

    private int Snapped(Operation decision, int[] operands, int[] errors) => decision switch
    {
        Operation.If => Add(Operation.Snap, operands[0], Zero, errors[0]),
        Operation.Floor or Operation.Ceil => Add(Operation.SnapToWhole, operands[0], errors[0]),
        _ => Add(Operation.Snap, operands[0], operands[1], Add(Operation.Add, errors[0], errors[1])),
    };

    private int ErrorOf(Operation operation, int value, int[] operands, int[] errors) => operation switch
    {
        Operation.Variable or Operation.Index or Operation.Floor or Operation.Ceil => Zero,
        _ when _rewritten[value].IsComparison => Zero,
        Operation.Negate or Operation.Abs or Operation.Snap => errors[0],
        Operation.Min or Operation.Max => Add(Operation.ErrorOfChosen, value, operands[0], errors[0], errors[1]),
        Operation.If => Add(Operation.If, operands[0], errors[1], errors[2]),
        _ => Add(Operation.ErrorOfRounded, value, Carried(operation, value, operands, errors)),
    };

    /// <summary>The error that an operation takes over from its operands: Σ|∂value/∂operand|·error.</summary>
    private int Carried(Operation operation, int value, int[] operands, int[] errors)
    {
        return operation switch
        {
            Operation.Add or Operation.Subtract => Sum(errors[0], errors[1]),
            Operation.Multiply => Sum(Scaled(errors[0], operands[1]), Scaled(errors[1], operands[0])),
            Operation.Divide => Sum(Add(Operation.Divide, errors[0], Size(operands[1])), Scaled(Relative(1), value)),
            Operation.Sqrt => Scaled(Relative(0), value),
            Operation.Exp => Scaled(errors[0], value),
            Operation.Ln or Operation.Log10 => Relative(0),
            Operation.Series => Add(_rewritten[value] with { Operands = [operands[0], operands[1], errors[2]] }),
            Operation.Power =>
                Scaled(Sum(Scaled(Relative(0), operands[1]), Add(Operation.ErrorOfExponent, operands[0], errors[1])), value),
            _ => Zero,
        };

        int Relative(int operand) => Add(Operation.RelativeError, operands[operand], errors[operand]);
    }

    private int Sum(int a, int b) => Add(Operation.Add, a, b);

    private int Scaled(int error, int factor) => error == _zero ? error : Add(Operation.Multiply, error, Size(factor));

    private int Size(int value) => Add(Operation.Abs, value);

    private int Number(double number) => Add(new Instruction(Operation.Number, [], number));

    private int Add(Operation operation, params int[] operands) => Add(new Instruction(operation, operands));

    private int Add(Instruction instruction)
    {
        _rewritten.Add(instruction);
        return _rewritten.Count - 1;
    }
}
