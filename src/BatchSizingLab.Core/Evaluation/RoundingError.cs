using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Evaluation;

/// <summary>
/// Estimates how far rounding has moved a routine's result, to first order: each operation adds half a unit in its last place
/// to what its operands' errors do to it. Variables and parameters count as exact, and so does every decision.
/// </summary>
internal sealed class RoundingError
{
    private const double HalfLastPlace = 1.12e-16;
    private const double LargestExactWhole = 9e15;

    // A slope is measured over at least this share of an operand, since a smaller step would itself be lost to rounding.
    private const double LeastStep = 1e-8;

    private readonly IReadOnlyList<Instruction> _instructions;
    private readonly double[] _values;
    private readonly double[] _errors;

    private RoundingError(IReadOnlyList<Instruction> instructions)
    {
        _instructions = instructions;
        _values = new double[instructions.Count];
        _errors = new double[instructions.Count];
    }

    /// <summary>Of the cost at a feasible point. It may be infinite.</summary>
    public static double Of(Routine score, ReadOnlySpan<double> point, ReadOnlySpan<double> parameters)
    {
        var estimate = new RoundingError(score.Instructions);
        estimate.Compute(point, new double[point.Length], parameters);
        return estimate._errors[score.Outputs[0]];
    }

    private void Compute(ReadOnlySpan<double> variables, ReadOnlySpan<double> variableErrors, ReadOnlySpan<double> parameters)
    {
        for (int position = 0; position < _values.Length; position++)
        {
            Instruction instruction = _instructions[position];
            double value = Interpreter.ValueOf(instruction, _values, variables, parameters);
            _values[position] = value;
            if (instruction.Operation == Operation.Variable) _errors[position] = variableErrors[instruction.Row];
            else _errors[position] = double.IsFinite(value) ? ErrorOf(instruction, value) : 0;
        }
    }

    private double ErrorOf(Instruction instruction, double value)
    {
        int[] operands = instruction.Operands;
        return instruction.Operation switch
        {
            Operation.If => _errors[operands[_values[operands[0]] != 0 ? 1 : 2]],
            Operation.Score or Operation.Negate or Operation.Abs => _errors[operands[0]],
            Operation.Snap => _errors[operands[0]] + Math.Abs(value - _values[operands[0]]),
            Operation.Series => OfSeries(instruction),
            Operation.Min or Operation.Max => Carried(instruction, value),
            Operation.Floor or Operation.Ceil or Operation.Gcd or Operation.Lcm => 0,
            _ when instruction.Operator is { Range: not null, IsComparison: false } => Carried(instruction, value) + Own(instruction, value),
            _ => 0,
        };
    }

    /// <summary>A whole number made from whole numbers is exact.</summary>
    private double Own(Instruction instruction, double value)
    {
        bool isExact = Math.Abs(value) < LargestExactWhole && double.IsInteger(value)
            && double.IsInteger(_values[instruction.Operands[0]]) && double.IsInteger(_values[instruction.Operands[^1]]);
        return isExact ? 0 : HalfLastPlace * Math.Abs(value);
    }

    /// <summary>For an operation on one value or two.</summary>
    private double Carried(Instruction instruction, double value)
    {
        double first = _values[instruction.Operands[0]];
        double second = _values[instruction.Operands[^1]];
        double carried = 0;
        for (int which = 0; which < instruction.Operands.Length; which++)
        {
            double error = _errors[instruction.Operands[which]];
            if (error == 0) continue;

            double step = Math.Max(error, LeastStep * Math.Abs(which == 0 ? first : second));
            (double ofFirst, double ofSecond) = which == 0 ? (step, 0.0) : (0.0, step);
            double above = instruction.Operator.Value.At(first + ofFirst, second + ofSecond);
            double below = instruction.Operator.Value.At(first - ofFirst, second - ofSecond);

            // At the edge of a domain, one side has no value.
            double change = double.MaxNumber(Math.Abs(above - value), Math.Abs(below - value));
            if (change > 0) carried += step == error ? change : change * (error / step);
        }

        return carried;
    }

    private double OfSeries(Instruction series)
    {
        // The body's variables are the index, and then the operands that follow the two limits.
        int[] inputs = series.Operands[1..];
        double[] variables = Array.ConvertAll(inputs, input => _values[input]);
        double[] variableErrors = Array.ConvertAll(inputs, input => _errors[input]);
        variableErrors[0] = 0;

        double first = _values[series.Operands[0]];
        double terms = Interpreter.TermsOf(series, _values);
        var body = new RoundingError(series.Body!);
        double error = 0;
        for (int done = 0; done < terms; done++)
        {
            variables[0] = first + done;
            body.Compute(variables, variableErrors, []);
            error += body._errors[^1];
        }

        return error;
    }
}
