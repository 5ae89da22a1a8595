using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results;

/// <summary>The instances whose value of one feature falls in one band. The ends are ranks: numbers, or positions among a key's choices.</summary>
internal sealed record ParameterLevel(InstanceFeature Feature, double From, double To, int Instances)
{
    /// <summary>
    /// Whether all the feature's levels hold the same mix of sizes, models and entries, so that a trend is the feature's.
    /// </summary>
    public bool IsComparable { get; init; }
}

/// <summary>A row of summary_by_parameter.csv: one solver at one level, with each base instance's runs averaged.</summary>
internal sealed record ParameterRow
{
    public required ParameterLevel Level { get; init; }

    public required SolverVariant Solver { get; init; }

    public required long Runs { get; init; }

    public required long Infeasible { get; init; }

    public required double? MaxGap { get; init; }

    public required Moments Rates { get; init; }

    public required Moments UnitGaps { get; init; }
}
