using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Finds the comparisons that are one threshold in several spellings, such as `D * T &lt; W` and `T >= W / D`, by clearing their
/// denominators. Where D varies too, the threshold is a curve, along which no number of boxes could show that they never disagree.
/// </summary>
internal sealed class SharedThresholds
{
    private static readonly Polynomial One = Polynomial.OfNumber(1);
    private static readonly Polynomial MinusOne = Polynomial.OfNumber(-1);

    private readonly Instruction[] _instructions;
    private readonly List<(SideDifference First, SideDifference Second, int Sign)> _pairs = [];

    public SharedThresholds(ProofProblem problem)
    {
        _instructions = problem.Instructions;
        IEnumerable<int> decisions = problem.RealDecisions.Select(dimension => problem.Whole.Dimensions[dimension].Position);
        int[] comparisons = [.. decisions.Where(position => _instructions[position].IsComparison)];
        if (comparisons.Length < 2) return;

        Quotient[] quotients = new Quotient[_instructions.Length];
        for (int position = 0; position < quotients.Length; position++) quotients[position] = QuotientOf(position, quotients);

        IEnumerable<SideDifference> differences =
            comparisons.Select(position => DifferenceOf(position, quotients)).OfType<SideDifference>();
        foreach (IGrouping<string, SideDifference> alike in differences.GroupBy(difference => difference.Numerator.Monomials))
            AddPairs([.. alike]);
    }

    /// <summary>Whether two comparisons of a part are held to outcomes that no one side of their threshold gives.</summary>
    public bool Disagree(ProblemBlock part, Enclosure[] ranges)
    {
        foreach ((SideDifference first, SideDifference second, int sign) in _pairs)
        {
            if (first.Position < part.Start || second.Position >= part.End) continue;

            int relation = sign * SignOfDenominator(first, ranges) * SignOfDenominator(second, ranges);
            if (relation == 0) continue;

            bool agree = false;
            for (int side = -1; side <= 1; side++)
                agree |= Allows(first, side, ranges) && Allows(second, relation * side, ranges);
            if (!agree) return true;
        }

        return false;
    }

    /// <summary>0 unless it has one sign throughout.</summary>
    private static int SignOfDenominator(SideDifference difference, Enclosure[] ranges)
    {
        int sign = 1;
        foreach (int position in difference.Divisors)
            sign *= ranges[position].HasZero || ranges[position].IsEmpty ? 0 : Math.Sign(ranges[position].Low);
        return sign;
    }

    private static Quotient? Sum(Quotient a, Quotient b, Polynomial signOfSecond)
    {
        Polynomial? first = Polynomial.Product(a.Numerator, b.Denominator);
        Polynomial? second = Polynomial.Product(signOfSecond, Polynomial.Product(b.Numerator, a.Denominator));
        return Of(
            Polynomial.Sum(first, second), Polynomial.Product(a.Denominator, b.Denominator), [.. a.Divisors, .. b.Divisors]);
    }

    private static Quotient? Of(Polynomial? numerator, Polynomial? denominator, int[] divisors)
    {
        const int MostDivisors = 12;
        return numerator is null || denominator is null || divisors.Length > MostDivisors
            ? null
            : new Quotient(numerator, denominator, divisors);
    }

    private bool Allows(SideDifference difference, int side, Enclosure[] ranges)
    {
        Enclosure held = ranges[difference.Position];
        return !held.IsFixed || held.MayBeNaN || _instructions[difference.Position].Operator.Value.At(side, 0) == held.Low;
    }

    /// <summary>Any operator but these is a value of its own.</summary>
    private Quotient QuotientOf(int position, Quotient[] earlier)
    {
        Instruction instruction = _instructions[position];
        if (instruction.Operation == Operation.Number) return new Quotient(Polynomial.OfNumber(instruction.Number), One, []);

        Quotient? quotient = (instruction.Operation, Array.ConvertAll(instruction.Operands, operand => earlier[operand])) switch
        {
            (Operation.Snap, [{ } a, ..]) => a,
            (Operation.Negate, [{ } a]) => Of(Polynomial.Product(MinusOne, a.Numerator), a.Denominator, a.Divisors),
            (Operation.Add, [{ } a, { } b]) => Sum(a, b, One),
            (Operation.Subtract, [{ } a, { } b]) => Sum(a, b, MinusOne),
            (Operation.Multiply, [{ } a, { } b]) => Of(
                Polynomial.Product(a.Numerator, b.Numerator), Polynomial.Product(a.Denominator, b.Denominator), [.. a.Divisors, .. b.Divisors]),

            // The divisor's numerator has the sign of the divisor times its denominator.
            (Operation.Divide, [{ } a, { } b]) => Of(
                Polynomial.Product(a.Numerator, b.Denominator),
                Polynomial.Product(a.Denominator, b.Numerator),
                [.. a.Divisors, .. b.Divisors, instruction.Operands[1]]),
            _ => null,
        };
        return quotient ?? new Quotient(Polynomial.OfValue(position), One, []);
    }

    private SideDifference? DifferenceOf(int comparison, Quotient[] quotients)
    {
        int[] sides = _instructions[comparison].Operands;
        return Sum(quotients[sides[0]], quotients[sides[1]], MinusOne) is { } sum
            ? new SideDifference(comparison, sum.Numerator, sum.Divisors)
            : null;
    }

    /// <summary>They are in the order of their positions.</summary>
    private void AddPairs(SideDifference[] alike)
    {
        const int MostPairs = 10_000;
        for (int second = 1; second < alike.Length && _pairs.Count < MostPairs; second++)
        {
            for (int first = 0; first < second; first++)
            {
                if (alike[first].Numerator.RatioTo(alike[second].Numerator) is { } ratio)
                    _pairs.Add((alike[first], alike[second], Math.Sign(ratio)));
            }
        }
    }

    /// <summary>
    /// An instruction's exact value. The denominator has the sign of the product of the divisors, which are positions.
    /// </summary>
    private sealed record Quotient(Polynomial Numerator, Polynomial Denominator, int[] Divisors);

    /// <summary>A comparison's first side less its second.</summary>
    private sealed record SideDifference(int Position, Polynomial Numerator, int[] Divisors);
}
