using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Results.Policies;

internal enum ChangeStatus
{
    Ok,

    /// <summary>The change breaks a rule of the model, or is proven to leave no feasible point.</summary>
    Invalid,

    /// <summary>The work on the changed instance is unfinished.</summary>
    Missing,
}

/// <summary>A row of sensitivity.csv. Costs are as the model's author wrote them: for a profit, the profit.</summary>
/// <param name="Original">The unchanged instance, with the old policy as its reference.</param>
/// <param name="Change">The parameter and the percentage.</param>
/// <param name="Status">Unless it is ok, no figure but the value is set.</param>
internal sealed record SensitivityRow(InstanceResult Original, Change Change, ChangeStatus Status)
{
    public Instance Instance => Original.Instance;

    public string Parameter => Change.Name;

    public double ChangePercent => Change.Percent;

    /// <summary>Null where the items or materials have different values.</summary>
    public double? OldValue => Change.OldValueIn(Instance);

    /// <inheritdoc cref="OldValue"/>
    public double? Value => OldValue is { } old ? Change.Applied(old) : null;

    /// <summary>Why the change is invalid, or why a valid one lacks its old or its new optimum.</summary>
    public string? Note { get; init; }

    /// <summary>The changed instance, with the new optimum as its <see cref="InstanceRow.Best"/>. Null where no feasible point is known.</summary>
    public InstanceRow? Changed { get; init; }

    public double? OldCost => Original.AsWritten(Original.Reference?.Cost);

    public double? Cost => Changed?.Result.AsWritten(Changed.Result.Reference!.Cost);

    /// <summary>Positive where the cost, or the profit, rises. Null where the old one is 0.</summary>
    public double? CostChangePercent { get; init; }

    /// <summary>Of the old policy under the change. Null where that is infeasible, or there is no old policy or no new one.</summary>
    public double? KeptCost { get; init; }

    public bool IsOldPolicyInfeasible => Changed is not null && Original.Reference is not null && KeptCost is null;

    /// <summary>
    /// What keeping the old policy would lose, against the new optimum; never negative.
    /// Null where <see cref="KeptCost"/> is, and where something is lost against an optimum of 0.
    /// </summary>
    public double? RegretPercent { get; init; }

    /// <summary>Whether the old policy is still within the tolerance of the new optimum.</summary>
    public bool IsOldPolicyOptimal { get; init; }

    public bool IsOldProven => Original.IsProven;

    public bool IsNewProven => Changed?.Result.IsProven ?? false;

    /// <summary>Whether its figures rest on two proven optima.</summary>
    public bool IsProven => IsOldProven && IsNewProven;
}
