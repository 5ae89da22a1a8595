using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Works back from what a value must be to what its operands must be. It concerns only the points that could still be the best:
/// at those, a needed value is not NaN.
/// </summary>
internal sealed class BoundTightening(ProofProblem problem, Tape tape)
{
    private readonly Enclosure[] _ranges = tape.Ranges;

    // What comes before the part in hand is given, and stays as it is.
    private int _start;

    public bool[] IsNeeded { get; } = new bool[problem.Instructions.Length];

    /// <summary>Whether each range is tighter than its operands alone would make it.</summary>
    public bool[] IsNarrowed { get; } = new bool[problem.Instructions.Length];

    public void Reset(ProblemBlock part)
    {
        _start = part.Start;
        IsNeeded.AsSpan(part.Start..part.End).Clear();
        IsNarrowed.AsSpan(part.Start..part.End).Clear();
    }

    /// <summary>Says that a value is needed, and lies within limits.</summary>
    public void Hold(int position, Interval limits)
    {
        if (position < _start) return;

        bool isWhole = problem.IsWhole[position];
        Enclosure before = _ranges[position];
        Enclosure after = isWhole ? before.Within(Math.Ceiling(limits.Low), Math.Floor(limits.High)) : before.Within(limits.Low, limits.High);
        IsNeeded[position] = true;
        IsNarrowed[position] |= after.Low > before.Low || after.High < before.High;
        _ranges[position] = after with { MayBeNaN = false };
    }

    /// <summary>False if a needed value has no range left.</summary>
    public bool Run(ProblemBlock part)
    {
        for (int position = part.End - 1; position >= part.Start; position--)
        {
            if (!IsNeeded[position]) continue;
            if (_ranges[position].IsEmpty) return false;

            _ranges[position] = _ranges[position] with { MayBeNaN = false };
            Instruction instruction = tape.Instructions[position];
            if (instruction is { Operation: Operation.Snap, Operands: [_, int threshold, int error] })
                _ranges[position] = ComparisonTolerance.WithoutVoid(_ranges[position], _ranges[threshold], _ranges[error]);

            foreach (int operand in NeededOperands(instruction))
            {
                if (_ranges[operand].IsEmpty) return false;
                IsNeeded[operand] = true;
            }

            if (instruction.Operands.Length > 0) Narrow(instruction, _ranges[position], IsNarrowed[position]);
        }

        return true;
    }

    private static ReadOnlySpan<int> NeededOperands(Instruction instruction) => instruction.Operation switch
    {
        Operation.If or Operation.Snap or Operation.SnapToWhole => instruction.Operands.AsSpan(0, 1),
        Operation.Series => instruction.Operands.AsSpan(0, 2),
        _ => instruction.Operands,
    };

    private static Interval AtMost(double most) => new(double.NegativeInfinity, most);

    private static Interval AtLeast(double least) => new(least, double.PositiveInfinity);

    private Interval RangeOf(int position) => _ranges[position].Interval;

    private void Narrow(Instruction instruction, Enclosure value, bool isNarrowed)
    {
        int a = instruction.Operands[0];
        Curve? curve = instruction.Operator.Curve;
        if (curve is not null) Hold(a, curve.Domain);

        if (instruction.Operation == Operation.If) If(instruction, value);
        else if (instruction.Operation == Operation.Power) Power(a, instruction.Operands[1], value, isNarrowed);
        else if (isNarrowed && curve?.Arguments is { } argumentsFor) Hold(a, argumentsFor(curve.WithError(value.Interval)));
        else if (isNarrowed) Operands(instruction, value);
    }

