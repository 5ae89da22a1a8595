using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// The enclosure of each operation, from those of its operands. A rounded operation never falls as its exact result rises,
/// so most are computed at the operands' ends just as they are at a point.
/// </summary>
internal static class Enclosures
{
    /// <summary>Of any instruction that computes, but a series.</summary>
    public static Enclosure Of(Instruction instruction, ReadOnlySpan<Enclosure> ranges)
    {
        int[] operands = instruction.Operands;
        Enclosure a = ranges[operands[0]];
        Enclosure b = operands.Length > 1 ? ranges[operands[1]] : a;
        Enclosure c = operands.Length > 2 ? ranges[operands[2]] : a;
        Operation operation = instruction.Operation;
        if (operation == Operation.DoubtOfChosen) return c.Hull(ranges[operands[3]]);
        if (a.IsPoint && b.IsPoint && c.IsPoint) return Enclosure.Of(Interpreter.Apply(operation, a.Low, b.Low, c.Low));
        if (operation == Operation.If) return If(a, b, c);
        if (operation is >= Operation.Snap and <= Operation.RelativeDoubt) return ComparisonTolerance.Enclose(operation, a, b, c);

        // NaN passes through all the others.
        if (a.IsEmpty || b.IsEmpty) return Enclosure.Empty;

        bool isOneOperandTwice = operands.Length > 1 && operands[0] == operands[1];
        Enclosure ofNumbers = isOneOperandTwice ? OfTwins(operation, a) : OfNumbers(operation, a, b);
        Enclosure ofSide = KinkSides.Taken(instruction, ranges) is { } taken ? ofNumbers.Within(ranges[taken].Low, ranges[taken].High) : ofNumbers;
        return ofSide.OrNaN(a.MayBeNaN || b.MayBeNaN);
    }

    public static Enclosure Add(Enclosure a, Enclosure b)
    {
        bool mayBeNaN = double.IsNaN(a.Low + b.High) || double.IsNaN(a.High + b.Low);
        return Enclosure.Of(new Interval(a.Low + b.Low, a.High + b.High), mayBeNaN);
    }

    public static Enclosure Multiply(Enclosure a, Enclosure b)
    {
        bool mayBeNaN = (a.HasZero && !b.IsFinite) || (b.HasZero && !a.IsFinite);
        return AroundCorners(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High, mayBeNaN);
    }

    public static Enclosure Divide(Enclosure a, Enclosure b)
    {
        bool mayBeNaN = (a.HasZero && b.HasZero) || (!a.IsFinite && !b.IsFinite);
        bool crossesPole = double.IsNegative(b.Low) && double.IsPositive(b.High);
        if (!crossesPole) return AroundCorners(a.Low / b.Low, a.Low / b.High, a.High / b.Low, a.High / b.High, mayBeNaN);
        return a.Size == 0 ? new Enclosure(-0.0, 0, mayBeNaN) : Enclosure.Of(Interval.All, mayBeNaN);
    }

    public static Enclosure Sqrt(Enclosure a)
    {
        Enclosure inDomain = a.Within(0, double.PositiveInfinity);
        return inDomain.IsEmpty ? inDomain : new Enclosure(Math.Sqrt(inDomain.Low), Math.Sqrt(inDomain.High), a.Low < 0);
    }

    private static Enclosure If(Enclosure condition, Enclosure then, Enclosure otherwise)
    {
        if (condition.IsEmpty) return condition;
        if (!condition.HasZero) return then.OrNaN(condition.MayBeNaN);
        return (condition.IsFixed ? otherwise : then.Hull(otherwise)).OrNaN(condition.MayBeNaN);
    }

    private static Enclosure OfTwins(Operation operation, Enclosure a)
    {
        Interval size = a.Interval.Abs();
        return operation switch
        {
            Operation.Multiply => new Enclosure(size.Low * size.Low, size.High * size.High),
            Operation.Subtract => new Enclosure(0, 0, !a.IsFinite),
            (>= Operation.Less and <= Operation.NotEqual) or Operation.Below => Enclosure.Of(Interpreter.Apply(operation, 0, 0)),
            _ => OfNumbers(operation, a, a),
        };
    }

