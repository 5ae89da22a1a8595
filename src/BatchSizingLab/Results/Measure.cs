using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results;

/// <summary>A figure of summary.csv by which one solver can be called better than another.</summary>
internal sealed class Measure(Func<Summary, double?> figureOf, Rounding rounding, bool isHigherBetter = false)
{
    public static readonly Measure Success = new(summary => summary.Rates.Mean, Rounding.Relative, isHigherBetter: true);
    public static readonly Measure Infeasibility = new(summary => summary.InfeasibleRate, Rounding.Relative);
    public static readonly Measure MissOfZero = new(summary => summary.MeanMissOfZero, Rounding.Relative);
    public static readonly Measure Gap = new(summary => summary.MeaningfulGap, Rounding.OfPercentGaps);
    public static readonly Measure Effort = new(summary => summary.Statistics.Ert, Rounding.Relative);

    /// <summary>The solvers that have a scored run, best first: by each measure in turn, then in the order given.</summary>
    public static SolverStatistics[] Rank(IEnumerable<SolverStatistics> solvers)
    {
        SolverStatistics[] scored = [.. solvers.Where(solver => solver.Summary.Rates.Count > 0)];
        var places = new Ranking(scored.Length);
        foreach (Measure measure in new[] { Success, Infeasibility, MissOfZero, Gap, Effort })
            places.BreakTies(position => measure.Loss(scored[position]), measure.Rounding);
        return [.. Enumerable.Range(0, scored.Length).OrderBy(position => places.Values[position]).Select(position => scored[position])];
    }

    private Rounding Rounding => rounding;

    public double? Of(SolverStatistics solver) => figureOf(solver.Summary);

    /// <summary>All that tie for the best figure.</summary>
    public SolverStatistics[] Best(SolverStatistics[] solvers) => TiedAt(solvers.Min(Loss), solvers);

    /// <summary>All that tie for the worst figure.</summary>
    public SolverStatistics[] Worst(SolverStatistics[] solvers) => TiedAt(solvers.Max(Loss), solvers);

    private SolverStatistics[] TiedAt(double loss, SolverStatistics[] solvers) =>
        [.. solvers.Where(solver => rounding.Ties(Loss(solver), loss))];

    /// <summary>Lower is better, and no figure is the worst.</summary>
    private double Loss(SolverStatistics solver)
    {
        if (Of(solver) is not { } figure) return double.PositiveInfinity;
        return isHigherBetter ? -figure : figure;
    }
}
