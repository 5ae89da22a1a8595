using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Summaries;

/// <summary>A solver's rank in Friedman's test, averaged over the base instances; 1 is best.</summary>
internal sealed record MeanRank(SolverStatistics Solver, double Value)
{
    public static MeanRank[] BestFirst(Analysis analysis, Friedman test) =>
    [
        .. analysis.Solvers
            .Zip(test.MeanRanks, (solver, rank) => new MeanRank(solver, rank))
            .OrderBy(rank => rank.Value),
    ];
}
