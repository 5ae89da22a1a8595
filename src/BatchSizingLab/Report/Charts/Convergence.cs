using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Report.Charts;

/// <summary>How the gaps of some solvers fell over their whole runs.</summary>
/// <param name="Curves">One for each solver; none if even the fewest runs would take too long to replay.</param>
/// <param name="Horizon">The evaluations of the longest run.</param>
/// <param name="HasShorterRuns">Whether some run ended before that.</param>
internal sealed record Convergence(ConvergenceCurve[] Curves, long Horizon, bool HasShorterRuns);

/// <summary>One solver's progress, over so many of its runs.</summary>
internal sealed record ConvergenceCurve(SolverVariant Solver, int Runs, GapQuartiles[] Checkpoints)
{
    public IEnumerable<double> Gaps => Checkpoints.SelectMany(at => new[] { at.Lower, at.Median, at.Upper });
}

/// <summary>The runs' best gaps after so many evaluations, in percent. A run with nothing feasible yet counts as infinite.</summary>
internal sealed record GapQuartiles(long Evaluations, double Lower, double Median, double Upper);
