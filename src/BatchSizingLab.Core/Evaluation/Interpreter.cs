using BatchSizingLab.Core.Operators;
using Scalar = BatchSizingLab.Core.Operators.Arithmetic<BatchSizingLab.Core.Numerics.OneLane>;

namespace BatchSizingLab.Core.Evaluation;

/// <summary>Computes instructions without compiling them, to the same bits. It suits what is run seldom, or needs every value.</summary>
internal static class Interpreter
{
    public static double[] Outputs(Routine routine, ReadOnlySpan<double> variables, ReadOnlySpan<double> parameters)
    {
        double[] values = Values(routine.Instructions, variables, parameters);
        return Array.ConvertAll(routine.Outputs, output => values[output]);
    }

    /// <summary>Of every instruction.</summary>
    public static double[] Values(
        IReadOnlyList<Instruction> instructions, ReadOnlySpan<double> variables, ReadOnlySpan<double> parameters)
    {
        double[] values = new double[instructions.Count];
        for (int position = 0; position < values.Length; position++)
            values[position] = ValueOf(instructions[position], values, variables, parameters);
        return values;
    }

    /// <summary>The value of an instruction that computes, given the values before it.</summary>
    public static double Compute(Instruction instruction, ReadOnlySpan<double> values)
    {
        int[] operands = instruction.Operands;
        switch (instruction.Operation)
        {
            case Operation.Number: return instruction.Number;
            case Operation.Series: return Series(instruction, values);

            // These are most of any formula, and quicker than a call.
            case Operation.Add: return values[operands[0]] + values[operands[1]];
            case Operation.Subtract: return values[operands[0]] - values[operands[1]];
            case Operation.Multiply: return values[operands[0]] * values[operands[1]];
            case Operation.Divide: return values[operands[0]] / values[operands[1]];
        }

        double second = operands.Length > 1 ? values[operands[1]] : 0;
        double third = operands.Length > 2 ? values[operands[2]] : 0;
        double fourth = operands.Length > 3 ? values[operands[3]] : 0;
        return instruction.Operator.Value.At(values[operands[0]], second, third, fourth);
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
