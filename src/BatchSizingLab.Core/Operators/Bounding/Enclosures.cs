using BatchSizingLab.Core.Intervals;


namespace BatchSizingLab.Core.Operators;

/// <summary>
/// The enclosure of each operation, from those of its operands. A rounded operation never falls as its exact result rises,
/// so most are computed at the operands' ends just as they are at a point.
/// </summary>
internal static class Enclosures
{
    public static Enclosure Negate(Enclosure a) => new(0 - a.High, 0 - a.Low);

    [MethodImpl(AggressiveInlining)]
    public static Enclosure Add(Enclosure a, Enclosure b)
    {
        bool mayBeNaN = double.IsNaN(a.Low + b.High) || double.IsNaN(a.High + b.Low);
        return Enclosure.Of(new Interval(a.Low + b.Low, a.High + b.High), mayBeNaN);
    }

    [MethodImpl(AggressiveInlining)]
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

    public static Enclosure If(Enclosure condition, Enclosure then, Enclosure otherwise)
    {
        if (condition.IsEmpty) return condition;
        if (!condition.HasZero) return then.OrNaN(condition.MayBeNaN);
        return (condition.IsFixed ? otherwise : then.Hull(otherwise)).OrNaN(condition.MayBeNaN);
    }

    public static Enclosure Min(Enclosure a, Enclosure b) => new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High) + 0.0);

    /// <summary>Of equal values, max takes the second, which may be −0.</summary>
    public static Enclosure Max(Enclosure a, Enclosure b)
    {
        double low = Math.Max(a.Low, b.Low);
        return new Enclosure(low == 0 && double.IsNegative(b.Low) ? -0.0 : low, Math.Max(a.High, b.High));
    }

    /// <summary>Of a function that never falls.</summary>
    public static Enclosure AtEnds(Operation operation, Enclosure x)
    {
        ValueRule value = OperatorTable.Of(operation).Value;
        return new Enclosure(value.At(x.Low), value.At(x.High));
    }

    /// <summary>Of a comparison that holds where its first side is the lesser.</summary>
    public static Enclosure Truths(Operation comparison, Enclosure lesser, Enclosure greater)
    {
        ValueRule holds = OperatorTable.Of(comparison).Value;
        return new Enclosure(holds.At(lesser.High, greater.Low), holds.At(lesser.Low, greater.High));
    }

    public static Enclosure Equal(Enclosure a, Enclosure b)
    {
        if (a.IsFixed && b.IsFixed) return Enclosure.Of(OperatorTable.Of(Operation.Equal).Value.At(a.Low, b.Low));

        bool mayMeet = a.Low <= ComparisonTolerance.Above(b.High) && b.Low <= ComparisonTolerance.Above(a.High);
        return new Enclosure(0, mayMeet ? 1 : 0);
    }

    public static Enclosure NotEqual(Enclosure a, Enclosure b) => Add(new Enclosure(1, 1), Negate(Equal(a, b)));

    public static Enclosure Gcd(Enclosure first, Enclosure second)
    {
        (Interval a, Interval b) = (first.Interval.Abs(), second.Interval.Abs());
        return a.Low > 0 && b.Low > 0
            ? new Enclosure(1, Math.Max(1, Math.Min(a.High, b.High)), MayBeNaN: true)
            : new Enclosure(0, Math.Max(a.High, b.High), MayBeNaN: true);
    }

    public static Enclosure Lcm(Enclosure first, Enclosure second)
    {
        (Interval a, Interval b) = (first.Interval.Abs(), second.Interval.Abs());
        return new Enclosure(a.Low > 0 && b.Low > 0 ? Math.Max(a.Low, b.Low) : 0, (a * b).High, MayBeNaN: true);
    }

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
}
