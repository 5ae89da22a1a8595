using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Results;

/// <summary>A row of instances.csv.</summary>
/// <param name="Result">The instance and its reference.</param>
/// <param name="Best">The figures of the reference solution, if there is one.</param>
/// <param name="BoundsCutOptimum">Null where that cannot be told.</param>
internal sealed record InstanceRow(InstanceResult Result, FeasibleSolution? Best, bool? BoundsCutOptimum)
{
    public Instance Instance => Result.Instance;

    /// <summary>Whether rounding may have spoilt the reference's cost.</summary>
    public bool IsImprecise { get; } = RoundingNotice.IsDue(Result);

    public static InstanceRow Of(InstanceResult result, CancellationToken cancellation)
    {
        FeasibleSolution? best = result.Reference is null ? null : new FeasibleSolution(result, result.Reference);
        return new InstanceRow(result, best, result.BoundsCutOptimum(cancellation));
    }
}
