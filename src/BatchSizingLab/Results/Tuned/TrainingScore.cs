using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Tuned;

/// <summary>How some training runs did, each base instance weighing the same. Each figure decides only where those before it tie; lower is better.</summary>
/// <param name="Runs">How many there were.</param>
/// <param name="FailedShare">Of all runs.</param>
/// <param name="InfeasibleShare">Of all runs, those that found nothing feasible where there is a feasible point.</param>
/// <param name="MeanMissOfZero">Of the feasible runs whose reference is 0; null if there is none.</param>
/// <param name="MeanGap">In percent, of the other feasible runs; null if there is none.</param>
internal sealed record TrainingScore(int Runs, double FailedShare, double InfeasibleShare, double? MeanMissOfZero, double? MeanGap)
{
    /// <summary>For each score, how many of the others are better.</summary>
    public static double[] PlacesOf(IReadOnlyList<TrainingScore> scores)
    {
        var places = new Ranking(scores.Count);
        places.BreakTies(i => scores[i].FailedShare, Rounding.Relative);
        places.BreakTies(i => scores[i].InfeasibleShare, Rounding.Relative);
        places.BreakTies(i => scores[i].MeanMissOfZero ?? double.MaxValue, Rounding.Relative);
        places.BreakTies(i => scores[i].MeanGap ?? double.MaxValue, Rounding.OfPercentGaps);
        return places.Values;
    }
}
