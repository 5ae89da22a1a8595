using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Summaries;

/// <summary>The instances on which the solvers did worst.</summary>
internal static class HardestInstances
{
    public static SummaryTable Of(Analysis analysis)
    {
        string[] headers = ["instance", $"reference {analysis.Objective.Noun}", "runs reaching it", "mean gap %"];
        var table = new SummaryTable("hardest", Caption(analysis), headers, [.. analysis.Hardest.Select(Row)]);
        if (analysis.Hardest.Any(hard => hard.InfeasibleRate > 0))
            table = table.With("infeasible", analysis.Hardest.Select(hard => SummaryCell.Of(hard.InfeasibleRate, Wording.Percent)));
        if (analysis.Hardest.Any(hard => hard.MeanMissOfZero > 0))
            table = table.With("mean miss of 0", analysis.Hardest.Select(hard => SummaryCell.Of(hard.MeanMissOfZero, Wording.Figure)));
        return table;
    }

    private static string Caption(Analysis analysis)
    {
        string gap = $"mean gap from the {analysis.Target}";
        string order = TestWording.BeforeGaps(analysis) is { } before ? $"hardest by {before}, then by the {gap}" : $"with the highest {gap}";
        string leftOut = analysis.HasInstancesWithoutSolution ? " Those with no feasible point are left out." : "";
        return $"The instances {order}, over the runs of all solvers.{leftOut}";
    }

    /// <summary>From a reference of 0 only the hits have a gap, so their mean says nothing.</summary>
    private static SummaryCell[] Row(HardInstance hard)
    {
        SummaryCell[] figures =
        [
            SummaryCell.Of(hard.Result.AsWritten(hard.Result.Reference?.Cost), Wording.Figure),
            SummaryCell.Of(hard.Rate, Wording.Percent),
            hard.MeanMissOfZero > 0 ? SummaryCell.Missing : SummaryCell.Of(hard.MeanGap, Wording.Figure),
        ];
        return [new(hard.Result.Instance.Name), .. figures.Select(figure => figure.MarkedIf(!hard.Result.IsProven))];
    }
}
