using BatchSizingLab.Definitions;
using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Report.Charts;

/// <summary>Sarker and Yao's two figures, for the reference policy of an instance: product and material in stock over time.</summary>
internal static class StockCharts
{
    private const int ProductCycles = 3;
    private const int MostMaterials = 4;
    private const int MostOrdersShown = 40;
    private const double DaysPerYear = 365;

    /// <summary>None unless the instance is of the built-in model and has a reference.</summary>
    public static Chart[] Draw(string name, InstanceResult result)
    {
        if (result.Reference is null || result.BatchPolicyOf(result.Reference) is not { } batches) return [];

        var policy = new Policy(result.Instance.Name, batches.Model, [.. batches.Point], batches.BatchSize)
        {
            Kind = result.Method == ReferenceMethod.BestKnown ? "best-known" : "optimal",
        };
        return [DrawProduct($"{name}-product-stock", policy), DrawMaterials($"{name}-material-stock", policy)];
    }

    private static Chart DrawProduct(string name, Policy policy)
    {
        List<StockLevel> levels = ProductStock.Curve(policy.Model, policy.Point, policy.BatchSize, ProductCycles);
        StockLine[] lines = [new(Name: null, levels)];
        Canvas canvas = DrawLines(lines, ProductCycles * policy.CycleYears);

        string caption = $"Three cycles of the {policy.Kind} policy, with batches of {Wording.Figure(policy.BatchSize)} units.";
        return canvas.Finish(name, $"Product in stock: {policy.InstanceName}", caption, DataOf(lines, "product"));
    }

    private static Chart DrawMaterials(string name, Policy policy)
    {
        LotSizingModel model = policy.Model;
        int[] shown =
        [
            .. Enumerable.Range(0, model.Materials.Length)
                .OrderByDescending(material => model.OrderQuantity(policy.Point, material, policy.BatchSize))
                .Take(MostMaterials),
        ];
        double cycles = CyclesToShow(policy, shown);
        StockLine[] lines = [.. shown.Select(material => MaterialLine(policy, material, cycles))];
        Canvas canvas = DrawLines(lines, cycles * policy.CycleYears);

        string caption = $"Under the {policy.Kind} policy. Material is used only while the plant produces.";
        if (shown.Length < model.Materials.Length)
            caption += $" Shown are the {shown.Length} of {model.Materials.Length} materials with the largest orders.";
        return canvas.Finish(name, $"Material in stock: {policy.InstanceName}", caption, DataOf(lines, "material"));
    }

    /// <summary>Two of the longest-lasting order; or, where a run takes many orders, two cycles or as much as stays legible.</summary>
    private static double CyclesToShow(Policy policy, int[] materials)
    {
        double largestCount = materials.Max(material => policy.Model.Count(policy.Point, material));
        bool isRunsPerOrder = policy.Model.Plant.Purchasing == Purchasing.RunsPerOrder;
        return isRunsPerOrder ? 2 * largestCount : Math.Min(2, MostOrdersShown / largestCount);
    }

    private static StockLine MaterialLine(Policy policy, int material, double cycles)
    {
        List<StockLevel> levels = MaterialStock.Curve(policy.Model, policy.Point, policy.BatchSize, material, cycles);
        return new StockLine(policy.Model.Materials[material].Name, levels);
    }

    private static Canvas DrawLines(StockLine[] lines, double years)
    {
        double highest = lines.Max(line => line.Levels.Max(level => level.Stock));
        Scale x = Scale.Linear("days", 0, years * DaysPerYear, padding: 0.01);
        Scale y = Scale.Linear("units in stock", 0, highest);
        var canvas = new Canvas(x, y, height: 190);
        foreach ((int position, StockLine line) in lines.Index())
        {
            IEnumerable<PlotPoint> points = line.Levels.Select(level => new PlotPoint(level.Time * DaysPerYear, level.Stock));
            canvas.Line(SeriesStyle.All[position], line.Name, points);
        }

        return canvas;
    }

    private static ChartData DataOf(StockLine[] lines, string nameOfUnnamed)
    {
        IEnumerable<Cell[]> rows = lines.SelectMany(line =>
            line.Levels.Select(Cell[] (level) => [line.Name ?? nameOfUnnamed, level.Time * DaysPerYear, level.Stock]));
        return new ChartData(["stock", "days", "units"], [.. rows]);
    }

    /// <summary>An instance's reference solution.</summary>
    private sealed record Policy(string InstanceName, LotSizingModel Model, int[] Point, double BatchSize)
    {
        public required string Kind { get; init; }

        public double CycleYears => BatchSize / Model.Plant.Demand;
    }

    private sealed record StockLine(string? Name, List<StockLevel> Levels);
}
