using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Sentences;

/// <summary>
/// Who came closest to the reference, and whether the success rate agrees.
/// A mean gap leaves out a solver's worst runs, so as in the paired tests it decides only among those that the other measures leave level.
/// </summary>
internal static class ClosenessSentences
{
    private static readonly Step[] Steps =
    [
        new(Measure.Infeasibility, "infeasible rate", Wording.Percent),
        new(Measure.MissOfZero, "mean miss of a reference of 0", Wording.Figure),
        new(Measure.Gap, "mean gap", gap => $"{Wording.Figure(gap)}%"),
    ];

    public static IEnumerable<string> Of(Analysis analysis)
    {
        SolverStatistics[] contenders = analysis.Ranked;
        SolverStatistics[] mostSuccessful = Measure.Success.Best(contenders);
        foreach (Step step in Steps)
        {
            SolverStatistics[] compared = [.. contenders.Where(solver => step.Measure.Of(solver) is not null)];
            if (compared.Length < 2 || compared.All(solver => step.Measure.Of(solver) == 0)) continue;

            contenders = step.Measure.Best(compared);
            bool disagrees = compared.Intersect(mostSuccessful).Any() && !contenders.Intersect(mostSuccessful).Any();
            string disagreement = disagrees ? $"Success rate and {step.Name} disagree on the best solver. " : "";
            yield return disagreement + OnTheEnds(analysis, step, compared);
        }

        if (OnAFlatteringGap(analysis, contenders) is { } warning) yield return warning;
    }

    private static string OnTheEnds(Analysis analysis, Step step, SolverStatistics[] compared)
    {
        string among = compared.Length < analysis.Ranked.Length ? $" among {SolverNames.Of(compared)}," : "";
        SolverStatistics[] best = step.Measure.Best(compared);
        string onTheBest = $"By {step.Name},{among} {AtEnd(best, "best")}.";
        if (best.Length == compared.Length) return onTheBest;
        return $"{onTheBest} By the same measure, {AtEnd(step.Measure.Worst(compared), "worst")}.";

        string AtEnd(SolverStatistics[] solvers, string end) =>
            $"{SolverNames.AtEnd(solvers, compared.Length, end)}, at {step.Format(step.Measure.Of(solvers[0])!.Value)}";
    }

    /// <summary>Null unless the table's lowest mean gap belongs only to solvers that lost on an earlier measure.</summary>
    private static string? OnAFlatteringGap(Analysis analysis, SolverStatistics[] closest)
    {
        SolverStatistics[] lowest = Measure.Gap.Best(analysis.Ranked);
        if (lowest.Intersect(closest).Any() || Measure.Gap.Of(lowest[0]) is not { } gap) return null;

        return $"Of all solvers, the mean gap is lowest for {SolverNames.Of(lowest)}, at {Wording.Figure(gap)}%, but it covers only the runs that have a gap.";
    }

    private sealed record Step(Measure Measure, string Name, Func<double, string> Format);
}
