using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Sheets;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Charts;

/// <summary>Success and gap against one instance parameter.</summary>
/// <param name="analysis">The experiment's results.</param>
/// <param name="feature">The parameter.</param>
/// <param name="lines">For each solver shown, its row at each level of the parameter.</param>
/// <param name="shortName">The parameter, as the charts' file names call it.</param>
/// <param name="note">Ends the captions.</param>
internal sealed class ParameterCurves(Analysis analysis, InstanceFeature feature, ParameterRow[][] lines, string shortName, string note)
{
    private const double Width = 680;
    private const double Height = 220;

    private IEnumerable<ParameterLevel> Levels => lines[0].Select(row => row.Level);

    /// <summary>Only the charts of what the parameter makes a difference to.</summary>
    public IEnumerable<Chart> Draw()
    {
        if (lines.Any(line => Matters(line.Select(row => row.Rates), ConfidenceInterval.Wilson))) yield return DrawSuccess();
        if (lines.Any(line => Matters(line.Select(row => row.UnitGaps), ConfidenceInterval.Student))) yield return DrawGap();
    }

    /// <summary>A swept parameter was asked about, so any change counts. Any other must part two levels' intervals.</summary>
    private bool Matters(IEnumerable<Moments> levels, Func<Moments, ConfidenceInterval?> intervalOf)
    {
        if (feature.IsSwept) return levels.Select(level => level.Mean).OfType<double>().Distinct().Count() > 1;

        ConfidenceInterval?[] intervals = [.. levels.Select(intervalOf)];
        return intervals.Max(interval => interval?.Low) > intervals.Min(interval => interval?.High);
    }

    private Chart DrawSuccess()
    {
        Canvas canvas = DrawLines(Scale.Share("success rate"), row => row.Rates.Mean);
        return canvas.Finish($"success-by-{shortName}", $"Success by {feature.Name}", Caption(), DataOf("success_rate", row => row.Rates.Mean));
    }

    private Chart DrawGap()
    {
        double[] gaps = [.. lines.SelectMany(line => line).Select(row => row.UnitGaps.Mean).OfType<double>()];
        Canvas canvas = DrawLines(Scale.FromZero("mean gap (%)", gaps), row => row.UnitGaps.Mean);
        string title = $"Mean gap from the {analysis.Target} by {feature.Name}";
        return canvas.Finish($"gap-by-{shortName}", title, Caption() + GapChart.NoteOnMeans(analysis), DataOf("mean_gap_percent", row => row.UnitGaps.Mean));
    }

    private ChartData DataOf(string figure, Func<ParameterRow, double?> meanOf)
    {
        IEnumerable<Cell[]> rows = lines.SelectMany(line => line).Select(Cell[] (row) =>
            [row.Solver.Name, feature.Key.ValueAt(row.Level.From).ToCell(), feature.Key.ValueAt(row.Level.To).ToCell(), meanOf(row)]);
        return new ChartData(["solver", $"{feature.Name}_from", $"{feature.Name}_to", figure], [.. rows]);
    }

    private Canvas DrawLines(Scale y, Func<ParameterRow, double?> meanOf)
    {
        Scale x = Scale.Levels(feature.Name, Labels(), Width);
        var canvas = new Canvas(x, y, Width, Height);
        foreach ((int position, ParameterRow[] line) in lines.Index())
        {
            SeriesStyle style = SeriesSelection.Style(analysis.Experiment, line[0].Solver, position);
            canvas.Line(style, line[0].Solver.Name, line.Select(meanOf).Select(Place), hasMarkers: true);
        }

        return canvas;

        PlotPoint Place(double? mean, int level) => new(level, mean is null ? double.NaN : y.PlaceOf(mean.Value));
    }

    private string Caption()
    {
        string bands = Levels.Any(IsBand) ? "Each point holds about a tenth of the instances, or those that share a value. " : "";
        return $"{bands}The figures are means over base instances.{note}";
    }

    /// <summary>The ends of bands are drawn values, whose last digits say nothing.</summary>
    private string[] Labels()
    {
        IEnumerable<double> ends = Levels.Select(level => level.To).Append(Levels.First().From);
        NumberStyle style = NumberStyle.OfLabels(ends, digits: Levels.Any(IsBand) ? 2 : 4);
        return [.. Levels.Select(level => IsBand(level) ? $"{style.Format(level.From)} to\n{style.Format(level.To)}" : Exact(level.From))];

        string Exact(double rank) => feature.Key.ValueAt(rank).Word ?? style.Format(rank);
    }

    private static bool IsBand(ParameterLevel level) => level.From < level.To;
}
