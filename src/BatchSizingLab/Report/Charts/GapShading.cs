using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using OxyPlot;

namespace BatchSizingLab.Report.Charts;

/// <summary>
/// The plane of an instance's first two variables, shaded by the gap there. The others keep their reference values.
/// </summary>
internal sealed class GapShading
{
    private static readonly Shade[] FeasibleShades =
    [
        new(MostGap: 1, "gap up to 1%", OxyColor.Parse("#FFFFFF")),
        new(MostGap: 5, "gap up to 5%", OxyColor.Parse("#E4E9F0")),
        new(MostGap: 20, "gap up to 20%", OxyColor.Parse("#C6D0DE")),
        new(MostGap: 100, "gap up to 100%", OxyColor.Parse("#A3B2C7")),
        new(MostGap: double.MaxValue, "gap above 100%", OxyColor.Parse("#8193AD")),
    ];

    private static readonly Shade Infeasible = new(MostGap: double.PositiveInfinity, "infeasible", OxyColor.Parse("#55565A"));

    private readonly InstanceResult _result;
    private readonly LandscapeWindow.ValueRange[] _columns;
    private readonly LandscapeWindow.ValueRange[] _rows;

    // By row, then column: the point that stands for each cell, and its shade.
    private readonly double[][][] _points;
    private readonly Shade[][] _shades;

    public GapShading(InstanceResult result, LandscapeWindow.ValueRange[] columns, LandscapeWindow.ValueRange[] rows)
    {
        _result = result;
        _columns = columns;
        _rows = rows;
        _points = Array.ConvertAll(rows, row => Array.ConvertAll(columns, column => PointOf(column, row)));
        _shades = Array.ConvertAll(_points, row => Array.ConvertAll(row, point => ShadeOf(result.Instance.Model.CostAt(point))));
    }

    public IEnumerable<double[]> Points => _points.SelectMany(row => row);

    /// <summary>
    /// Whether some block of cells is all feasible. A thinner region, as under an equality, falls between the cells' points.
    /// </summary>
    public bool ShowsFeasibleRegion()
    {
        int height = Math.Min(2, _rows.Length);
        int width = Math.Min(2, _columns.Length);
        IEnumerable<IEnumerable<Shade>> blocks =
            from row in Enumerable.Range(0, _rows.Length - height + 1)
            from column in Enumerable.Range(0, _columns.Length - width + 1)
            select _shades.Skip(row).Take(height).SelectMany(shades => shades.Skip(column).Take(width));
        return blocks.Any(block => !block.Contains(Infeasible));
    }

    /// <summary>Whether the plane has, at a solution's first two values, the shade of that solution's own gap.</summary>
    public bool IsTrueOf(Solution solution) =>
        ShadeOf(_result.Instance.Model.CostAt(InPlane(solution))) == ShadeOf(solution.Cost);

    /// <summary>
    /// A boundary may cross a cell, so one that holds a feasible solution takes its shade in place of "infeasible".
    /// </summary>
    public void MarkFeasible(Solution solution)
    {
        double[] point = InPlane(solution);
        int column = Array.FindIndex(_columns, range => range.Contains(point[0]));
        int row = Array.FindIndex(_rows, range => range.Contains(point[1]));
        if (row < 0 || column < 0 || _shades[row][column] != Infeasible) return;

        _points[row][column] = point;
        _shades[row][column] = ShadeOf(solution.Cost);
    }

    public void Draw(Canvas canvas)
    {
        foreach ((LandscapeWindow.ValueRange row, Shade[] shades) in _rows.Zip(_shades)) DrawRow(canvas, row, _columns, shades);

        IEnumerable<Shade> used = _shades.SelectMany(shades => shades).Distinct();
        foreach (Shade shade in used.OrderBy(shade => shade.MostGap))
        {
            var swatch = new Marker(MarkerType.Square, shade.Color, OxyColors.Gray, Size: 5);
            canvas.Marks(swatch, shade.Legend, points: []);
        }
    }

    private double[] InPlane(Solution solution) => [solution.ValueAt(0), solution.ValueAt(1), .. _result.Reference!.Values[2..]];

    private double[] PointOf(LandscapeWindow.ValueRange column, LandscapeWindow.ValueRange row)
    {
        double[] point = [.. _result.Reference!.Values];
        point[0] = column.Representative(reference: point[0]);
        point[1] = row.Representative(reference: point[1]);
        return point;
    }

    private Shade ShadeOf(double cost)
    {
        // The plane may hold a better point than a best-known reference.
        double? gap = _result.GapOf(Math.Max(cost, _result.Reference!.Cost));
        return gap is null ? Infeasible : FeasibleShades.First(shade => gap <= shade.MostGap);
    }

    /// <summary>Neighbours of one shade share a box, which keeps the file small.</summary>
    private static void DrawRow(
        Canvas canvas, LandscapeWindow.ValueRange row, LandscapeWindow.ValueRange[] columns, Shade[] shades)
    {
        int first = 0;
        for (int last = 0; last < columns.Length; last++)
        {
            bool goesOn = last + 1 < columns.Length && shades[last + 1] == shades[first];
            if (goesOn) continue;

            var min = new PlotPoint(columns[first].LowEdge, row.LowEdge);
            var max = new PlotPoint(columns[last].HighEdge, row.HighEdge);
            canvas.Box(min, max, shades[first].Color);
            first = last + 1;
        }
    }

    /// <summary>A band of gaps, up to so many percent.</summary>
    private sealed record Shade(double MostGap, string Legend, OxyColor Color);
}
