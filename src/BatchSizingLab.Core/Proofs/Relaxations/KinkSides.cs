using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>In a proof, a min, max or abs has a last operand that says which side it takes, so that boxes can be split on it.</summary>
internal static class KinkSides
{
    /// <summary>The position of that operand; null for any other instruction.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int? DecisionOf(Instruction instruction) => (instruction.Operation, instruction.Operands.Length) switch
    {
        (Operation.Min or Operation.Max, 3) or (Operation.Abs, 2) => instruction.Operands[^1],
        _ => null,
    };

    /// <summary>The operand that a min, max or if takes throughout a box; null if it may take either.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int? Taken(Instruction instruction, ReadOnlySpan<Enclosure> ranges)
    {
        int[] operands = instruction.Operands;
        if (operands.Length != 3) return null;

        Enclosure condition = ranges[operands[0]];
        Enclosure side = ranges[operands[2]];
        return instruction.Operation switch
        {
            Operation.If when !condition.HasZero => operands[1],
            Operation.If when condition.IsFixed => operands[2],
            Operation.Min or Operation.Max when side.IsFixed => operands[side.Low == 1 ? 0 : 1],
            _ => null,
        };
    }
}
