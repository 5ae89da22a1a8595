using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Operators;

/// <summary>
/// What compiled formulas call. NaN passes through every operation, so an undefined value makes its point infeasible.
/// Comparisons, floor and ceil forgive rounding, so that 1.1 * 50 is 55 as it is on paper.
/// </summary>
internal static unsafe class Arithmetic<T> where T : unmanaged, ILanes<T>
{
    /// <summary>What is forgiven, relative to the terms.</summary>
    public const double Rounding = 1e-15;

    /// <summary>
    /// However large the terms, no more is forgiven than this many times 1 + |threshold|. Without such a cap,
    /// a proof could not show that a constraint fails beside a pole.
    /// </summary>
    public const double MostForgiven = 1e6;

    /// <summary>A value whose error may be a thousandth of itself is too near 0 for a first-order bound to hold.</summary>
    public const double MostRelativeError = 1e-3 / Rounding;

    [MethodImpl(AggressiveInlining)]
    public static T Number(double value) => T.Of(value);

    [MethodImpl(AggressiveInlining)]
    public static T Load(nint rows, nint stride, int row) => T.Load((double*)rows + row * stride);

    [MethodImpl(AggressiveInlining)]
    public static T LoadOne(nint rows, int row) => T.Load((double*)rows + row);

    [MethodImpl(AggressiveInlining)]
    public static void Store(nint rows, nint stride, int row, T value) => T.Store((double*)rows + row * stride, value);

    [MethodImpl(AggressiveInlining)]
    public static T Negate(T a) => T.Of(0) - a;

    [MethodImpl(AggressiveInlining)]
    public static T Add(T a, T b) => a + b;

    [MethodImpl(AggressiveInlining)]
    public static T Subtract(T a, T b) => a - b;

    [MethodImpl(AggressiveInlining)]
    public static T Multiply(T a, T b) => a * b;

    [MethodImpl(AggressiveInlining)]
    public static T Divide(T a, T b) => a / b;

    [MethodImpl(AggressiveInlining)]
    public static T Sqrt(T a) => T.Sqrt(a);

    [MethodImpl(AggressiveInlining)]
    public static T Abs(T a) => LaneMath<T>.Abs(a);

    [MethodImpl(AggressiveInlining)]
    public static T Exp(T a) => LaneMath<T>.Exp(a);

    [MethodImpl(AggressiveInlining)]
    public static T Ln(T a) => LaneMath<T>.Ln(a);

    [MethodImpl(AggressiveInlining)]
    public static T Power(T a, T b) => LaneMath<T>.Power(a, b);

    /// <summary>Calls the function of one double that is at an address.</summary>
    public static T LaneByLane(nint function, T a)
    {
        double* lanes = (double*)&a;
        for (int lane = 0; lane < T.Count; lane++) lanes[lane] = ((delegate*<double, double>)function)(lanes[lane]);
        return a;
    }

    /// <summary>The same for a function of two.</summary>
    public static T LaneByLane(nint function, T a, T b)
    {
        double* lanes = (double*)&a;
        for (int lane = 0; lane < T.Count; lane++)
            lanes[lane] = ((delegate*<double, double, double>)function)(lanes[lane], ((double*)&b)[lane]);
        return a;
    }

    /// <summary>The length of a series with whole limits, 0 or less if it is empty; NaN past the limit.</summary>
    public static T TermsBetween(T first, T last)
    {
        T terms = last - first + T.Of(1);
        return T.Select(T.LessOrEqual(terms, T.Of(Instruction.MaxSeriesTerms)), terms, T.Of(double.NaN));
    }

    [MethodImpl(AggressiveInlining)]
    public static T Min(T a, T b) => T.Select(T.Equal(a, a), T.Select(T.Less(a, b), a, b), a);

    [MethodImpl(AggressiveInlining)]
    public static T Max(T a, T b) => T.Select(T.Equal(a, a), T.Select(T.Less(b, a), a, b), a);

    [MethodImpl(AggressiveInlining)]
    public static T Ceil(T a) => Negate(Floor(Negate(a)));

