using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Report.Charts;

/// <summary>Each solver's success rate, with its interval.</summary>
internal static class SuccessRateChart
{
    /// <summary>Null if all solvers have the same rate.</summary>
    public static Chart? Draw(Analysis analysis, SolverStatistics[] ranked)
    {
        if (ranked.Length == 0 || Measure.Success.Best(ranked).Length == ranked.Length) return null;

        SolverStatistics[] shown = SeriesSelection.ForRows(ranked);
        Scale x = Scale.Share("success rate");
        Canvas canvas = Canvas.OfRows(x, shown.Select(solver => solver.Solver.Name));
        foreach ((int row, SolverStatistics solver) in shown.Index())
        {
            if (solver.Summary.RateInterval is { } interval)
                canvas.HorizontalBar(row, interval.Low, interval.High, thickness: 2, SeriesStyle.Blue);
        }

        IEnumerable<PlotPoint> rates = shown.Select((solver, row) => new PlotPoint(solver.Summary.Rates.Mean!.Value, row));
        canvas.Marks(Marker.Dot(SeriesStyle.Blue, size: 3.5), title: null, rates);

        string caption = $"The share of runs that reached the {analysis.Target}, as a mean over {analysis.UnitName}s. "
            + $"Lines are 95% Wilson intervals; a solver with one {analysis.UnitName} has none."
            + SeriesSelection.Note(shown.Length, ranked.Length, "solvers with results");
        return canvas.Finish("success-rates", "Success rates", caption, DataOf(shown.Select(solver => solver.Summary)));
    }

    private static ChartData DataOf(IEnumerable<Summary> shown)
    {
        IEnumerable<Cell[]> rows = shown.Select(Cell[] (summary) =>
            [summary.Solver.Name, summary.Rates.Mean, summary.RateInterval?.Low, summary.RateInterval?.High]);
        return new ChartData(["solver", "success_rate", "interval_low", "interval_high"], [.. rows]);
    }
}
