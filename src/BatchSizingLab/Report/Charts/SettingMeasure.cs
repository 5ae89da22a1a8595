using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Charts;

/// <summary>What the cells of a heat map show.</summary>
internal sealed record SettingMeasure
{
    // In percent. It gives a gap of 0 a place on the logarithmic scale of colours.
    private const double GapOffset = 0.01;

    /// <summary>For the chart's file name.</summary>
    public required string Name { get; init; }

    public required string Title { get; init; }

    /// <summary>What the axis says the cells hold.</summary>
    public required string CellLabel { get; init; }

    /// <summary>The figure's name in the chart's data.</summary>
    public required string Column { get; init; }

    /// <summary>The axis for the figures, where they are drawn as a line.</summary>
    public required Func<double[], Scale> ScaleFor { get; init; }

    /// <summary>Ends the caption.</summary>
    public string Note { get; init; } = "";

    /// <summary>Null where a solver has no such figure.</summary>
    public required Func<Summary, double?> FigureOf { get; init; }

    public required Func<double, string> Format { get; init; }

    /// <summary>A figure's place on the scale of colours; higher is better.</summary>
    public required Func<double, double> Merit { get; init; }

    public static SettingMeasure[] All(Analysis analysis) =>
    [
        new()
        {
            Name = "success",
            Title = $"Success in reaching the {analysis.Target}",
            CellLabel = "success rate",
            Column = "success_rate",
            ScaleFor = _ => Scale.Share("success rate"),
            FigureOf = summary => summary.Rates.Mean,
            Format = Wording.Percent,
            Merit = rate => rate,
        },
        new()
        {
            Name = "gap",
            Title = $"Mean gap from the {analysis.Target} (%)",
            CellLabel = "mean gap, %",
            Column = "mean_gap_percent",
            ScaleFor = gaps => Scale.FromZero("mean gap (%)", gaps),
            FigureOf = summary => summary.MeaningfulGap,
            Note = GapChart.NoteOnMeans(analysis),
            Format = Wording.Figure,
            Merit = gap => -Math.Log(GapOffset + Math.Max(0, gap)),
        },
        new()
        {
            Name = "effort",
            Title = "Evaluations for each success (ERT)",
            CellLabel = "ERT",
            Column = "ert",
            ScaleFor = erts => Scale.FromZero("ERT", erts),
            FigureOf = summary => summary.Statistics.Ert,
            Format = Wording.Figure,
            Merit = ert => -Math.Log(ert),
        },
    ];
}
