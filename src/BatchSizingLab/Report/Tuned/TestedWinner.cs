using BatchSizingLab.Results;
using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Report.Tuned;

/// <summary>A tuned entry's winner and default, with their runs in the test.</summary>
/// <param name="Result">Its tuning.</param>
/// <param name="Tuned">The winner's runs.</param>
/// <param name="Default">Null if the entry has none.</param>
/// <param name="Comparison">Of their gaps; null with no default, or with too many solvers for all pairs.</param>
internal sealed record TestedWinner(EntryResult Result, SolverStatistics Tuned, SolverStatistics? Default, Comparison? Comparison)
{
    public CandidateResult Candidate => Result.Candidates.Single(candidate => candidate.Stage == CandidateStage.Winner);

    public int? Wins => Comparison?.A == Tuned ? Comparison.ABetter : Comparison?.BBetter;

    public int? Losses => Comparison?.A == Tuned ? Comparison.BBetter : Comparison?.ABetter;

    public static TestedWinner Of(EntryResult result, Analysis analysis, Comparisons comparisons)
    {
        SolverStatistics tuned = analysis.Solvers.Single(solver => solver.Solver == result.Winner);
        SolverStatistics? untuned = analysis.Solvers.SingleOrDefault(solver => solver.Solver == result.Entry.Default);
        IEnumerable<Comparison> ofTuned = comparisons.Rows.Where(pair => pair.Metric == Metric.Gap && (pair.A == tuned || pair.B == tuned));
        return new TestedWinner(result, tuned, untuned, ofTuned.FirstOrDefault(pair => pair.RivalOf(tuned) == untuned));
    }
}
