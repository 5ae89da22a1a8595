using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// The range and the line of one instruction over a box: its operator's, but for what its operands' ranges settle.
/// </summary>
/// <param name="ranges">The enclosure of each instruction.</param>
/// <param name="values">The value of each at the reference point.</param>
internal sealed class InstructionBounds(Enclosure[] ranges, double[] values)
{
    private readonly LinearRelaxations _fromBelow = new(ranges, values, isFromBelow: true);
    private readonly LinearRelaxations _fromAbove = new(ranges, values, isFromBelow: false);

    /// <summary>Of any instruction that computes, but a series.</summary>
    public Enclosure RangeOf(Instruction instruction)
    {
        int[] operands = instruction.Operands;
        Enclosure a = ranges[operands[0]];
        Enclosure b = operands.Length > 1 ? ranges[operands[1]] : a;
        Enclosure c = operands.Length > 2 ? ranges[operands[2]] : a;
        Operator entry = instruction.Operator;
        if (entry.Operation == Operation.ErrorOfChosen) return c.Hull(ranges[operands[3]]);
        if (a.IsPoint && b.IsPoint && c.IsPoint) return Enclosure.Of(entry.Value.At(a.Low, b.Low, c.Low));
        if (entry.Operation == Operation.If) return Enclosures.If(a, b, c);
        if (entry.IsOfErrorBounds) return ComparisonTolerance.Enclose(entry.Operation, a, b, c);

        // NaN passes through all the others.
        if (a.IsEmpty || b.IsEmpty) return Enclosure.Empty;

        bool isOneOperandTwice = operands.Length > 1 && operands[0] == operands[1];
        Enclosure range = isOneOperandTwice ? OfOneOperandTwice(entry, a) : entry.Range!(a, b);
        if (KinkSides.Taken(instruction, ranges) is { } taken) range = range.Within(ranges[taken].Low, ranges[taken].High);
        return range.OrNaN(a.MayBeNaN || b.MayBeNaN);
    }

    /// <summary>The range itself wherever no line does better. Not for a series, or a range that is not finite.</summary>
    public LinearRelaxation LineOf(Instruction instruction, Enclosure range, bool isFromBelow)
    {
        bool isSettled = range.IsFixed && (instruction.Operation is Operation.Floor or Operation.Ceil || AreFixed(instruction.Operands));
        if (isSettled) return LinearRelaxation.Flat(range);

        LinearRelaxation? fitted = Fit(instruction, range, isFromBelow);
        if (fitted is not { IsFinite: true } line || !ranges[line.First].IsFinite) return LinearRelaxation.Flat(range);

        bool isExactlyLinear = instruction.Operation is Operation.Add or Operation.Subtract or Operation.Snap or Operation.SnapToWhole;
        bool isUseful = isExactlyLinear || line.Rest.Width < range.Width || !FallsShort(line, instruction, isFromBelow);
        return isUseful ? line : LinearRelaxation.Flat(range);
    }

    private static Enclosure OfOneOperandTwice(Operator entry, Enclosure a)
    {
        if (entry.IsComparison || entry.Operation == Operation.Below) return Enclosure.Of(entry.Value.At(0, 0));

        Interval size = a.Interval.Abs();
        return entry.Operation switch
        {
            Operation.Multiply => new Enclosure(size.Low * size.Low, size.High * size.High),
            Operation.Subtract => new Enclosure(0, 0, !a.IsFinite),
            _ => entry.Range!(a, a),
        };
    }

    private LinearRelaxation? Fit(Instruction instruction, Enclosure range, bool isFromBelow)
    {
        if (KinkSides.Taken(instruction, ranges) is { } taken) return LinearRelaxation.Along(taken, 1, 0);

        int a = instruction.Operands[0];
        int b = instruction.Operands.Length > 1 ? instruction.Operands[1] : a;
        if (!ranges[a].IsFinite) return null;
        if (instruction.Operation is Operation.Snap or Operation.SnapToWhole)
            return LinearRelaxation.Along(a, 1, Interval.PlusOrMinus(ComparisonTolerance.Reach(instruction, ranges)));
        if (!ranges[b].IsFinite) return null;

        // The second operand of an abs says whether the first is negative.
        if (instruction.Operation == Operation.Abs && ranges[b].IsFixed)
            return LinearRelaxation.Along(a, ranges[b].Low == 1 ? -1 : 1, 0);
        return instruction.Operator.Slope?.Invoke(isFromBelow ? _fromBelow : _fromAbove, a, b, range);
    }

    private bool AreFixed(int[] operands)
    {
        foreach (int operand in operands)
        {
            if (!ranges[operand].IsFixed) return false;
        }

        return true;
    }

    /// <summary>
    /// Whether the line says less at the reference than the operands' ranges do. The instruction's own range is no measure:
    /// an equation narrows it to nothing, and only the line carries that back to the variables.
    /// </summary>
    private bool FallsShort(LinearRelaxation line, Instruction instruction, bool isFromBelow)
    {
        Enclosure free = RangeOf(instruction);
        double atReference =
            line.FirstSlope * _fromBelow.Reference(line.First) + line.SecondSlope * _fromBelow.Reference(line.Second);
        double shortfall = isFromBelow ? free.Low - (atReference + line.Rest.Low) : atReference + line.Rest.High - free.High;
        return line.Rest.Width > free.Width && shortfall > 0.01 * free.Width;
    }
}
