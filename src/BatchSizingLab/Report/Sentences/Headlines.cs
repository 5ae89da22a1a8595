using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Sentences;

/// <summary>
/// The results in plain sentences: who did best and worst by which measure, whether that is chance, and which settings matter.
/// </summary>
internal static class Headlines
{
    private const int MostOnRobustness = 8;

    public static IEnumerable<string> Of(Analysis analysis, Comparisons comparisons)
    {
        if (analysis.Ranked.Length == 0) return ["No run has a result to judge yet."];
        if (analysis.ProvenInfeasible.Count == analysis.Experiment.Instances.Count)
            return ["No run could find a feasible point: every instance is proven infeasible."];

        if (analysis.Solvers.All(solver => solver.Statistics.BestCost is null)) return ["No run found a feasible point."];

        return
        [
            .. SuccessSentences.Of(analysis),
            .. ClosenessSentences.Of(analysis),
            .. BudgetSentences.Of(analysis),
            .. SignificanceSentences.Of(analysis, comparisons),
            .. RobustnessSentences.Of(analysis).Take(MostOnRobustness),
        ];
    }
}
