using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>Traces the losses of a plane back to the dimensions whose widths cause them.</summary>
internal sealed class BranchingScores(ProofProblem problem, Tape tape)
{
    // Stands for an infinite loss or width, so that shares of it can be compared.
    private const double Endless = 1e100;

    // A floor or ceil with more values than this is nearly its operand, and is better split through it.
    private const int MostValuesOfDecision = 8;

    private readonly double[] _score = new double[problem.Instructions.Length];
    private readonly Enclosure[] _ranges = tape.Ranges;

    /// <summary>Whether items are searched on their own, so that only the shared factor of a sum over them is worth a split.</summary>
    public bool SparesItems { get; set; }

    public double this[int position] => _score[position];

    /// <summary>Whether a box can be cut in two on a dimension without losing the points at which it has no value.</summary>
    public bool CanSplit(BoxDimension dimension)
    {
        const double LargestSplitWhole = 1e15;
        Enclosure range = _ranges[dimension.Position];
        return dimension.CanHalve(range) && !range.MayBeNaN && (dimension.IsVariable || range.Size < LargestSplitWhole);
    }

    public void TraceLosses(ProblemBlock part)
    {
        Clear(part);
        for (int position = part.Start; position < part.End; position++) _score[position] = Capped(tape.Losses[position]);
        Trace(part);
    }

    /// <summary>Finds what leaves a condition's sides uncertain.</summary>
    public void TraceCondition(ProblemBlock part, LinearCondition condition)
    {
        Clear(part);
        Share(1, tape.Instructions[condition.Decision].Operands, byRelativeWidth: false);
        Trace(part);
    }

    private static double Capped(double size) => size < Endless ? size : Endless;

    private void Clear(ProblemBlock part)
    {
        _score.AsSpan(part.Start..part.End).Clear();
        foreach (int input in part.Inputs) _score[input] = 0;
    }

    private void Trace(ProblemBlock part)
    {
        int next = part.Dimensions.Length - 1;
        for (int position = part.End - 1; position >= part.Start; position--)
        {
            bool isDimension = next >= 0 && part.Dimensions[next].Position == position;
            bool keeps = isDimension && KeepsScore(part.Dimensions[next]);
            if (isDimension) next--;
            if (keeps || _score[position] == 0) continue;

            PassOn(position);
            _score[position] = 0;
        }
    }

    private bool KeepsScore(BoxDimension dimension) =>
        dimension.IsVariable || (CanSplit(dimension) && _ranges[dimension.Position].Width < MostValuesOfDecision);

    private void PassOn(int position)
    {
        Instruction instruction = tape.Instructions[position];
        double score = _score[position];
        ReadOnlySpan<int> operands = instruction.Operands;
        if (KinkSides.Taken(instruction, _ranges) is { } taken)
        {
            _score[taken] += score;
            return;
        }

        if (KinkSides.DecisionOf(instruction) is { } side)
        {
            double ofKink = _ranges[side].IsFixed ? 0 : Math.Min(score, Capped(tape.Losses[position]));
            _score[side] += ofKink;
            Share(score - ofKink, operands[..^1], byRelativeWidth: false);
            return;
        }

        bool isOfSizes = instruction.IsComparison || instruction.Operation is Operation.Add or Operation.Subtract or Operation.Below;
        Share(score, Causes(instruction), byRelativeWidth: !isOfSizes);
    }

    private ReadOnlySpan<int> Causes(Instruction instruction)
    {
        ReadOnlySpan<int> operands = instruction.Operands;
        return instruction.Operation switch
        {
            Operation.If or Operation.Snap or Operation.SnapToWhole => operands[..1],
            Operation.Series when !_ranges[operands[0]].IsFixed || !_ranges[operands[1]].IsFixed => operands[..2],
            Operation.Divide when _ranges[operands[1]].HasZero && _ranges[operands[1]].Width > 0 => operands[1..],
            Operation.Multiply or Operation.Divide when IsSharedFactor(operands[0], operands[1]) => operands[..1],
            Operation.Multiply or Operation.Divide when IsSharedFactor(operands[1], operands[0]) => operands[1..],
            _ => operands,
        };
    }

    private bool IsSharedFactor(int factor, int other) =>
        SparesItems && factor < problem.SharedEnd && other >= problem.CoupledStart && _ranges[factor].Width > 0;

    private void Share(double score, ReadOnlySpan<int> causes, bool byRelativeWidth)
    {
        double total = 0;
        foreach (int cause in causes) total += WidthOf(cause, byRelativeWidth);
        if (total == 0) return;

        foreach (int cause in causes) _score[cause] += score * (WidthOf(cause, byRelativeWidth) / total);
    }

    private double WidthOf(int position, bool isRelative)
    {
        Enclosure range = _ranges[position];
        if (range.Width == 0) return 0;
        return isRelative && range.IsFinite ? Capped(range.Width / range.Size) : Capped(range.Width);
    }
}
