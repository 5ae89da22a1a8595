using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Evaluation;

/// <summary>
/// Computes instructions with a first-order estimate of each one's error: each operation adds half a unit in its last place
/// to what its operands' errors do to it. Parameters count as exact, and so does every decision.
/// </summary>
internal sealed class ErrorAnalysis
{
    private const double HalfLastPlace = 1.12e-16;
    private const double LargestExactWhole = 9e15;

    // A slope is measured over at least this share of an operand, since a smaller step would itself be lost to rounding.
    private const double LeastStep = 1e-8;

    private readonly IReadOnlyList<Instruction> _instructions;
    private readonly double[] _values;
    private readonly double[] _errors;
    private readonly bool _widensTies;

    private ErrorAnalysis(IReadOnlyList<Instruction> instructions, bool widensTies)
    {
        _instructions = instructions;
        _values = new double[instructions.Count];
        _errors = new double[instructions.Count];
        _widensTies = widensTies;
    }

    /// <summary>A hash of how every decision came out, within series too.</summary>
    public ulong Outcomes { get; private set; }

    public double[] Values => _values;

    /// <summary>They may be infinite.</summary>
    public double[] Errors => _errors;

    /// <summary>
    /// With no errors given, the variables are exact. Widened ties make a decision's sides equal wherever their errors reach.
    /// </summary>
    public static ErrorAnalysis At(
        IReadOnlyList<Instruction> instructions, double[] point, double[] parameters, double[]? errors = null, bool widensTies = false)
    {
        var analysis = new ErrorAnalysis(instructions, widensTies);
        analysis.Compute(point, errors ?? new double[point.Length], parameters);
        return analysis;
    }

    private void Compute(ReadOnlySpan<double> variables, ReadOnlySpan<double> variableErrors, ReadOnlySpan<double> parameters)
    {
        for (int position = 0; position < _values.Length; position++)
        {
            Instruction instruction = _instructions[position];
            if (instruction.Operation == Operation.Series)
            {
                (_values[position], _errors[position]) = OfSeries(instruction);
                continue;
            }

            double? atTie = _widensTies ? ValueAtTie(instruction) : null;
            double value = atTie ?? Interpreter.ValueOf(instruction, _values, variables, parameters);
            _values[position] = value;
            if (instruction.IsComparison || instruction.Operation is Operation.Floor or Operation.Ceil) AddOutcome(value);
            if (instruction.Operation == Operation.If) AddOutcome(TakesSecond(instruction, atTie) ? 0.0 : 1.0);
            if (instruction.Operation == Operation.Variable) _errors[position] = variableErrors[instruction.Row];
            else _errors[position] = double.IsFinite(value) ? ErrorOf(instruction, value) : 0;
        }
    }

    private bool TakesSecond(Instruction choice, double? atTie) => atTie is not null || _values[choice.Operands[0]] == 0;

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private void AddOutcome(double outcome) =>
        AddOutcome(double.IsNaN(outcome) ? 1 : BitConverter.DoubleToUInt64Bits(outcome + 0.0));

    private void AddOutcome(ulong bits) => Outcomes = ulong.RotateLeft(Outcomes ^ bits, 23) * 0x9E3779B97F4A7C15 + 1;

    /// <summary>Null unless it is a decision whose threshold lies within its operands' errors.</summary>
    private double? ValueAtTie(Instruction instruction)
    {
        int[] operands = instruction.Operands;
        if (instruction.IsComparison)
            return Reaches(operands[0], _values[operands[1]], _errors[operands[1]]) ? instruction.Operator.Value.At(0, 0) : null;
        if (instruction.Operation == Operation.If) return Reaches(operands[0], 0) ? _values[operands[2]] : null;
        if (instruction.Operation is not (Operation.Floor or Operation.Ceil)) return null;

        double whole = Math.Round(_values[operands[0]]) + 0.0;
        return Reaches(operands[0], whole) ? whole : null;
    }

    private bool Reaches(int position, double threshold, double errorOfThreshold = 0)
    {
        double error = _errors[position] + errorOfThreshold;
        return double.IsFinite(error) && Math.Abs(_values[position] - threshold) <= error;
    }

    private double ErrorOf(Instruction instruction, double value)
    {
        int[] operands = instruction.Operands;
        return instruction.Operation switch
        {
            Operation.If => _errors[operands[_values[operands[0]] != 0 ? 1 : 2]],
            Operation.Score or Operation.Negate or Operation.Abs => _errors[operands[0]],
            Operation.Snap or Operation.SnapToWhole => _errors[operands[0]] + Math.Abs(value - _values[operands[0]]),
            Operation.Min or Operation.Max => Carried(instruction, value),
            Operation.Floor or Operation.Ceil or Operation.Gcd or Operation.Lcm or Operation.Below => 0,
            _ when instruction.Operator is { Range: not null, IsComparison: false } =>
                Carried(instruction, value) + Own(instruction, value),
            _ => 0,
        };
    }

    /// <summary>None where the operation was exact, as it is for a whole number made from whole numbers.</summary>
    private double Own(Instruction instruction, double value)
    {
        double a = _values[instruction.Operands[0]];
        double b = _values[instruction.Operands[^1]];
        bool isExact = instruction.Operation switch
        {
            Operation.Add => value - a == b && value - b == a,
            Operation.Subtract => a - value == b && value + b == a,
            Operation.Multiply => Math.FusedMultiplyAdd(a, b, -value) == 0,
            Operation.Divide => Math.FusedMultiplyAdd(value, b, -a) == 0,
            _ => Math.Abs(value) < LargestExactWhole && double.IsInteger(value) && double.IsInteger(a) && double.IsInteger(b),
        };
        return isExact ? 0 : HalfLastPlace * Math.Abs(value);
    }

    /// <summary>For an operation on one value or two.</summary>
    private double Carried(Instruction instruction, double value)
    {
        double first = _values[instruction.Operands[0]];
        double second = _values[instruction.Operands[instruction.Operator.Arity - 1]];
        double carried = 0;
        for (int which = 0; which < instruction.Operator.Arity; which++)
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

    private (double Sum, double Error) OfSeries(Instruction series)
    {
        // The body's variables are the index, and then the operands that follow the two limits.
        int[] inputs = series.Operands[1..];
        double[] variables = Array.ConvertAll(inputs, input => _values[input]);
        double[] variableErrors = Array.ConvertAll(inputs, input => _errors[input]);
        variableErrors[0] = 0;

        double first = _values[series.Operands[0]];
        double terms = Interpreter.TermsOf(series, _values);
        var body = new ErrorAnalysis(series.Body!, _widensTies);
        double sum = double.IsNaN(terms) ? terms : 0;
        double error = 0;
        for (int done = 0; done < terms; done++)
        {
            variables[0] = first + done;
            body.Compute(variables, variableErrors, []);
            sum += body._values[^1];
            error += body._errors[^1];
        }

        AddOutcome(body.Outcomes);
        return (sum, double.IsFinite(sum) ? error : 0);
    }
}