    [MethodImpl(AggressiveInlining)]
    public static T Floor(T a)
    {
        T below = T.Floor(a);
        T above = below + T.Of(1);
        T isAboveButForRounding = Same(a, above) & T.Less(below + T.Of(0.5), a);
        return T.Select(isAboveButForRounding, above, below);
    }

    [MethodImpl(AggressiveInlining)]
    public static T LessOrEqual(T a, T b) => Truth(T.Less(a, b) | Same(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static T GreaterOrEqual(T a, T b) => LessOrEqual(b, a);

    [MethodImpl(AggressiveInlining)]
    public static T Less(T a, T b) => T.Of(1) - LessOrEqual(b, a);

    [MethodImpl(AggressiveInlining)]
    public static T Greater(T a, T b) => T.Of(1) - LessOrEqual(a, b);

    [MethodImpl(AggressiveInlining)]
    public static T Equal(T a, T b) => Truth(Same(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static T NotEqual(T a, T b) => T.Of(1) - Equal(a, b);

    public static T Below(T a, T b) => Truth(T.Less(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static T If(T condition, T then, T otherwise)
    {
        T isNumber = T.Equal(condition, condition);
        T chosen = T.Select(T.Equal(condition, T.Of(0)), otherwise, then);
        return T.Select(isNumber, chosen, condition);
    }

    /// <summary>0 where a constraint holds; else 1 more than the distance between its sides.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Violation(T holds, T a, T b) => T.Select(T.Equal(holds, T.Of(1)), T.Of(0), T.Of(1) + Abs(a - b));

    /// <summary>Adding 0 turns a cost of −0 into 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Score(T cost, T violations)
    {
        T isFeasible = T.Less(Abs(cost), T.Of(Scores.Infeasible)) & T.Equal(violations, T.Of(0));
        return T.Select(isFeasible, cost + T.Of(0), Scores.OfViolation(violations));
    }

    /// <summary>The threshold, if the value is within its error of it. An endless or undefined error forgives nothing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Snap(T value, T threshold, T error)
    {
        T distance = Abs(value - threshold);
        T isNear = T.Less(distance, error * T.Of(Rounding)) & T.Less(error, T.Of(double.PositiveInfinity));
        T isWithinCap = T.Less(distance, T.Of(MostForgiven) * (T.Of(1) + Abs(threshold)));
        return T.Select(isNear & isWithinCap, threshold, value);
    }

    [MethodImpl(AggressiveInlining)]
    public static T SnapToWhole(T value, T error) => Snap(value, T.Floor(value + T.Of(0.5)), error);

    /// <summary>
    /// Adds a value's own rounding to the error that it took over. A whole number made from exact ones is exact.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T ErrorOfRounded(T value, T carried)
    {
        T isExact = T.Equal(carried, T.Of(0)) & T.Equal(T.Floor(value), value);
        return T.Select(isExact, T.Of(0), carried + Abs(value));
    }

    [MethodImpl(AggressiveInlining)]
    public static T ErrorOfChosen(T chosen, T first, T firstError, T secondError) =>
        T.Select(T.Equal(chosen, first), firstError, secondError);

    /// <summary>The relative error of a power that comes from its exponent: |ln|base||·error.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T ErrorOfExponent(T powerBase, T error) =>
        T.Select(T.Equal(error, T.Of(0)) | T.Equal(powerBase, T.Of(0)), T.Of(0), Abs(Ln(Abs(powerBase))) * error);

    /// <summary>NaN where the value may as well be 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T RelativeError(T value, T error)
    {
        T relative = T.Select(T.Equal(error, T.Of(0)), T.Of(0), error / Abs(value));
        return T.Select(T.Less(relative, T.Of(MostRelativeError)), relative, T.Of(double.NaN));
    }

    /// <summary>A mask of the lanes that are equal but for rounding.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Same(T a, T b) => T.Equal(a, b) | T.Less(Abs(a - b), Abs(a) * T.Of(Rounding));

    /// <summary>A mask as 1 or 0; NaN where either side of the comparison is.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Truth(T holds, T a, T b) => T.Select(T.Equal(a, a) & T.Equal(b, b), holds & T.Of(1), T.Of(double.NaN));
}
