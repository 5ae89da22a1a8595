using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Summaries;

/// <summary>The solvers' mean ranks by gap, best first, with Friedman's test.</summary>
internal static class RankSummary
{
    /// <summary>Null where there are too few solvers or instances to rank, or all have the same mean rank.</summary>
    public static SummaryTable? Of(Analysis analysis, Comparisons comparisons, int most)
    {
        if (!comparisons.Rankings.TryGetValue(Metric.Gap, out Friedman? test) || test.ChiSquare == 0) return null;

        string caption = Caption(analysis, test);
        if (analysis.Solvers.Count > most) caption += $" These are the first {most:N0}.";

        SummaryCell[][] rows = [.. MeanRank.BestFirst(analysis, test).Take(most).Select(Row)];
        return new SummaryTable("ranks", caption, ["solver", "mean rank"], rows)
        {
            RestIn = analysis.Solvers.Count > most ? "ranks.csv" : null,
        };
    }

    private static string Caption(Analysis analysis, Friedman test)
    {
        string f = double.IsFinite(test.F) ? Wording.Figure(test.F) : "infinite";
        string before = TestWording.BeforeGaps(analysis) is { } measures ? $"{measures}, then by " : "";
        string warning = TestWording.TooFewToRank(test) is { } sentence ? $" {sentence}" : "";
        return $"Mean ranks by {before}the gap from the {analysis.Target}, over {Wording.Count(test.Blocks, "base instance")}. "
            + $"Friedman's chi-square is {Wording.Figure(test.ChiSquare)}, Iman and Davenport's F is {f}, "
            + $"and p is {TestWording.PValue(test.PValue)}.{warning}";
    }

    private static SummaryCell[] Row(MeanRank rank) => [new(rank.Solver.Solver.Name), SummaryCell.WithTwoDecimals(rank.Value)];
}
