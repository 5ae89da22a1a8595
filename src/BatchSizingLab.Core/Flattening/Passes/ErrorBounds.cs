using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>
/// Which values of a flat formula need a bound on their rounding error. A decision (a comparison, floor, ceil or if)
/// forgives rounding in proportion to its sides. That is too little once terms may have cancelled, as in 1.1*q - 55 &lt;= 0.
/// </summary>
internal sealed class ErrorBounds
{
    private readonly IReadOnlyList<Instruction> _instructions;
    private readonly bool[] _needsSnap;
    private readonly bool[] _needsBound;

    public ErrorBounds(IReadOnlyList<Instruction> instructions)
    {
        _instructions = instructions;
        _needsSnap = FindDecisionsAfterCancellation(instructions);
        _needsBound = new bool[instructions.Count];
        for (int position = instructions.Count - 1; position >= 0; position--)
        {
            Instruction instruction = instructions[position];
            if (_needsSnap[position]) Mark(DecidedOn(instruction));
            if (_needsBound[position]) Mark(CarriedFrom(instruction));
        }

        Instruction[] bounded = [.. instructions.Where((_, position) => _needsBound[position])];
        HasFractions = bounded.Any(MakesFractions);
        ParameterRows = [.. bounded.Where(value => value.Operation == Operation.Parameter).Select(value => value.Row)];
    }

    /// <summary>
    /// Whether a bounded value may be a fraction even if all parameters are whole. Whole numbers have no error.
    /// </summary>
    public bool HasFractions { get; }

    /// <summary>The parameters that bounded values are made from.</summary>
    public int[] ParameterRows { get; }

    public bool NeedsSnap(int position) => _needsSnap[position];

    public bool NeedsBound(int position) => _needsBound[position];

    private static bool[] FindDecisionsAfterCancellation(IReadOnlyList<Instruction> instructions)
    {
        bool[] mayHaveCancelled = new bool[instructions.Count];
        bool[] decisions = new bool[instructions.Count];
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            // A logarithm cancels too: near 1 it is a difference.
            bool cancels = instruction.Operation is Operation.Add or Operation.Subtract or Operation.Series or Operation.Ln or Operation.Log10;
            mayHaveCancelled[position] = cancels || CarriedFrom(instruction).Any(operand => mayHaveCancelled[operand]);
            decisions[position] = DecidedOn(instruction).Any(operand => mayHaveCancelled[operand]);
        }

        return decisions;
    }

    /// <summary>The operands that a decision is made on; none for any other instruction.</summary>
    public static int[] DecidedOn(Instruction instruction) => instruction.Operation switch
    {
        Operation.If => instruction.Operands[..1],
        Operation.Floor or Operation.Ceil => instruction.Operands,
        _ => instruction.IsComparison ? instruction.Operands : [],
    };

    /// <summary>The operands whose errors reach the value. What a decision gives is exact.</summary>
    public static int[] CarriedFrom(Instruction instruction) => instruction.Operation switch
    {
        Operation.Snap or Operation.SnapToWhole => instruction.Operands[..1],
        Operation.Below => [],
        _ => instruction.Operands[DecidedOn(instruction).Length..],
    };

    private void Mark(int[] positions)
    {
        foreach (int position in positions) _needsBound[position] = true;
    }

    private bool MakesFractions(Instruction instruction) => instruction.Operation switch
    {
        Operation.Number => !double.IsInteger(instruction.Number),
        Operation.Power => _instructions[instruction.Operands[1]] is not { Operation: Operation.Number, Number: >= 0 },
        Operation.Divide or Operation.Sqrt or Operation.Exp or Operation.Ln => true,
        _ => false,
    };
}
