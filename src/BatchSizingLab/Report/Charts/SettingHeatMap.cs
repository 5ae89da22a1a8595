using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Results;
using OxyPlot;

namespace BatchSizingLab.Report.Charts;

/// <summary>A grid of one entry's solvers, with a column for each value of one setting. A single row is drawn as a line.</summary>
internal sealed class SettingHeatMap
{
    private const int MostColumns = 14;
    private const int MostRows = 30;

    // In pixels.
    private const int LeastWidth = 280;
    private const int LeastLineWidth = 520;
    private const int LineHeight = 180;
    private const int RowHeight = 28;
    private const int CellPadding = 14;

    // Just under half a column and half a row, which leaves a line between cells.
    private const double HalfCellWidth = 0.49;
    private const double HalfCellHeight = 0.48;

    private static readonly OxyPalette Palette = OxyPalettes.Cividis(64);
    private static readonly OxyColor NoFigure = OxyColor.Parse("#F2F2F2");

    private readonly string _entry;
    private readonly Key _key;
    private readonly Value[] _columns;
    private readonly SettingRow[] _rows;
    private readonly string _note = "";

    public SettingHeatMap(string entry, Key key, SettingRow[] allRows)
    {
        Value[] allColumns = ValuesOf(key, allRows.SelectMany(row => row.Solvers));
        _entry = entry;
        _key = key;
        _columns = SeriesSelection.EvenlySpaced(allColumns, MostColumns);
        _rows = SeriesSelection.EvenlySpaced(allRows, MostRows);
        string rows = allRows.Length > 1 ? $" and {_rows.Length} of {allRows.Length} rows" : "";
        if (_columns.Length < allColumns.Length || _rows.Length < allRows.Length)
            _note = $" Shown are {_columns.Length} of {allColumns.Length} values{rows}.";
    }

    /// <summary>The values that the solvers give a key, in order.</summary>
    public static Value[] ValuesOf(Key key, IEnumerable<SolverStatistics> solvers) =>
    [
        .. solvers
            .Where(solver => solver.Solver.Settings.Has(key))
            .Select(solver => solver.Solver.Settings[key])
            .Distinct()
            .Order(),
    ];

    /// <summary>Null unless two cells have different figures.</summary>
    public Chart? Draw(string name, SettingMeasure measure)
    {
        HeatMapCell[] cells = [.. Cells(measure)];
        double[] figures = [.. cells.Select(cell => cell.Figure).OfType<double>()];
        if (figures.Distinct().Count() < 2) return null;

        bool isLine = _rows.Length == 1;
        Canvas canvas = isLine ? DrawLine(measure, cells, figures) : DrawGrid(measure, cells, figures);
        string caption = isLine ? $"The values of {_key.Name} are evenly spaced, whatever their size." : "Lighter is better.";
        return canvas.Finish(name, $"{measure.Title}: {_entry} by {_key.Name}", caption + _note + measure.Note, DataOf(measure, cells));
    }

    private Canvas DrawLine(SettingMeasure measure, HeatMapCell[] cells, double[] figures)
    {
        Scale x = Scale.Levels(_key.Name, ColumnLabels(), width: double.MaxValue);
        Scale y = measure.ScaleFor(figures);
        var canvas = new Canvas(x, y, Math.Max(LeastLineWidth, x.WidthOfLabels + 1), LineHeight);
        PlotPoint PlaceOf(HeatMapCell cell) => new(cell.Column, cell.Figure is { } known ? y.PlaceOf(known) : double.NaN);
        PlotPoint[] points = [.. cells.OrderBy(cell => cell.Column).Select(PlaceOf)];

        // Choices have no order, so no line joins them.
        if (_columns.All(column => column.Number is not null)) canvas.Line(SeriesStyle.All[0], title: null, points);
        canvas.Marks(Marker.Dot(SeriesStyle.Blue, size: 3.5), title: null, points.Where(point => !double.IsNaN(point.Y)));
        return canvas;
    }

    private Canvas DrawGrid(SettingMeasure measure, HeatMapCell[] cells, double[] figures)
    {
        Canvas canvas = EmptyGrid(measure, figures);
        double worst = figures.Min(measure.Merit);
        double best = figures.Max(measure.Merit);
        foreach (HeatMapCell cell in cells)
        {
            var min = new PlotPoint(cell.Column - HalfCellWidth, cell.Row - HalfCellHeight);
            var max = new PlotPoint(cell.Column + HalfCellWidth, cell.Row + HalfCellHeight);
            if (cell.Figure is { } figure) canvas.Box(min, max, ColorOf(measure.Merit(figure), worst, best), measure.Format(figure));
            else canvas.Box(min, max, NoFigure, "none");
        }

        return canvas;
    }

    private ChartData DataOf(SettingMeasure measure, HeatMapCell[] cells)
    {
        Sheets.Cell[] RowOf(HeatMapCell cell) =>
            [cell.Solver, _rows[cell.Row].Others, _columns[cell.Column].ToCell(), cell.Figure];

        return new ChartData(["solver", "other_settings", _key.Name, measure.Column], [.. cells.Select(RowOf)]);
    }

    private string[] ColumnLabels()
    {
        NumberStyle style = NumberStyle.OfLabels(_columns.Select(column => column.Number).OfType<double>());
        return Array.ConvertAll(_columns, column => column.Number is { } number ? style.Format(number) : column.ToString());
    }

    private IEnumerable<HeatMapCell> Cells(SettingMeasure measure)
    {
        for (int row = 0; row < _rows.Length; row++)
        {
            foreach (SolverStatistics solver in _rows[row].Solvers)
            {
                int column = Array.IndexOf(_columns, solver.Solver.Settings[_key]);
                if (column >= 0) yield return new HeatMapCell(solver.Solver.Name, row, column, measure.FigureOf(solver.Summary));
            }
        }
    }

    /// <summary>With columns wide enough for every figure and label.</summary>
    private Canvas EmptyGrid(SettingMeasure measure, double[] figures)
    {
        string[] labels = ColumnLabels();
        double widestText = figures.Select(measure.Format).Concat(labels).Max(text => TextSize.Width(text));
        double width = Math.Max(_columns.Length * (CellPadding + widestText), LeastWidth);

        Scale x = Scale.Levels($"{_key.Name} (cells: {measure.CellLabel})", labels, width);
        IEnumerable<string> rowNames = _rows.Select(row => row.Others.Length > 0 ? row.Others : _entry);
        return Canvas.OfRows(x, rowNames, width, RowHeight);
    }

    private static OxyColor ColorOf(double merit, double worst, double best)
    {
        double share = best > worst ? (merit - worst) / (best - worst) : 1;
        return Palette.Colors[(int)(share * (Palette.Colors.Count - 1))];
    }

    private readonly record struct HeatMapCell(string Solver, int Row, int Column, double? Figure);
}
