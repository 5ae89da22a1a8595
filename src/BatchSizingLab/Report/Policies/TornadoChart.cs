using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Sheets;
using OxyPlot;

namespace BatchSizingLab.Report.Policies;

/// <summary>A bar for each parameter's largest fall and one for its largest rise, with the widest swing at the top.</summary>
/// <param name="effects">Of every change.</param>
/// <param name="areMeans">Whether they are means over instances.</param>
internal sealed class TornadoChart(Effect[] effects, bool areMeans)
{
    private const int MostParameters = 40;
    private const int RowHeight = 28;

    // In rows. A fall lies above the row's middle and a rise below it, so neither hides the other.
    private const double BarHeight = 0.36;

    private static readonly OxyColor FallColor = SeriesStyle.LightBlue;
    private static readonly OxyColor RiseColor = SeriesStyle.All[1].Color;

    private string Mean => areMeans ? "mean " : "";

    /// <summary>Null if no change has an effect.</summary>
    public Chart? OfObjective(string name, string subject, string noun) => Draw(
        name,
        new BarMeasure(
            $"{Mean}change in the {noun} (%)", "cost_change_percent", effect => effect.OnObjective, NamesInfeasible: false),
        $"What moves the {noun} of {subject}",
        $"The {Mean}change in the best {noun} when one parameter changes, ordered by the width of the swing.");

    /// <summary>Null if no change has a regret.</summary>
    public Chart? OfRegret(string name, string subject) => Draw(
        name,
        new BarMeasure($"{Mean}regret (%)", "regret_percent", effect => effect.Regret, NamesInfeasible: true),
        $"The regret of keeping the old policy of {subject}",
        $"The {Mean}loss from keeping the old policy when one parameter changes, against the new optimum.");

    private static string Percent(Effect effect) => $"{Effect.Signed(effect.Change)}%";

    private static string ChangesDrawn(ParameterBars row) => row.Bars switch
    {
        [] => "no figure",
        [Effect only] => $"{Percent(only)} only",
        _ => Wording.List(Array.ConvertAll(row.Bars, Percent)),
    };

    private static void AddLegend(Canvas canvas, string direction, double? change, OxyColor color)
    {
        if (change is null) return;

        var square = new Marker(MarkerType.Square, color, color, Size: 5);
        canvas.Marks(square, $"the parameter {direction} by {Math.Abs(change.Value)}%", points: []);
    }

    private Chart? Draw(string name, BarMeasure measure, string title, string caption)
    {
        ParameterBars[] all = [.. effects
            .GroupBy(effect => effect.Parameter)
            .Select(changes => new ParameterBars([.. changes], measure))
            .OrderByDescending(row => row.Swing)];
        ParameterBars[] rows = [.. all.Take(MostParameters)];
        if (rows[0].Swing == 0) return null;

        var usual = new ChangeRange(rows.Min(row => row.Reach.Fall), rows.Max(row => row.Reach.Rise));
        Scale x = Scale.Linear(measure.Title, rows.Min(row => row.Least), rows.Max(row => row.Greatest));
        Canvas canvas = Canvas.OfRows(x, rows.Select(row => Label(row, usual)), rowHeight: RowHeight);
        foreach ((int index, ParameterBars row) in rows.Index())
        {
            DrawBar(row.Fall, top: index - BarHeight, FallColor);
            DrawBar(row.Rise, top: index, RiseColor);
        }

        canvas.ZeroLine();
        AddLegend(canvas, "falls", usual.Fall, FallColor);
        AddLegend(canvas, "rises", usual.Rise, RiseColor);

        if (rows.Any(row => row.Reach != usual)) caption += " Where such a change gives no figure, the brackets say which changes are drawn.";
        if (rows.Length < all.Length) caption += $" Shown are the first {rows.Length} of {all.Length:N0} parameters.";
        if (rows.Any(row => row.IsUnproven)) caption += $" {SummaryTable.UnprovenNote}";
        return canvas.Finish(name, title, caption, DataOf(rows, measure));

        void DrawBar(Effect? bar, double top, OxyColor color)
        {
            if (bar is not null) canvas.BarFromZero(measure.Of(bar)!.Value, top, top + BarHeight, color);
        }
    }

    /// <summary>The parameter, and how its bars differ from what the legend says.</summary>
    private string Label(ParameterBars row, ChangeRange usual)
    {
        List<string> notes = [];
        if (row.Reach != usual) notes.Add(ChangesDrawn(row));

        string[] infeasible = [.. row.Changes.Where(effect => effect.IsOldPolicyInfeasible && row.Measure.NamesInfeasible).Select(Percent)];
        if (infeasible.Length > 0) notes.Add($"{(areMeans ? "some " : "")}infeasible at {string.Join(", ", infeasible)}");

        string name = PolicyWording.Marked(row.Changes[0].Parameter, row.IsUnproven);
        return notes.Count == 0 ? name : $"{name} ({string.Join("; ", notes)})";
    }

    private ChartData DataOf(ParameterBars[] rows, BarMeasure measure)
    {
        IEnumerable<Effect> bars = rows.SelectMany(row => row.Bars);
        string[] headers = ["parameter", "change_percent", (areMeans ? "mean_" : "") + measure.Column, "proven"];
        return new ChartData(headers, [.. bars.Select(Cell[] (bar) => [bar.Parameter, bar.Change, measure.Of(bar), !bar.IsUnproven])]);
    }

    /// <summary>What the bars show.</summary>
    private sealed record BarMeasure(string Title, string Column, Func<Effect, double?> Of, bool NamesInfeasible);

    /// <summary>The changes, in percent, that two bars stand for.</summary>
    private readonly record struct ChangeRange(double? Fall, double? Rise);

    /// <summary>One parameter. Its bars are of the largest changes that have a figure.</summary>
    private sealed record ParameterBars(Effect[] Changes, BarMeasure Measure)
    {
        public Effect? Fall { get; } = Changes.Where(effect => effect.Change < 0 && Measure.Of(effect) is not null).MinBy(effect => effect.Change);

        public Effect? Rise { get; } = Changes.Where(effect => effect.Change > 0 && Measure.Of(effect) is not null).MaxBy(effect => effect.Change);

        public Effect[] Bars => [.. new[] { Fall, Rise }.OfType<Effect>()];

        public ChangeRange Reach => new(Fall?.Change, Rise?.Change);

        public double Least => Ends.Min();

        public double Greatest => Ends.Max();

        public double Swing => Greatest - Least;

        public bool IsUnproven => Bars.Any(bar => bar.IsUnproven);

        private IEnumerable<double> Ends => Bars.Select(bar => Measure.Of(bar)!.Value).Append(0);
    }
}
