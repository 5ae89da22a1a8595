using BatchSizingLab.Definitions;

namespace BatchSizingLab.Results.Optima;

/// <summary>An instance's reference solution, as the tables of policies show it. It may have none.</summary>
internal sealed class Optimum(InstanceResult result)
{
    public InstanceResult Result => result;

    public string Name => result.Instance.Name;

    /// <summary>Null where the reference is missing or nothing is feasible.</summary>
    public FeasibleSolution? Best { get; } = result.Reference is null ? null : new FeasibleSolution(result, result.Reference);

    /// <summary>The cost or the profit, as written.</summary>
    public double? Value => result.AsWritten(result.Reference?.Cost);

    public bool IsUnproven => result.Method == ReferenceMethod.BestKnown;

    /// <summary>They add up to <see cref="Value"/>.</summary>
    public ObjectiveTerm[] Terms => field ??= Best?.Terms() ?? [];

    public ConstraintSlack[] Slacks => field ??= Best?.Slacks() ?? [];
}
