using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Solvers;

namespace BatchSizingLab.Benchmarks;

/// <summary>The share of runs of `adaptive-annealing` that reach the proven optimum, on plants drawn as in experiments/many-materials.yaml.</summary>
internal static class AnnealerParts
{
    // The annealer was developed on other plants.
    private const int Seed = 2026;

    public static void Policies()
    {
        foreach (Delivery delivery in Enum.GetValues<Delivery>())
        {
            foreach (Purchasing purchasing in Enum.GetValues<Purchasing>())
            {
                foreach (int materials in new[] { 1, 2, 5, 10, 20, 50, 100, 500 })
                    Show($"{delivery}, {purchasing}, {materials} materials", Plants(materials < 500 ? 200 : 40, materials, delivery, purchasing));
            }
        }
    }

    public static void Parts()
    {
        foreach (AnnealerComponent part in Enum.GetValues<AnnealerComponent>())
        {
            Show($"without {part}, the paper's policy", Plants(200, 100, Delivery.AfterLot, Purchasing.RunsPerOrder), part);
            Show($"without {part}, continuous delivery", Plants(200, 100, Delivery.Continuous, Purchasing.RunsPerOrder), part);
        }
    }

    private static void Show(string label, LotSizingModel[] plants, AnnealerComponent without = AnnealerComponent.Nothing)
    {
        var solver = new AdaptiveAnnealingSolver { Without = without };
        (double Gap, long Effort)[] runs = [.. plants.AsParallel().Select((plant, run) =>
        {
            Solution found = solver.Solve(plant, (ulong)run);
            double gap = found.Cost / new ExactSolver().Solve(plant).Cost - 1;
            return (gap, gap <= 1e-9 ? found.EvaluationsToBest : found.Evaluations);
        })];
        double hits = runs.Count(run => run.Gap <= 1e-9);
        Console.WriteLine($"{label,-46}{hits / runs.Length,7:P1} optimal, mean gap {runs.Average(run => run.Gap),8:P4}, ERT {runs.Sum(run => run.Effort) / hits,9:N0}");
    }

    private static LotSizingModel[] Plants(int count, int materials, Delivery delivery, Purchasing purchasing)
    {
        var random = new Random(Seed);
        double LogUniform(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double demand = LogUniform(1e5, 1e7);
            var plant = new Plant
            {
                Demand = demand,
                ProductionRate = demand / (0.2 + 0.75 * random.NextDouble()),
                ShipmentSize = demand / LogUniform(250, 4000),
                SetupCost = LogUniform(50, 1000),
                HoldingCost = LogUniform(1, 20),
                Delivery = delivery,
                Purchasing = purchasing,
                CountBounds = new Bounds(1, 300),
            };
            Material[] parts = [.. Enumerable.Range(0, materials).Select(_ => new Material(LogUniform(50, 5000), LogUniform(0.05, 2)))];
            return new LotSizingModel(plant, [.. parts]);
        })];
    }
}
