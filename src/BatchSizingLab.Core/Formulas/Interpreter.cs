using BatchSizingLab.Core.Numerics;
using Scalar = BatchSizingLab.Core.Formulas.Arithmetic<BatchSizingLab.Core.Numerics.OneLane>;

namespace BatchSizingLab.Core.Formulas;

/// <summary>Computes instructions without compiling them, to the same bits. It suits what is run seldom, or needs every value.</summary>
internal static class Interpreter
{
    public static double[] Outputs(Routine routine, ReadOnlySpan<double> variables, ReadOnlySpan<double> parameters)
    {
        double[] values = new double[routine.Instructions.Count];
        for (int position = 0; position < values.Length; position++)
            values[position] = ValueOf(routine.Instructions[position], values, variables, parameters);
        return Array.ConvertAll(routine.Outputs, output => values[output]);
    }

    /// <summary>The value of an instruction that computes, given the values before it.</summary>
    public static double Compute(Instruction instruction, ReadOnlySpan<double> values)
    {
        int[] operands = instruction.Operands;
        return (instruction.Operation, operands.Length) switch
        {
            (Operation.Number, _) => instruction.Number,
            (Operation.Series, _) => Series(instruction, values),
            (_, 1) => Apply(instruction.Operation, values[operands[0]]),
            (_, 2) => Apply(instruction.Operation, values[operands[0]], values[operands[1]]),
            (_, 3) => Apply(instruction.Operation, values[operands[0]], values[operands[1]], values[operands[2]]),
            _ => Apply(instruction.Operation, values[operands[0]], values[operands[1]], values[operands[2]], values[operands[3]]),
        };
    }

    /// <summary>One operation but a series, on as many of the numbers as it takes.</summary>
    public static double Apply(Operation operation, double first, double second = 0, double third = 0, double fourth = 0)
    {
        (OneLane a, OneLane b, OneLane c, OneLane d) = (new(first), new(second), new(third), new(fourth));
        OneLane result = operation switch
        {
            Operation.Negate => Scalar.Negate(a),
            Operation.Sqrt => Scalar.Sqrt(a),
            Operation.Exp => Scalar.Exp(a),
            Operation.Ln => Scalar.Ln(a),
            Operation.Abs => Scalar.Abs(a),
            Operation.Floor => Scalar.Floor(a),
            Operation.Ceil => Scalar.Ceil(a),
            Operation.Log10 => Scalar.Log10(a),
            Operation.Sin => Scalar.Sin(a),
            Operation.Cos => Scalar.Cos(a),
            Operation.NormalPdf => Scalar.NormalPdf(a),
            Operation.NormalCdf => Scalar.NormalCdf(a),
            Operation.NormalInv => Scalar.NormalInv(a),
            Operation.NormalLoss => Scalar.NormalLoss(a),
            Operation.Add => Scalar.Add(a, b),
            Operation.Subtract => Scalar.Subtract(a, b),
            Operation.Multiply => Scalar.Multiply(a, b),
            Operation.Divide => Scalar.Divide(a, b),
            Operation.Power => Scalar.Power(a, b),
            Operation.Min => Scalar.Min(a, b),
            Operation.Max => Scalar.Max(a, b),
            Operation.Gcd => Scalar.Gcd(a, b),
            Operation.Lcm => Scalar.Lcm(a, b),
            Operation.PoissonPmf => Scalar.PoissonPmf(a, b),
            Operation.PoissonCdf => Scalar.PoissonCdf(a, b),
            Operation.PoissonLoss => Scalar.PoissonLoss(a, b),
            Operation.Less => Scalar.Less(a, b),
            Operation.LessOrEqual => Scalar.LessOrEqual(a, b),
            Operation.Greater => Scalar.Greater(a, b),
            Operation.GreaterOrEqual => Scalar.GreaterOrEqual(a, b),
            Operation.Equal => Scalar.Equal(a, b),
            Operation.NotEqual => Scalar.NotEqual(a, b),
            Operation.Below => Scalar.Below(a, b),
            Operation.Score => Scalar.Score(a, b),
            Operation.SnapToWhole => Scalar.SnapToWhole(a, b),
            Operation.DoubtOfRounded => Scalar.DoubtOfRounded(a, b),
            Operation.DoubtOfExponent => Scalar.DoubtOfExponent(a, b),
            Operation.RelativeDoubt => Scalar.RelativeDoubt(a, b),
            Operation.If => Scalar.If(a, b, c),
            Operation.Violation => Scalar.Violation(a, b, c),
            Operation.Snap => Scalar.Snap(a, b, c),
            Operation.DoubtOfChosen => Scalar.DoubtOfChosen(a, b, c, d),
            _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "It computes no value."),
        };
        return result.Value;
    }

    public static double ValueOf(
        Instruction instruction, ReadOnlySpan<double> values, ReadOnlySpan<double> variables, ReadOnlySpan<double> parameters) =>
        instruction.Operation switch
        {
            Operation.Variable => variables[instruction.Row],
            Operation.Parameter => parameters[instruction.Row],
            _ => Compute(instruction, values),
        };

    /// <summary>How many terms a series has; NaN if its limits have no value.</summary>
    public static double TermsOf(Instruction series, ReadOnlySpan<double> values) =>
        Scalar.TermsBetween(new(values[series.Operands[0]]), new(values[series.Operands[1]])).Value;

    private static double Series(Instruction series, ReadOnlySpan<double> values)
    {
        double first = values[series.Operands[0]];
        double terms = TermsOf(series, values);
        if (double.IsNaN(terms)) return terms;

        Instruction[] body = series.Body!;
        double[] inner = new double[body.Length];
        double[] variables = new double[series.Operands.Length - 1];
        for (int row = 1; row < variables.Length; row++) variables[row] = values[series.Operands[row + 1]];

        double sum = 0;
        for (int done = 0; done < terms; done++)
        {
            variables[0] = first + done;
            for (int position = 0; position < body.Length; position++) inner[position] = ValueOf(body[position], inner, variables, []);
            sum += inner[^1];
        }

        return sum;
    }
}
