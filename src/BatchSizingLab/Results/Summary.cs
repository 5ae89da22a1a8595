using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results;

/// <summary>A row of a summary table: a solver's runs, with the rate and the mean gap taken over the units of evidence.</summary>
internal sealed record Summary(
    SolverVariant Solver, RunStatistics Statistics, Moments Rates, Moments UnitGaps, int Instances, long Missing)
{
    /// <summary>Set where the row is about one instance.</summary>
    public InstanceResult? Result { get; private init; }

    public ConfidenceInterval? RateInterval => ConfidenceInterval.Wilson(Rates);

    /// <summary>The share of infeasible runs, averaged over the units. Set only where the row is about all instances.</summary>
    public double? InfeasibleRate { get; init; }

    /// <summary>The mean cost above a reference of 0, averaged over the units that have one. Set only where the row is about all instances.</summary>
    public double? MeanMissOfZero { get; init; }

    /// <summary>The mean gap, unless it is 0 only because every reference is 0 and the misses have no gap.</summary>
    public double? MeaningfulGap => Statistics.MissesOfZero > 0 && !Statistics.HasGapFromNonZero ? null : UnitGaps.Mean;

    /// <summary>Whether the success rate is also the plain share of the runs, as it is when all units have equally many.</summary>
    public bool IsRateShareOfRuns =>
        Rates.Mean is not { } rate || Rounding.Relative.Ties(rate, (double)Statistics.Successes / Statistics.Scored);

    /// <summary>Whether the same holds for the mean gap too.</summary>
    public bool AreMeansOfRuns => IsRateShareOfRuns && Rounding.OfPercentGaps.Ties(UnitGaps.Mean ?? 0, Statistics.Gap.Mean ?? 0);

    /// <summary>On one instance the unit is the run.</summary>
    public static Summary OfInstance(Experiment experiment, InstanceResult result, SolverVariant solver, RunStatistics statistics)
    {
        int instances = statistics.Runs > 0 ? 1 : 0;
        long missing = experiment.RunsOf(solver) - statistics.Runs;
        return new Summary(solver, statistics, statistics.Optimal, statistics.Gap, instances, missing) { Result = result };
    }
}
