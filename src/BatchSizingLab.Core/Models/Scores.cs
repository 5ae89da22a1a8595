using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Models;

/// <summary>One number that ranks any point: its cost if it is feasible, else a value above all costs that grows with its violation.</summary>
internal static class Scores
{
    public const double Infeasible = 1e300;

    /// <summary>Costs this close, relative to the lower, count as equal.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>With a real variable no search ends on the very optimum, so costs count as equal within either of these.</summary>
    public const double RealTolerance = 1e-6;
    public const double RealAbsoluteTolerance = 1e-8;

    public static bool TieOfReals(double score, double best) =>
        IsFeasible(score) && score - best <= Math.Max(RealTolerance * Math.Abs(best), RealAbsoluteTolerance);

    public static bool Tie(double score, double best) => IsFeasible(score) && Math.Abs(score - best) <= Tolerance * Math.Abs(best);

    /// <summary>Whether a cost is below a positive other by more than the tolerance.</summary>
    public static bool IsClearlyCheaper(double cost, double other) => cost < other * (1 - Tolerance);

    public static bool IsFeasible(double score) => score < Infeasible;

    public static double ToCost(double score) => IsFeasible(score) ? score : double.PositiveInfinity;

    /// <summary>The violation that a score was made from, but for its last seven bits; 0 if it is feasible.</summary>
    public static double ViolationOf(double score)
    {
        if (IsFeasible(score)) return 0;

        long bits = BitConverter.DoubleToInt64Bits(score) - BitConverter.DoubleToInt64Bits(Infeasible);
        return double.IsFinite(score) ? BitConverter.Int64BitsToDouble(bits << 7) : score;
    }

    /// <summary>Doubles order as their bits do; dropping seven bits fits them all between 1e300 and 1e305.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T OfViolation<T>(T violation) where T : unmanaged, ILanes<T>
    {
        T isNumber = T.Equal(violation, violation);
        T size = T.Select(isNumber, LaneMath<T>.Abs(violation), T.Of(double.PositiveInfinity));
        return T.AddBits(T.Of(Infeasible), size >>> 7);
    }
}
