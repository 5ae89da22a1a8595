using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Sentences;

/// <summary>Says where a solver that the headlines call best had more evaluations than one that it beat.</summary>
internal static class BudgetSentences
{
    private const int MostWinners = 3;

    public static IEnumerable<string> Of(Analysis analysis)
    {
        SolverStatistics[] ranked = analysis.Ranked;
        SolverStatistics[] searches = Array.FindAll(ranked, solver => solver.Solver.Traits.IsRandom);
        Measure[] measures = [Measure.Success, Measure.Infeasibility, Measure.MissOfZero, Measure.Gap];
        IEnumerable<(SolverStatistics Winner, SolverStatistics Rival)> wins =
            from compared in new[] { searches, ranked }
            where compared.Length > 1
            from measure in measures
            let best = measure.Best(compared)
            from winner in best.Take(MostWinners)
            from rival in compared.Except(best)
            where EvaluationBudget.IsLarger(winner, rival)
            select (winner, rival);

        return wins.Distinct()
            .GroupBy(win => win.Winner, win => win.Rival)
            .Take(MostWinners)
            .Select(rivals => Describe(rivals.Key, [.. rivals]));
    }

    private static string Describe(SolverStatistics winner, SolverStatistics[] rivals)
    {
        EvaluationBudget[] budgets = [.. rivals.Select(EvaluationBudget.Of).Distinct()];
        string atMost = budgets.Length > 1 ? "at most " : "";
        return $"{winner.Solver.Name} had a larger budget than {SolverNames.Of(rivals)}: "
            + $"{EvaluationBudget.Of(winner)} evaluations against {atMost}{budgets.MaxBy(budget => budget.Evaluations)}.";
    }
}
