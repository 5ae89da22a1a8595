namespace BatchSizingLab.Results.Policies;

/// <summary>All the rows of one model, parameter and change.</summary>
/// <param name="Model">Null for the built-in one.</param>
/// <param name="Objective">The model's.</param>
/// <param name="Parameter">What is changed.</param>
/// <param name="ChangePercent">By how much.</param>
internal sealed record SensitivitySummary(string? Model, Objective Objective, string Parameter, double ChangePercent)
{
    /// <summary>One for each instance, whatever its status.</summary>
    public long Rows { get; private init; }

    public long Invalid { get; private init; }

    public long Missing { get; private init; }

    /// <summary>The rows that have a new optimum.</summary>
    public long Solved { get; private init; }

    /// <summary>Of those solved, the ones where either optimum is unproven.</summary>
    public long Unproven { get; private init; }

    public long OldPolicyInfeasible { get; private init; }

    public MeanAndRange CostChangePercent { get; private init; }

    /// <summary>Over the rows where the old policy is still feasible.</summary>
    public MeanAndRange RegretPercent { get; private init; }

    public SensitivitySummary And(SensitivityRow row) => this with
    {
        Rows = Rows + 1,
        Invalid = Invalid + (row.Status == ChangeStatus.Invalid ? 1 : 0),
        Missing = Missing + (row.Status == ChangeStatus.Missing ? 1 : 0),
        Solved = Solved + (row.Changed is not null ? 1 : 0),
        Unproven = Unproven + (row.Changed is not null && !row.IsProven ? 1 : 0),
        OldPolicyInfeasible = OldPolicyInfeasible + (row.IsOldPolicyInfeasible ? 1 : 0),
        CostChangePercent = CostChangePercent.And(row.CostChangePercent, row.IsProven),
        RegretPercent = RegretPercent.And(row.RegretPercent, row.IsProven),
    };
}
