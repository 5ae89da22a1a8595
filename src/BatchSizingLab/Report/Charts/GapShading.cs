using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using OxyPlot;

namespace BatchSizingLab.Report.Charts;

/// <summary>Shades the plane of an instance's first two variables by the gap there. The others keep their reference values.</summary>
internal static class GapShading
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

    /// <summary>Returns the point that stands for each cell.</summary>
    public static List<double[]> Draw(Canvas canvas, InstanceResult result, LandscapeWindow.ValueRange[] columns, LandscapeWindow.ValueRange[] rows)
    {
        HashSet<Shade> used = [];
        List<double[]> shaded = [];
        foreach (LandscapeWindow.ValueRange row in rows)
        {
            double[][] points = Array.ConvertAll(columns, column => PointOf(result, column, row));
            Shade[] shades = Array.ConvertAll(points, point => ShadeOf(result, point));
            shaded.AddRange(points);
            DrawRow(canvas, row, columns, shades);
            used.UnionWith(shades);
        }

        foreach (Shade shade in used.OrderBy(shade => shade.MostGap))
        {
            var swatch = new Marker(MarkerType.Square, shade.Color, OxyColors.Gray, Size: 5);
            canvas.Marks(swatch, shade.Legend, points: []);
        }

        return shaded;
    }

    private static double[] PointOf(InstanceResult result, LandscapeWindow.ValueRange column, LandscapeWindow.ValueRange row)
    {
        double[] point = [.. result.Reference!.Values];
        point[0] = column.Representative(reference: point[0]);
        point[1] = row.Representative(reference: point[1]);
        return point;
    }

    private static Shade ShadeOf(InstanceResult result, double[] point)
    {
        // The plane may hold a better point than a best-known reference.
        double cost = Math.Max(result.Instance.Model.CostAt(point), result.Reference!.Cost);
        double? gap = result.GapOf(cost);
        return gap is null ? Infeasible : FeasibleShades.First(shade => gap <= shade.MostGap);
    }

    /// <summary>Neighbours of one shade share a box, which keeps the file small.</summary>
    private static void DrawRow(Canvas canvas, LandscapeWindow.ValueRange row, LandscapeWindow.ValueRange[] columns, Shade[] shades)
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
