using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Summaries;

/// <summary>How tables, charts and sentences speak of a statistical test.</summary>
internal static class TestWording
{
    private const double SmallestShown = 0.001;
    private const double HalfLastDigit = SmallestShown / 2;
    private const int FewestInstancesToRank = 5;

    /// <summary>"0.03" or "&lt;0.001". It never rounds a significant value up to the level.</summary>
    public static string PValue(double p) => p switch
    {
        < SmallestShown => $"<{SmallestShown}",
        >= Comparison.Level - HalfLastDigit and < Comparison.Level => $"<{Comparison.Level}",
        _ => p.ToString("0.###"),
    };

    /// <summary>"p = 0.03" or "p &lt;0.001".</summary>
    public static string PClause(double p) => PValue(p).StartsWith('<') ? $"p {PValue(p)}" : $"p = {PValue(p)}";

    /// <summary>What decides a comparison before the gap does; null if every run has a gap.</summary>
    public static string? BeforeGaps(Analysis analysis) => (analysis.Infeasible > 0, analysis.MissesOfZero > 0) switch
    {
        (true, true) => "the share of infeasible runs, then the miss of a reference of 0",
        (true, false) => "the share of infeasible runs",
        (false, true) => "the miss of a reference of 0",
        _ => null,
    };

    /// <summary>Null if there are base instances enough for Friedman's p-value to hold.</summary>
    public static string? TooFewToRank(Friedman test) =>
        test.Blocks < FewestInstancesToRank ? $"{test.Blocks} base instances are too few to conclude anything from the solvers' ranks." : null;

    /// <summary>A metric without its unit, for labels and file names: "gap" for "gap_percent".</summary>
    public static string ShortName(Metric metric) => metric.Name.Split('_')[0];
}
