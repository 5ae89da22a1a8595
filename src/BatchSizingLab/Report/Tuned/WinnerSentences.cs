using BatchSizingLab.Definitions.Tuned;
using BatchSizingLab.Report.Sentences;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Report.Tuned;

/// <summary>How a winner did in the test, and how it was found.</summary>
internal sealed class WinnerSentences(Analysis analysis, TuningPlan plan)
{
    public IEnumerable<string> Of(TestedWinner winner)
    {
        string where = plan.Split.HeldOut > 0
            ? $"On {Wording.Count(plan.Split.HeldOut, "held-out base instance")}"
            : $"On the {Wording.Count(plan.Split.Training, "base instance")} of the training";
        string against = winner.Default is { } untuned ? $", and {Standing(untuned)}" : "";
        yield return $"{where}, the tuned {Standing(winner.Tuned)}{against}.";

        if (winner.Comparison is { Pairs: > 0 } pair)
        {
            string verdict = SignificanceSentences.Verdict(pair, winner.Tuned);
            string p = pair.Ties < pair.Pairs ? $" ({TestWording.PClause(pair.PHolm!.Value)})" : "";
            yield return $"Paired by {analysis.UnitName}, {winner.Tuned.Solver.Name} {verdict} {winner.Default!.Solver.Name}{p}.";
        }

        if (winner.Result.FailureOfDefault is { } failure)
        {
            yield return $"There is no {winner.Result.Entry.DefaultName} to compare with: given none of the tuned settings, the solver has no run that succeeds. "
                + $"Give it a default for each, or add an entry with your usual settings. The first error was: {failure}";
        }

        yield return Origin(winner.Result);
        if (winner.Result.Runs < plan.Budget)
            yield return $"That is less than the budget of {plan.Budget:N0}: the solver has no randomness, and no other valid settings were found to try.";
    }

    private static string Origin(EntryResult result)
    {
        int invalid = result.Candidates.Count(candidate => candidate.Stage == Results.Tuned.CandidateStage.Invalid);
        int failed = result.Candidates.Sum(candidate => candidate.FailedRuns);
        string ofFailed = failed > 0 ? $", of which {failed:N0} failed" : "";
        string ofInvalid = invalid > 0 ? $"; the settings of {invalid:N0} more did not go together" : "";
        string candidates = Wording.Count(result.Candidates.Count - invalid, "candidate");
        return $"{result.Entry.Name} was chosen from {candidates} in {Wording.Count(result.Runs, "training run")}{ofFailed}{ofInvalid}.";
    }

    /// <summary>A gap says nothing of the runs that have none, so those are named beside it.</summary>
    private static string Standing(SolverStatistics solver)
    {
        Summary summary = solver.Summary;
        var figures = new List<string>();
        if (summary.MeaningfulGap is { } gap) figures.Add($"a mean gap of {Wording.Figure(gap)}%");
        if (summary.Statistics.MissesOfZero > 0 && summary.MeanMissOfZero is { } miss)
            figures.Add($"a mean miss of {Wording.Figure(miss)} where the reference is 0");
        if (summary.Statistics.Infeasible > 0) figures.Add(Wording.Count(summary.Statistics.Infeasible, "infeasible run"));
        if (summary.Statistics.Failed > 0) figures.Add(Wording.Count(summary.Statistics.Failed, "failed run"));
        if (summary.Missing > 0) figures.Add(Wording.Count(summary.Missing, "missing run"));

        return $"{solver.Solver.Name} has {(figures.Count == 0 ? "no run to judge" : Wording.List(figures))}";
    }
}
