using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Sentences;

/// <summary>Who reached the reference most often, and least.</summary>
internal static class SuccessSentences
{
    private const string Opening = "By success rate,";

    public static IEnumerable<string> Of(Analysis analysis)
    {
        SolverStatistics[] ranked = analysis.Ranked;
        if (ranked.Length > 1 && ranked[0].Statistics.Successes == 0)
        {
            yield return $"No solver reached the {analysis.Target}.";
            yield break;
        }

        yield return OnTheBest(analysis, ranked, "solvers", Opening);

        // The best random search gets a sentence, unless it has one as the best or the worst of all.
        SolverStatistics[] worst = Measure.Success.Worst(ranked);
        SolverStatistics[] searches = [.. ranked.Where(solver => solver.Solver.Traits.IsRandom)];
        if (searches.Length > 0 && searches[0] != ranked[0] && !worst.Contains(searches[0]))
            yield return OnTheBest(analysis, searches, "random searches", "Of the random searches, by success rate,");

        if (worst.Length < ranked.Length) yield return $"{Opening} {AtEnd(analysis, worst, ranked.Length, "worst")}.";
    }

    private static string OnTheBest(Analysis analysis, SolverStatistics[] solvers, string kind, string opening)
    {
        if (solvers.Length == 1) return $"{solvers[0].Solver.Name} {Achievement(analysis, solvers[0])}.";

        SolverStatistics[] best = Measure.Success.Best(solvers);
        if (best.Length == 1 || !IsPerfect(best[0])) return $"{opening} {AtEnd(analysis, best, solvers.Length, "best")}.";

        string scored = analysis.Ranked.Length < analysis.Solvers.Count ? " with results" : "";
        SolverStatistics[] fastest = Measure.Effort.Best(best);
        string verb = fastest.Length == 1 ? "needed" : "tie for";
        return $"{best.Length:N0} of the {solvers.Length:N0} {kind}{scored} reached the {analysis.Target} in every {Run(best)}. "
            + $"Of these, {SolverNames.Of(fastest)} {verb} the fewest evaluations: {Wording.Figure(fastest[0].Statistics.Ert!.Value)} on average.";
    }

    private static string AtEnd(Analysis analysis, SolverStatistics[] solvers, int compared, string end)
    {
        string standing = SolverNames.AtEnd(solvers, compared, end);
        if (solvers.Length == 1) return $"{standing}: it {Achievement(analysis, solvers[0])}";
        return $"{standing}, at {Wording.Percent(Rate(solvers[0]))}";
    }

    /// <summary>The rest of a sentence whose subject is the solver.</summary>
    private static string Achievement(Analysis analysis, SolverStatistics solver)
    {
        string reached = $"reached the {analysis.Target} in {HowOften(analysis, solver)}";
        RunStatistics statistics = solver.Statistics;
        if (IsPerfect(solver))
        {
            string evaluations = statistics.Ert == 1 ? "evaluation" : "evaluations";
            return $"{reached}, after {Wording.Figure(statistics.Ert!.Value)} {evaluations} on average";
        }

        if (solver.Summary.MeaningfulGap is not { } meanGap) return reached;

        string which = statistics.Infeasible + statistics.MissesOfZero > 0 ? " in the runs that have a gap" : "";
        return $"{reached}, with a mean gap of {Wording.Figure(meanGap)}% and a largest of {Wording.Figure(statistics.GapQuantile(1)!.Value)}%{which}";
    }

    /// <summary>The success rate is a mean over units, and so a share of the runs only where the units are equally large.</summary>
    private static string HowOften(Analysis analysis, SolverStatistics solver)
    {
        string rate = Wording.Percent(Rate(solver));
        if (solver.Summary.IsRateShareOfRuns) return $"{rate} of its {Run(solver)}s";

        string repeats = analysis.Experiment.Units.Repeats > 0 ? ", without repeats" : "";
        return $"{solver.Statistics.Successes:N0} of its {solver.Statistics.Scored:N0} {Run(solver)}s "
            + $"(a success rate of {rate} as a mean over {analysis.UnitName}s{repeats})";
    }

    /// <summary>A run that failed, or whose reference is missing, is neither a success nor a miss.</summary>
    private static string Run(params SolverStatistics[] solvers) =>
        solvers.All(solver => solver.Statistics.Scored == solver.Statistics.Runs) ? "run" : "judged run";

    private static double Rate(SolverStatistics solver) => solver.Summary.Rates.Mean!.Value;

    private static bool IsPerfect(SolverStatistics solver) => solver.Statistics.Successes == solver.Statistics.Scored;
}
