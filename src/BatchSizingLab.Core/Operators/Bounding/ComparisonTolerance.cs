using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Operators;

/// <summary>How far the rounding that formulas forgive can reach. A proof must count every point that it lets through.</summary>
internal static class ComparisonTolerance
{
    /// <summary>Twice what a comparison forgives, relative to either side.</summary>
    public const double Relative = 2 * Arithmetic<OneLane>.Rounding;

    // No finite logarithm of a double is larger in size.
    private const double LargestLn = 750;

    /// <summary>Nothing above this counts as equal to the value or below it.</summary>
    public static double Above(double value) => double.IsInfinity(value) ? value : value + Math.Abs(value) * Relative;

    public static double Below(double value) => -Above(-value);

    /// <summary>
    /// About the most that a comparison forgives, given a side's value and the estimate of both sides' rounding errors.
    /// </summary>
    public static double MostForgiven(double side, double roundingError) =>
        Relative * Math.Abs(side) + Relative / Interval.Rounding * 2 * roundingError;

    /// <summary>The farthest that a snap moves its value.</summary>
    public static double Reach(Instruction snap, ReadOnlySpan<Enclosure> ranges)
    {
        int[] operands = snap.Operands;
        if (snap.Operation == Operation.SnapToWhole) return ReachToWhole(ranges[operands[1]]);

        double reach = Reach(ranges[operands[2]], ranges[operands[1]]);
        return Reachable(ranges[operands[0]], ranges[operands[1]], reach).IsEmpty ? 0 : reach;
    }

    /// <summary>A snap's result is its threshold or well clear of it, so an end that lies between can only be the threshold.</summary>
    public static Enclosure WithoutVoid(Enclosure result, Enclosure threshold, Enclosure error)
    {
        bool isSureToSnap = threshold.IsPoint && !error.MayBeNaN && error.IsFinite && !result.IsEmpty;
        if (!isSureToSnap) return result;

        double at = threshold.Low;
        double clearance = Math.Min(error.Low * Arithmetic<OneLane>.Rounding, Arithmetic<OneLane>.MostForgiven);
        double low = result.Low < at && at - result.Low < clearance ? at : result.Low;
        double high = result.High > at && result.High - at < clearance ? at : result.High;
        return low <= high ? new Enclosure(low, high, result.MayBeNaN) : Enclosure.Empty;
    }

    /// <summary>Of a snap or an error bound.</summary>
    public static Enclosure Enclose(Operation operation, Enclosure a, Enclosure b, Enclosure c) => operation switch
    {
        Operation.RelativeError =>
            ErrorUpTo(Math.Min(b.High / (a.IsEmpty ? 0 : a.Interval.Abs().Low), Arithmetic<OneLane>.MostRelativeError), b),
        Operation.ErrorOfExponent => ErrorUpTo(a.IsFinite ? LargestLn * b.High : double.PositiveInfinity, b),
        _ when a.IsEmpty => a,
        Operation.ErrorOfRounded => new Enclosure(0, Math.Max(0, b.High) + a.Size, MayBeNaN: true),
        Operation.Snap => WithoutVoid(a.Hull(Reachable(a, b, Reach(c, b))), b, c) with { MayBeNaN = a.MayBeNaN },
        _ => SnapToWhole(a, ReachToWhole(b)),
    };

    private static Enclosure ErrorUpTo(double most, Enclosure carried) =>
        Enclosure.Of(new Interval(0, carried.High > 0 ? most : 0), mayBeNaN: true);

    private static double Reach(Enclosure error, Enclosure threshold)
    {
        if (error.High <= 0 || threshold.IsEmpty) return 0;

        double cap = Arithmetic<OneLane>.MostForgiven * (1 + threshold.Size);
        return Math.Min(error.High * Arithmetic<OneLane>.Rounding, cap) * (1 + Relative);
    }

    /// <summary>Half a unit, but a whole one where adding a half already rounds.</summary>
    private static double ReachToWhole(Enclosure error) => Math.Min(1, Reach(error, Enclosure.Anything));

    /// <summary>The thresholds that a value may be moved to.</summary>
    private static Enclosure Reachable(Enclosure value, Enclosure threshold, double reach)
    {
        Interval near = value.Interval + Interval.PlusOrMinus(reach);
        return reach == 0 ? Enclosure.Empty : threshold.Within(near.Low, near.High);
    }

    private static Enclosure SnapToWhole(Enclosure value, double reach)
    {
        if (reach == 0) return value;

        Interval near = value.Interval + Interval.PlusOrMinus(reach);
        var wholes = new Enclosure(Math.Ceiling(near.Low) + 0.0, Math.Floor(near.High) + 0.0);
        return wholes.IsEmpty ? value : value.Hull(wholes);
    }
}
