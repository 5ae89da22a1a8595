namespace BatchSizingLab.Results.Policies;

/// <summary>How the optima move with their parameters, and what they save. A list is empty where the experiment does not ask.</summary>
internal sealed record PolicyAnalysis
{
    /// <summary>The first rows of sensitivity.csv: those of a few dozen base instances, and of each instance all or none.</summary>
    public required IReadOnlyList<SensitivityRow> Sensitivity { get; init; }

    /// <summary>Over all rows, in the order that they were met.</summary>
    public required IReadOnlyList<SensitivitySummary> SensitivitySummaries { get; init; }

    /// <summary>The first rows of savings.csv: those of a few dozen base instances.</summary>
    public required IReadOnlyList<SavingsRow> Savings { get; init; }

    /// <summary>Over all rows, in the order that they were met.</summary>
    public required IReadOnlyList<SavingsSummary> SavingsSummaries { get; init; }

    /// <summary>The changed instances whose bounds cut off the true optimum.</summary>
    public required Occurrences<InstanceResult> CutByBounds { get; init; }

    public long SensitivityRows => SensitivitySummaries.Sum(summary => summary.Rows);

    public long SavingsRows => SavingsSummaries.Sum(summary => summary.Rows);

    /// <summary>The rows of sensitivity.csv whose work is unfinished.</summary>
    public long MissingChanges => SensitivitySummaries.Sum(summary => summary.Missing);
}
