namespace BatchSizingLab.Results.Policies;

/// <summary>All the rows that hold one swept value against one baseline.</summary>
/// <param name="Objective">That of both.</param>
/// <param name="Parameter">What is swept, such as `model` or `purchasing`.</param>
/// <param name="Alternative">The value that is compared, as in an instance's name.</param>
/// <param name="Baseline">The baseline's value.</param>
internal sealed record SavingsSummary(Objective Objective, string Parameter, string Alternative, string Baseline)
{
    /// <summary>Also counts the rows with no saving, because one of the two has no known feasible point.</summary>
    public long Rows { get; private init; }

    /// <summary>The rows where the alternative is better by more than the tolerance.</summary>
    public long Better { get; private init; }

    public long Tied { get; private init; }

    public long Worse { get; private init; }

    /// <summary>The rows with a saving.</summary>
    public long Compared => Better + Tied + Worse;
    /// <summary>Of the rows with a saving, those where either optimum is unproven.</summary>
    public long Unproven { get; private init; }

    public MeanAndRange Saving { get; private init; }

    public MeanAndRange SavingPercent { get; private init; }

    public SavingsSummary And(SavingsRow row) => this with
    {
        Rows = Rows + 1,
        Better = Better + (row.Saving > 0 && !row.IsTie ? 1 : 0),
        Tied = Tied + (row.IsTie ? 1 : 0),
        Worse = Worse + (row.Saving < 0 && !row.IsTie ? 1 : 0),
        Unproven = Unproven + (row.Saving is not null && !row.IsProven ? 1 : 0),
        Saving = Saving.And(row.Saving, row.IsProven),
        SavingPercent = SavingPercent.And(row.SavingPercent, row.IsProven),
    };
}
