using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;

namespace BatchSizingLab.Report.Charts;

/// <summary>The values of one variable that a landscape shows, cut into cells.</summary>
/// <param name="Scale">The axis. An integer's reaches half a unit beyond the first and last value.</param>
/// <param name="Cells">In rising order.</param>
/// <param name="CurveValues">Where a curve is worked out, in rising order.</param>
internal sealed record LandscapeWindow(Scale Scale, LandscapeWindow.ValueRange[] Cells, double[] CurveValues)
{
    private const int LeastReach = 8;
    private const int MostWidening = 4;
    private const int Margin = 2;

    // A real variable has no unit, so its window widens until an edge has a gap of so many percent.
    private const double VisibleGap = 5;
    private const double NarrowestShareOfSpan = 1e-12;
    private const double MarginShareOfReach = 0.1;

    /// <summary>Around the reference's value of the variable at a position, given the answers' values of it.</summary>
    public static LandscapeWindow Around(InstanceResult result, int position, IEnumerable<double> answers, int mostCells)
    {
        Variable variable = result.Instance.Model.Variables[position];
        double centre = result.Reference!.Values[position];
        double[] distances = [.. answers.Select(answer => Math.Abs(answer - centre)).DefaultIfEmpty().Order()];
        if (!variable.IsReal)
        {
            double wholeReach = Math.Floor(Reach(distances, Math.Max(LeastReach, Math.Abs(centre)), Margin));
            return OfIntegers(
                variable, (long)variable.Clamp(centre - wholeReach), (long)variable.Clamp(centre + wholeReach) + 1, mostCells);
        }

        double least = LeastRealReach(result, position);
        double reach = Reach(distances, least, MarginShareOfReach * least);
        return OfReals(variable.Name, variable.Clamp(centre - reach), centre, variable.Clamp(centre + reach), mostCells);
    }

    private static LandscapeWindow OfIntegers(Variable variable, long first, long end, int mostCells)
    {
        long[] edges = [.. Enumerable.Range(0, mostCells + 1).Select(i => first + (end - first) * i / mostCells).Distinct()];
        ValueRange[] cells =
            [.. edges.Zip(edges.Skip(1), (from, to) => new ValueRange(from - 0.5, to - 0.5, Middle: from + (to - from) / 2))];
        Scale scale = Scale.Linear(variable.Name, first - 0.5, end - 0.5, isWhole: true, padding: 0);
        return new LandscapeWindow(scale, cells, [.. edges[..^1].Select(edge => (double)edge)]);
    }

    private static LandscapeWindow OfReals(string name, double low, double centre, double high, int cellCount)
    {
        Scale scale = Scale.Linear(name, low, high, padding: 0);

        // The axis widens a span that is too short to label, and one cell then fills it.
        if (scale.Min != low || scale.Max != high)
            return new LandscapeWindow(scale, [new ValueRange(scale.Min, scale.Max, centre)], [centre]);

        double[] edges = [.. Enumerable.Range(0, cellCount).Select(i => low + (high - low) * i / cellCount), high];
        ValueRange[] cells = [.. edges.Zip(edges.Skip(1), (from, to) => new ValueRange(from, to, Middle: (from + to) / 2))];

        // With the centre among them, the curve meets an optimum at a kink or a jump.
        return new LandscapeWindow(scale, cells, [.. edges.Append(centre).Order()]);
    }

    /// <summary>Wide enough for most answers, unless that would shrink the optimum's surroundings to a dot; but always for the nearest.</summary>
    private static double Reach(double[] distances, double least, double margin)
    {
        double forNineInTen = distances[distances.Length * 9 / 10] + margin;
        double forNearest = distances[0] + distances[0] / 20 + margin;
        double most = Math.Max(MostWidening * least, forNearest);
        return Math.Clamp(forNineInTen, least, most);
    }

    private static double LeastRealReach(InstanceResult result, int position)
    {
        Model model = result.Instance.Model;
        Variable variable = model.Variables[position];
        double[] point = [.. result.Reference!.Values];
        double centre = point[position];
        double span = variable.Upper - variable.Lower;

        double reach = Math.Max(Math.Abs(centre), NarrowestShareOfSpan * span);
        while (reach > 0 && reach < span && !ShowsGap(centre - reach) && !ShowsGap(centre + reach)) reach *= 2;
        return reach;

        // An infeasible edge does not count, since the optimum may lie right beside it.
        bool ShowsGap(double value)
        {
            point[position] = variable.Clamp(value);
            return result.GapOf(model.CostAt(point)) > VisibleGap;
        }
    }

    /// <summary>The values between two edges.</summary>
    internal readonly record struct ValueRange(double LowEdge, double HighEdge, double Middle)
    {
        public bool Contains(double value) => value >= LowEdge && value <= HighEdge;

        /// <summary>The value that stands for the cell: its middle one, or the reference's if it holds that.</summary>
        public double Representative(double reference) => Contains(reference) ? reference : Middle;
    }
}