    private void Operands(Instruction instruction, Enclosure value)
    {
        int a = instruction.Operands[0];
        int b = instruction.Operands.Length > 1 ? instruction.Operands[1] : a;
        Interval exact = Interval.Outward(value.Low, value.High);
        switch (instruction.Operation)
        {
            case Operation.Add:
                Hold(a, exact - RangeOf(b));
                Hold(b, exact - RangeOf(a));
                break;
            case Operation.Subtract:
                Hold(a, exact + RangeOf(b));
                Hold(b, RangeOf(a) - exact);
                break;
            case Operation.Multiply when a == b:
                HoldSize(a, Curves.RootOf(exact));
                break;
            case Operation.Multiply:
                Hold(a, exact / RangeOf(b));
                Hold(b, exact / RangeOf(a));
                break;
            case Operation.Divide:
                Hold(a, exact * RangeOf(b));
                Hold(b, RangeOf(a) / exact);
                break;
            case Operation.Negate:
                Hold(a, -value.Interval);
                break;
            case Operation.Abs:
                HoldSize(a, value.Interval);
                break;
            case Operation.Min or Operation.Max:
                Extreme(instruction, value);
                break;
            case Operation.Floor:
                Hold(a, new Interval(ComparisonTolerance.Below(value.Low), Math.Max(value.High, Math.BitDecrement(value.High + 1))));
                break;
            case Operation.Ceil:
                Hold(a, new Interval(Math.Min(value.Low, Math.BitIncrement(value.Low - 1)), ComparisonTolerance.Above(value.High)));
                break;
            case Operation.Snap or Operation.SnapToWhole:
                Snap(instruction, value);
                break;
            case var operation when value.IsFixed && (instruction.IsComparison || operation == Operation.Below):
                Comparison(instruction.Operation, a, b, holds: value.Low == 1);
                break;
        }
    }

    /// <summary>A branch that cannot give the value is not taken.</summary>
    private void If(Instruction instruction, Enclosure value)
    {
        int[] operands = instruction.Operands;
        if (_ranges[operands[1]].Within(value.Low, value.High).IsEmpty) Hold(operands[0], 0);
        if (_ranges[operands[2]].Within(value.Low, value.High).IsEmpty) Hold(operands[0], 1);
        if (KinkSides.Taken(instruction, _ranges) is { } taken) Hold(taken, value.Interval);
    }

    private void Power(int a, int b, Enclosure value, bool isNarrowed)
    {
        Enclosure exponent = _ranges[b];
        if (!exponent.IsFixed) return;
        if (!Powers.IsWhole(exponent.Low)) Hold(a, Interval.NotNegative);
        if (!isNarrowed || _ranges[a].Low < 0 || double.IsNegative(value.Low) || !Powers.IsAccurate(value, exponent)) return;

        Interval exact = value.Interval.Widened(2 * Powers.RelativeError(exponent), absolute: 1e-280);
        Hold(a, Powers.Exact(exact, 1 / exponent.Interval));
    }

    private void HoldSize(int position, Interval size)
    {
        Hold(position, Interval.PlusOrMinus(size.High));
        if (_ranges[position].Low > -size.Low) Hold(position, AtLeast(size.Low));
        if (_ranges[position].High < size.Low) Hold(position, AtMost(-size.Low));
    }

    private void Extreme(Instruction instruction, Enclosure value)
    {
        Interval ofBoth = instruction.Operation == Operation.Min ? AtLeast(value.Low) : AtMost(value.High);
        Hold(instruction.Operands[0], ofBoth);
        Hold(instruction.Operands[1], ofBoth);
        if (KinkSides.Taken(instruction, _ranges) is { } taken) Hold(taken, value.Interval);
    }

    /// <summary>A result that cannot be the threshold was not snapped.</summary>
    private void Snap(Instruction snap, Enclosure value)
    {
        bool isClear = snap.Operation == Operation.Snap && _ranges[snap.Operands[1]].Within(value.Low, value.High).IsEmpty;
        Hold(snap.Operands[0], isClear ? value.Interval : value.Interval + Interval.PlusOrMinus(ComparisonTolerance.Reach(snap, _ranges)));
    }

    private void Comparison(Operation comparison, int a, int b, bool holds)
    {
        (bool isAtMost, bool isAtLeast, bool isStrict) = LinearCondition.Meaning(comparison, holds);
        if (isAtMost) Order(a, b, isStrict);
        if (isAtLeast) Order(b, a, isStrict);
        if (isAtMost || isAtLeast || !_ranges[b].IsFixed) return;

        // They differ, which says something only at an end.
        if (_ranges[a].Low == _ranges[b].Low) Order(b, a, isStrict: true);
        else if (_ranges[a].High == _ranges[b].Low) Order(a, b, isStrict: true);
    }

    private void Order(int lesser, int greater, bool isStrict)
    {
        double most = _ranges[greater].High;
        double least = _ranges[lesser].Low;
        Hold(lesser, AtMost(isStrict ? Math.BitDecrement(most) : ComparisonTolerance.Above(most)));
        Hold(greater, AtLeast(isStrict ? Math.BitIncrement(least) : ComparisonTolerance.Below(least)));
    }
}
