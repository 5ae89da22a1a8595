using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Sentences;

/// <summary>Whether the differences between the first solver of the ranking and the others are more than chance.</summary>
internal static class SignificanceSentences
{
    private const int MostRivalsNamed = 2;

    public static IEnumerable<string> Of(Analysis analysis, Comparisons comparisons)
    {
        SolverStatistics first = analysis.Ranked[0];
        IEnumerable<Comparison> withFirst = comparisons.Rows.Where(pair => pair.A == first || pair.B == first);
        foreach (IGrouping<Metric, Comparison> pairs in withFirst.GroupBy(pair => pair.Metric))
        {
            IEnumerable<string> verdicts = pairs
                .GroupBy(pair => Verdict(pair, first), pair => pair.RivalOf(first))
                .OrderByDescending(rivals => rivals.Count())
                .Select(rivals => $"{rivals.Key} {NamesOrCount([.. rivals])}");
            yield return $"On {Subject(analysis, pairs.Key)}, paired by {analysis.UnitName}, {first.Solver.Name} {string.Join("; ", verdicts)}.";
        }

        if (comparisons.Rankings.TryGetValue(Metric.Gap, out Friedman? test)) yield return OnRanks(test);
    }

    private static string Subject(Analysis analysis, Metric metric)
    {
        if (metric == Metric.Effort) return "effort";
        return TestWording.BeforeGaps(analysis) is { } before ? $"{before}, then the gap" : "the gap";
    }

    /// <summary>The words between the solver's name and its rival's.</summary>
    public static string Verdict(Comparison pair, SolverStatistics solver)
    {
        bool isUnequal = pair.HasWinnerLargerBudget;
        if (pair.Winner == solver)
            return isUnequal ? "is significantly better, with a larger budget, than" : "is significantly better than";
        if (pair.Winner is not null)
            return isUnequal ? "is significantly worse, with a smaller budget, than" : "is significantly worse than";
        if (pair.Pairs == 0) return "has no pairs with";
        if (pair.Ties == pair.Pairs) return pair.Pairs == 1 ? "ties on its only pair with" : "ties on every pair with";
        if (pair.HasTooFewPairs)
            return $"differs on too few pairs (the test needs {Comparison.LeastUntiedPairs}) to be tested against";
        return pair.CouldBeSignificant
            ? "cannot be told apart from"
            : "differs on too few pairs, given Holm's adjustment, to be tested against";
    }

    private static string NamesOrCount(SolverStatistics[] rivals) =>
        rivals.Length > MostRivalsNamed ? $"{rivals.Length:N0} other solvers" : SolverNames.Of(rivals);

    private static string OnRanks(Friedman test)
    {
        if (test.ChiSquare == 0) return "By gap, all solvers have the same mean rank.";
        if (TestWording.TooFewToRank(test) is { } warning) return warning;

        string finding = test.PValue < Comparison.Level ? "differ by more than chance" : "differ by no more than chance could explain";
        return $"By Friedman's test over {test.Blocks:N0} base instances, the solvers' ranks by gap {finding} ({TestWording.PClause(test.PValue)}).";
    }
}
