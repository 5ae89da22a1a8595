using BatchSizingLab.Core.Operators;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Evaluation;

/// <summary>An operation that has no finite value, though its operands have.</summary>
/// <param name="Place">Where it was typed.</param>
/// <param name="Operator">What was typed there, or a part of its expansion.</param>
/// <param name="Arguments">Its operands' values; for a series, its limits.</param>
internal sealed record UndefinedTerm(TextPlace Place, Operator Operator, double[] Arguments)
{
    /// <summary>Of the first output that is not finite; null if all are.</summary>
    public static UndefinedTerm? Find(Routine routine, ReadOnlySpan<double> variables, ReadOnlySpan<double> parameters)
    {
        double[] values = Interpreter.Values(routine.Instructions, variables, parameters);
        int output = Array.FindIndex(routine.Outputs, position => !double.IsFinite(values[position]));
        return output < 0 ? null : Trace(routine.Instructions, values, routine.Outputs[output]);
    }

    /// <summary>Null where the cause lies outside the instructions, as it may for the term of a series.</summary>
    private static UndefinedTerm? Trace(IReadOnlyList<Instruction> instructions, double[] values, int position)
    {
        // An expansion may choose a constant NaN, and then the choice is the cause.
        bool IsCause(int operand) => !double.IsFinite(values[operand]) && instructions[operand].Operation != Operation.Number;

        while (Array.FindAll(UsedOperands(instructions[position], values), IsCause) is [int cause, ..]) position = cause;

        Instruction found = instructions[position];
        if (found.Body is not null && InTerms(found, values) is { } inner) return inner;

        int[] shown = found.Operation == Operation.If
            ? []
            : [.. found.Operands.Take(found.Body is null ? found.Operator.Arity : 2)];
        return found.Origin is null
            ? null
            : new UndefinedTerm(found.Origin, found.Operator, Array.ConvertAll(shown, operand => values[operand]));
    }

    private static int[] UsedOperands(Instruction instruction, double[] values)
    {
        int[] operands = instruction.Operands;
        if (instruction.Operator.IsOfErrorBounds) return operands[..1];
        return instruction.Operation == Operation.If ? [operands[0], operands[values[operands[0]] == 0 ? 2 : 1]] : operands;
    }

    private static UndefinedTerm? InTerms(Instruction series, double[] values)
    {
        var term = new Routine(series.Body!, [series.Body!.Length - 1]);
        double[] variables = Array.ConvertAll(series.Operands[1..], input => values[input]);
        for (int done = 0; done < Interpreter.TermsOf(series, values); done++)
        {
            variables[0] = values[series.Operands[0]] + done;
            if (Find(term, variables, []) is { } found) return found;
        }

        return null;
    }
}
