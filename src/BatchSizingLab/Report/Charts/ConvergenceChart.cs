using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Reading;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Report.Charts;

/// <summary>The best gap so far against evaluations, for the random searches.</summary>
internal static class ConvergenceChart
{
    private const int MostSolvers = 5;

    /// <summary>Null if there is no run to replay, or no gap above 0 to show. The reader is told of any other reason.</summary>
    public static Chart? Draw(
        Analysis analysis, SolverStatistics[] ranked, ResultReader reader, List<string> omissions, CancellationToken cancellation)
    {
        SolverStatistics[] searches = [.. ranked.Where(solver => solver.Solver.Traits.IsRandom)];
        if (searches.Length == 0) return null;

        SolverStatistics[] chosen = SeriesSelection.ForLines(searches, MostSolvers);
        Convergence? convergence = ConvergenceReplay.Run(analysis, chosen, reader, cancellation);
        if (convergence is null) return null;
        if (convergence.Curves.Length == 0)
        {
            omissions.Add("There is no chart of convergence, because the runs would take too long to repeat. "
                + "`batchlab replay` traces any one run.");
            return null;
        }

        double[] gaps = [.. convergence.Curves.SelectMany(curve => curve.Gaps).Where(double.IsFinite)];
        if (!gaps.Any(gap => gap > 0)) return null;

        Scale x = Scale.Logarithmic("evaluations", [1, convergence.Horizon], hasZero: false);
        Scale y = Scale.Logarithmic("best gap so far (%)", gaps, hasZero: true);
        var canvas = new Canvas(x, y);
        foreach ((int position, ConvergenceCurve curve) in convergence.Curves.Index())
            DrawCurve(canvas, curve, SeriesSelection.Style(analysis.Experiment, curve.Solver, position));

        string caption =
            Caption(analysis, convergence) + SeriesSelection.Note(convergence.Curves.Length, searches.Length, "random searches");
        return canvas.Finish("convergence", "Convergence", caption, DataOf(convergence));
    }

    private static ChartData DataOf(Convergence convergence)
    {
        IEnumerable<Cell[]> rows = convergence.Curves.SelectMany(curve =>
            curve.Checkpoints.Select(Cell[] (at) => [curve.Solver.Name, at.Evaluations, at.Lower, at.Median, at.Upper]));
        return new ChartData(["solver", "evaluations", "lower_quartile_gap_percent", "median_gap_percent", "upper_quartile_gap_percent"], [.. rows]);
    }

    private static void DrawCurve(Canvas canvas, ConvergenceCurve curve, SeriesStyle style)
    {
        // An upper quartile that is still infinite takes the band to the top of the chart.
        GapQuartiles[] band = [.. curve.Checkpoints.Where(at => double.IsFinite(at.Lower))];
        canvas.Band(style, band.Select(at => Place(at, at.Lower)), band.Select(at => Place(at, at.Upper)));

        IEnumerable<GapQuartiles> line = curve.Checkpoints.Where(at => double.IsFinite(at.Median));
        canvas.Line(style, curve.Solver.Name, line.Select(at => Place(at, at.Median)));

        PlotPoint Place(GapQuartiles at, double gap) => new(canvas.X.PlaceOf(at.Evaluations), canvas.Y.PlaceOf(gap));
    }

    private static string Caption(Analysis analysis, Convergence convergence)
    {
        int mostRuns = convergence.Curves.Max(curve => curve.Runs);
        bool isAllReplayed = !convergence.Curves.Any(curve => curve.Solver.Traits.IsOwn);
        string runs = isAllReplayed ? "replayed runs" : "runs";
        string caption = $"The median gap from the {analysis.Target}, with a band from the lower to the upper quartile, "
            + $"over a sample of up to {mostRuns} {runs} of each solver. A line starts once most of its runs are feasible.";
        if (analysis.Solvers.Any(solver => solver.Summary.MeanMissOfZero is not null)) caption += " Instances whose reference is 0 are left out.";
        if (analysis.HasInstancesWithoutSolution) caption += " Instances with no feasible point are left out.";
        if (convergence.HasShorterRuns) caption += " A run that has ended keeps its last gap.";
        return caption;
    }
}
