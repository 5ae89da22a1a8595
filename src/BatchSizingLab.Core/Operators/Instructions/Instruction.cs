using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Operators;

/// <summary>One number of a flat formula: an operator, applied to earlier ones.</summary>
/// <param name="Operator">What computes it.</param>
/// <param name="Operands">The positions of earlier instructions.</param>
/// <param name="Number">A number's value.</param>
/// <param name="Row">Where a variable or a parameter is read from. For a series and its index, how many series are around it.</param>
internal sealed record Instruction(Operator Operator, int[] Operands, double Number = 0, int Row = 0)
{
    public const int MaxSeriesTerms = 100_000;

    public Instruction(Operation operation, int[] operands, double Number = 0, int Row = 0)
        : this(OperatorTable.Of(operation), operands, Number, Row)
    {
    }

    public Operator Operator { get; } = Operator;

    public Operation Operation { get; } = Operator.Operation;

    /// <summary>
    /// Of a series, once it is nested: computes a term in its last instruction. Its variables are the index and then
    /// the series' operands that follow the two limits.
    /// </summary>
    public Instruction[]? Body { get; init; }

    /// <summary>Where its operator was typed; null for one that only serves the computation.</summary>
    public TextPlace? Origin { get; init; }

    public bool IsComparison => Operator.IsComparison;

    /// <summary>Whether it computes only whole numbers, given which of the earlier ones do.</summary>
    public bool IsWhole(bool[] areWhole) => Operation switch
    {
        Operation.Number => double.IsInteger(Number),
        Operation.Index or Operation.Floor or Operation.Ceil or Operation.Below or Operation.Gcd or Operation.Lcm => true,
        Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Negate or Operation.Abs or Operation.Min or Operation.Max =>
            Array.TrueForAll(Operands, operand => areWhole[operand]),
        Operation.If => areWhole[Operands[1]] && areWhole[Operands[2]],
        _ => IsComparison,
    };
}

/// <summary>Instructions, each after its operands, and the positions of those whose values are wanted.</summary>
internal sealed record Routine(IReadOnlyList<Instruction> Instructions, int[] Outputs);