    private static Enclosure OfNumbers(Operation operation, Enclosure a, Enclosure b) => operation switch
    {
        Operation.Add => Add(a, b),
        Operation.Subtract => Add(a, new Enclosure(-b.High, -b.Low)),
        Operation.Multiply => Multiply(a, b),
        Operation.Divide => Divide(a, b),
        Operation.Negate => new Enclosure(0 - a.High, 0 - a.Low),
        Operation.Abs => Enclosure.Of(a.Interval.Abs(), mayBeNaN: false),
        Operation.Sqrt => Sqrt(a),
        Operation.Power => Powers.Enclose(a, b),
        Operation.Min => new Enclosure(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High) + 0.0),
        Operation.Max => new Enclosure(LowOfMax(a, b), Math.Max(a.High, b.High)),
        Operation.Floor or Operation.Ceil => new Enclosure(Interpreter.Apply(operation, a.Low), Interpreter.Apply(operation, a.High)),
        Operation.Less or Operation.LessOrEqual or Operation.Below => Truths(operation, a.High, b.Low, a.Low, b.High),
        Operation.Greater or Operation.GreaterOrEqual => Truths(operation, a.Low, b.High, a.High, b.Low),
        Operation.Equal => Equal(a, b),
        Operation.NotEqual => Add(new Enclosure(1, 1), OfNumbers(Operation.Negate, Equal(a, b), default)),
        Operation.Gcd or Operation.Lcm => Multiples(operation, a.Interval.Abs(), b.Interval.Abs()),
        Operation.PoissonPmf or Operation.PoissonCdf or Operation.PoissonLoss => PoissonBounds.Enclose(operation, a, b),
        _ => Curves.Of(operation).Enclose(a),
    };

    /// <summary>A corner such as 0·∞ has no value, but beside it there may be a zero of either sign.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Enclosure AroundCorners(double a, double b, double c, double d, bool mayBeNaN)
    {
        double low = Math.Min(Math.Min(a, b), Math.Min(c, d));
        double high = Math.Max(Math.Max(a, b), Math.Max(c, d));
        return double.IsNaN(low) ? AroundNumbers([a, b, c, d]) : new Enclosure(low, high, mayBeNaN);
    }

    private static Enclosure AroundNumbers(ReadOnlySpan<double> corners)
    {
        bool isPositive = true;
        Enclosure all = Enclosure.Empty;
        foreach (double corner in corners)
        {
            all = all.Hull(Enclosure.Of(corner));
            isPositive &= !(corner <= 0 && double.IsNegative(corner));
        }

        // With one sign throughout, the corners that have values show it; with none, nothing does.
        bool hasOneSign = isPositive && corners.Count(double.NaN) == 1;
        return all.Hull(new Enclosure(hasOneSign ? 0 : -0.0, 0));
    }

    /// <summary>Of equal values, max takes the second, which may be −0.</summary>
    private static double LowOfMax(Enclosure a, Enclosure b)
    {
        double low = Math.Max(a.Low, b.Low);
        return low == 0 && double.IsNegative(b.Low) ? -0.0 : low;
    }

    private static Enclosure Truths(Operation comparison, double worstA, double worstB, double bestA, double bestB) =>
        new(Interpreter.Apply(comparison, worstA, worstB), Interpreter.Apply(comparison, bestA, bestB));

    private static Enclosure Equal(Enclosure a, Enclosure b)
    {
        if (a.IsFixed && b.IsFixed) return Enclosure.Of(Interpreter.Apply(Operation.Equal, a.Low, b.Low));

        bool mayMeet = a.Low <= ComparisonTolerance.Above(b.High) && b.Low <= ComparisonTolerance.Above(a.High);
        return new Enclosure(0, mayMeet ? 1 : 0);
    }

    private static Enclosure Multiples(Operation operation, Interval a, Interval b)
    {
        bool hasNoZero = a.Low > 0 && b.Low > 0;
        if (operation == Operation.Lcm) return new Enclosure(hasNoZero ? Math.Max(a.Low, b.Low) : 0, (a * b).High, MayBeNaN: true);
        return hasNoZero
            ? new Enclosure(1, Math.Max(1, Math.Min(a.High, b.High)), MayBeNaN: true)
            : new Enclosure(0, Math.Max(a.High, b.High), MayBeNaN: true);
    }
}
