using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>What a decision's range says of its operands: lesser − greater ≤ Limit, where a position of −1 stands for 0.</summary>
/// <param name="Key">The same for the same side of the same decision, in every box.</param>
/// <param name="Lesser">A position.</param>
/// <param name="Greater">A position.</param>
/// <param name="Limit">Before any forgiveness.</param>
/// <param name="IsStrict">The limit itself is not allowed.</param>
internal readonly record struct LinearCondition(int Key, int Lesser, int Greater, double Limit, bool IsStrict)
{
    public const int Nothing = -1;

    /// <summary>The position of its decision.</summary>
    public int Decision => Key / 2;

    /// <summary>Adds those that follow from holding a decision to a range, where it could otherwise have had a wider one.</summary>
    public static void AddAll(
        List<LinearCondition> conditions, ProofProblem problem, int position, Enclosure held, Enclosure free)
    {
        Instruction decision = problem.Instructions[position];
        int a = decision.Operands[0];
        (int upper, int lower) = (2 * position, 2 * position + 1);
        if (decision.Operation is Operation.Floor or Operation.Ceil)
        {
            bool isFloor = decision.Operation == Operation.Floor;
            if (held.High < free.High)
                conditions.Add(new LinearCondition(upper, a, Nothing, held.High + (isFloor ? 1 : 0), isFloor));
            if (held.Low > free.Low)
                conditions.Add(new LinearCondition(lower, Nothing, a, (isFloor ? 0 : 1) - held.Low, !isFloor));
            return;
        }

        if (!held.IsFixed || (free.IsFixed && free.Low == held.Low)) return;

        int b = decision.Operands[1];
        bool holds = held.Low == 1;
        bool areWhole = problem.IsWhole[a] && problem.IsWhole[b];
        (bool isAtMost, bool isAtLeast, bool isStrict) = Meaning(decision.Operation, holds);
        double limit = isStrict && areWhole ? -1 : 0;
        if (isAtMost) conditions.Add(new LinearCondition(upper, a, b, limit, isStrict && !areWhole));
        if (isAtLeast) conditions.Add(new LinearCondition(lower, b, a, limit, isStrict && !areWhole));
    }

    /// <summary>What a comparison that holds, or fails, says of its first side against its second.</summary>
    public static (bool IsAtMost, bool IsAtLeast, bool IsStrict) Meaning(Operation comparison, bool holds) => comparison switch
    {
        Operation.Less or Operation.Below => (holds, !holds, holds),
        Operation.Greater => (!holds, holds, holds),
        Operation.LessOrEqual => (holds, !holds, !holds),
        Operation.GreaterOrEqual => (!holds, holds, !holds),
        Operation.Equal => (holds, holds, false),
        _ => (!holds, !holds, false),
    };

    /// <summary>How far it is broken where the instructions have these values; negative where it has room.</summary>
    public double ExcessAt(double[] values) => (Lesser == Nothing ? 0 : values[Lesser]) - (Greater == Nothing ? 0 : values[Greater]) - Limit;

    /// <summary>The size of the larger side over a box.</summary>
    public double SizeIn(Enclosure[] ranges) =>
        Math.Max(Lesser == Nothing ? 0 : ranges[Lesser].Size, Greater == Nothing ? 0 : ranges[Greater].Size);

    /// <summary>Adds price·excess to a tape's sum. That is never above 0 where the condition holds, forgiveness included.</summary>
    public void Weigh(Tape tape, double price)
    {
        if (price == 0) return;

        if (Lesser != Nothing) tape.Weigh(Lesser, price);
        if (Greater != Nothing) tape.Weigh(Greater, -price);
        tape.Constant.Add(-price * Limit);
        tape.Constant.Add(-price * ComparisonTolerance.Relative * (SizeIn(tape.Ranges) + Math.Abs(Limit)));
    }
}
