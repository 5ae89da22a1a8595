using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Summaries;

/// <summary>How well each solver did.</summary>
internal static class SolverSummary
{
    /// <summary>The solvers in the order of the file; with more than <paramref name="most"/>, the first of the ranking.</summary>
    public static SummaryTable Of(Analysis analysis, int most)
    {
        IEnumerable<SolverStatistics> solvers = analysis.Solvers.Count > most ? analysis.Ranked.Union(analysis.Solvers).Take(most) : analysis.Solvers;
        Summary[] shown = [.. solvers.Select(solver => solver.Summary)];

        string success = analysis.UsesBestKnown ? "best-known" : "optimal";
        string[] headers = ["solver", "runs", success, "95% interval", "mean gap %", "max gap %", "ERT"];
        var table = new SummaryTable("solvers", Caption(analysis, shown), headers, [.. shown.Select(Row)])
        {
            RestIn = shown.Length < analysis.Solvers.Count ? "summary.csv" : null,
        };
        if (analysis.Infeasible > 0)
            table = table.With("infeasible", shown.Select(summary => SummaryCell.Of(summary.InfeasibleRate, Wording.Percent)));
        if (analysis.MissesOfZero > 0)
            table = table.With("mean miss of 0", shown.Select(summary => SummaryCell.Of(summary.MeanMissOfZero, Wording.Figure)));
        if (analysis.Failed > 0)
            table = table.With("failed", shown.Select(summary => SummaryCell.OfCount(summary.Statistics.Failed)));

        // A rule's cost is the figure to set beside the printed one.
        bool showsCosts = analysis.Experiment.Instances.Count == 1 && shown.Any(summary => summary.Solver.Settings.Rule is not null);
        return showsCosts ? table.With($"mean {analysis.Objective.Noun}", MeanCosts(analysis.First, shown)) : table;
    }

    private static IEnumerable<SummaryCell> MeanCosts(InstanceResult instance, Summary[] shown)
    {
        double?[] costs = Array.ConvertAll(shown, summary => instance.AsWritten(summary.Statistics.Cost.Mean));
        NumberStyle style = NumberStyle.OfAmounts(costs);
        return costs.Select(cost => SummaryCell.Of(cost, style.Format));
    }

    private static string Caption(Analysis analysis, Summary[] shown)
    {
        string interval = shown.Any(summary => summary.RateInterval is not null) ? $", with a 95% interval over {analysis.UnitName}s" : "";
        string caption = $"How often each solver reached the {analysis.Target}{interval}. ERT is the evaluations spent for each success.";
        if (!shown.All(summary => summary.AreMeansOfRuns))
            caption += $" Rates and means give each {analysis.UnitName} the same weight, however many runs it has.";
        if (analysis.Failed > 0) caption += " Failed runs are in no rate or gap.";
        if (shown.Length < analysis.Solvers.Count)
            caption += $" These are the first {shown.Length:N0} of {analysis.Solvers.Count:N0} solvers by success rate.";
        return caption;
    }

    private static SummaryCell[] Row(Summary summary) =>
    [
        new(summary.Solver.Name),
        SummaryCell.OfCount(summary.Statistics.Runs),
        SummaryCell.Of(summary.Rates.Mean, Wording.Percent),
        InPercent(summary.RateInterval),
        SummaryCell.Of(summary.MeaningfulGap, Wording.Figure),
        summary.MeaningfulGap is null ? SummaryCell.Missing : SummaryCell.Of(summary.Statistics.GapQuantile(1), Wording.Figure),
        SummaryCell.Of(summary.Statistics.Ert, Wording.Figure),
    ];

    private static SummaryCell InPercent(ConfidenceInterval? rates)
    {
        if (rates is not { } interval) return SummaryCell.Missing;

        return new SummaryCell($"{100 * interval.Low:0.0}–{100 * interval.High:0.0}", Order: interval.Low);
    }
}
