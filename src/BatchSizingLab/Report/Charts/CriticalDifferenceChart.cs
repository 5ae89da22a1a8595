using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Sheets;
using BatchSizingLab.Statistics;
using OxyPlot;

namespace BatchSizingLab.Report.Charts;

/// <summary>
/// Demšar's diagram of mean ranks, turned on its side so that long names fit.
/// Its bars come from the paired tests and not from Nemenyi's distance, so they agree with the tables.
/// </summary>
internal static class CriticalDifferenceChart
{
    // The groups stand in lanes to the right of the worst rank. So many lanes are as wide as all the ranks.
    private const int LanesPerSpan = 60;

    // In rows: how far a group's bar reaches past its first and last solver.
    private const double Overshoot = 0.2;

    /// <summary>Null if all solvers have the same mean rank, or not all pairs were tested.</summary>
    public static Chart? Draw(Analysis analysis, Comparisons comparisons, Metric metric)
    {
        Friedman test = comparisons.Rankings[metric];
        if (test.ChiSquare == 0 || !Comparisons.HasAllPairs(analysis)) return null;

        MeanRank[] shown = SeriesSelection.ForRows(MeanRank.BestFirst(analysis, test));
        var groups = new RankGroups([.. shown.Select(rank => rank.Solver)], comparisons.Rows.Where(pair => pair.Metric == metric));

        double worstRank = analysis.Solvers.Count;
        double laneWidth = (worstRank - 1) / LanesPerSpan;
        Scale ranks = Scale.Linear("mean rank (1 is best)", 1, worstRank, isWhole: true);
        Scale ranksAndLanes = ranks with { Max = ranks.Max + laneWidth * (groups.Bars.Count + 1) };
        Canvas canvas = Canvas.OfRows(ranksAndLanes, shown.Select(rank => rank.Solver.Solver.Name));
        foreach ((int lane, RankGroups.RankBar bar) in groups.Bars.Index())
        {
            double x = ranks.Max + laneWidth * (lane + 1);
            canvas.VerticalBar(x, bar.FirstRow - Overshoot, bar.LastRow + Overshoot, thickness: 3, OxyColors.Black);
        }

        IEnumerable<PlotPoint> means = shown.Select((rank, row) => new PlotPoint(rank.Value, row));
        canvas.Marks(Marker.Dot(SeriesStyle.Blue, size: 3.5), title: null, means);

        string name = $"critical-difference-{TestWording.ShortName(metric)}";
        string ofGaps = TestWording.BeforeGaps(analysis) is null ? $"the gap from the {analysis.Target}" : "the quality of the answers";
        string measure = metric == Metric.Gap ? ofGaps : "effort";
        string caption = Caption(test, groups) + SeriesSelection.Note(shown.Length, analysis.Solvers.Count, "solvers");
        return canvas.Finish(name, $"Mean ranks by {measure}", caption, DataOf(shown, groups));
    }

    /// <summary>With a column for each bar, which is 1 for the solvers that it joins.</summary>
    private static ChartData DataOf(MeanRank[] shown, RankGroups groups)
    {
        IEnumerable<Cell[]> rows = shown.Select(Cell[] (rank, row) =>
            [rank.Solver.Solver.Name, rank.Value, .. groups.Bars.Select(bar => (Cell)(row >= bar.FirstRow && row <= bar.LastRow))]);
        return new ChartData(["solver", "mean_rank", .. groups.Bars.Select((_, lane) => $"in_bar_{lane + 1}")], [.. rows]);
    }

    private static string Caption(Friedman test, RankGroups groups)
    {
        string caption = $"Dots are mean ranks over {test.Blocks:N0} base instances. "
            + "A black bar joins solvers of which no two differ in the paired tests, at 5% after Holm's adjustment.";
        if (groups.Unjoined.Count == 0) caption += " Any two that no bar joins do differ.";
        else caption += $" No bar can join {Unjoined(groups.Unjoined)}, which do not differ either.";

        if (groups.Untestable > 0)
            caption += $" In {Wording.Count(groups.Untestable, "comparison")}, too few instances tell the solvers apart to test.";

        return caption;
    }

    private static string Unjoined(IReadOnlyList<Comparison> pairs)
    {
        string first = $"{pairs[0].A.Solver.Name} and {pairs[0].B.Solver.Name}";
        return pairs.Count == 1 ? first : $"{first}, or the solvers of {Wording.Count(pairs.Count - 1, "other comparison")}";
    }
}
