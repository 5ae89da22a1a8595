using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Sheets;
using OxyPlot;

namespace BatchSizingLab.Report.Charts;

/// <summary>A box plot of each solver's gaps.</summary>
internal static class GapChart
{
    /// <summary>Null if no run has a gap above 0.</summary>
    public static Chart? Draw(Analysis analysis, SolverStatistics[] ranked)
    {
        SolverStatistics[] withGaps = [.. ranked.Where(solver => solver.Statistics.GapQuantile(1) > 0)];
        if (withGaps.Length == 0) return null;

        SolverStatistics[] shown = SeriesSelection.ForRows(withGaps);
        BoxPlotFigures[] boxes = [.. shown.Select(solver => BoxPlotFigures.Of(solver.Statistics))];
        Scale x = Scale.Logarithmic($"gap from the {analysis.Target} (%)", boxes.SelectMany(box => box.Values), hasZero: true);
        Canvas canvas = Canvas.OfRows(x, shown.Select(solver => solver.Solver.Name));
        foreach ((int row, BoxPlotFigures box) in boxes.Index())
        {
            canvas.HorizontalBar(row, x.PlaceOf(box.Min), x.PlaceOf(box.Max), thickness: 1, SeriesStyle.Blue);
            canvas.HorizontalBar(row, x.PlaceOf(box.Lower), x.PlaceOf(box.Upper), thickness: 9, SeriesStyle.LightBlue);
        }

        IEnumerable<PlotPoint> medians = boxes.Select((box, row) => new PlotPoint(x.PlaceOf(box.Median), row));
        canvas.Marks(Marker.Dot(OxyColors.Black, size: 2.5), title: null, medians);

        string runs = analysis.MissesOfZero > 0 ? "the runs that have a gap" : "feasible runs";
        string caption = $"Over {runs}: the dot is the median, the bar the middle half, and the line the whole range.";
        if (withGaps.Length < ranked.Length) caption += " Solvers with no gap above 0 are left out.";
        caption += SeriesSelection.Note(shown.Length, withGaps.Length, "solvers with a gap above 0");

        string[] headers = ["solver", "min_gap_percent", "lower_quartile_gap_percent", "median_gap_percent", "upper_quartile_gap_percent", "max_gap_percent"];
        IEnumerable<Cell[]> rows = shown.Zip(boxes, Cell[] (solver, box) => [solver.Solver.Name, box.Min, box.Lower, box.Median, box.Upper, box.Max]);
        return canvas.Finish("gaps", "The spread of gaps", caption, new ChartData(headers, [.. rows]));
    }

    /// <summary>A sentence to end the caption of any chart of mean gaps with; empty if every run has a gap.</summary>
    public static string NoteOnMeans(Analysis analysis) => analysis.Infeasible + analysis.MissesOfZero > 0
        ? " A mean gap leaves out the runs that have no gap, so it flatters a solver that has many."
        : "";

    /// <summary>The extremes and quartiles of one solver's gaps.</summary>
    private sealed record BoxPlotFigures(double Min, double Lower, double Median, double Upper, double Max)
    {
        public double[] Values => [Min, Lower, Median, Upper, Max];

        public static BoxPlotFigures Of(RunStatistics statistics)
        {
            return new BoxPlotFigures(At(0), At(0.25), At(0.5), At(0.75), At(1));

            double At(double share) => statistics.GapQuantile(share)!.Value;
        }
    }
}
