using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>How far one move or mutation may take a variable.</summary>
internal static class MoveRange
{
    /// <summary>The given range, or else 1% of the variable's span, rounded, and at least 1.</summary>
    public static int Of(Variable variable, int? given) => given ?? (int)Math.Max(1, (variable.ValueCount - 1 + 50) / 100);

    public static int? Checked(int? range) =>
        range is null or (>= 1 and <= Bounds.Limit) ? range : throw new ArgumentOutOfRangeException(nameof(range), range, "Must be from 1 to 1e9.");
}
