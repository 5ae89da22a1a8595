namespace BatchSizingLab.Tests.Oracles;

/// <summary>Costs a policy from its events alone: stock is what has come in less what has gone out, and no formula for a mean is used.</summary>
internal static class StockSimulation
{
    public static (double Setup, double Ordering, double Product, double Material) Cost(LotSizingModel model, int[] point)
    {
        Plant plant = model.Plant;
        double q = model.BatchSize(point), cycle = q / plant.Demand, run = q / plant.ProductionRate, interval = plant.ShipmentSize / plant.Demand;
        bool continuous = plant.Delivery == Delivery.Continuous;

        // One batch is followed until it has all left; batches repeat every cycle, so overlaps add up by themselves.
        double first = plant.Delivery == Delivery.AfterLot ? run : interval;
        double[] shipments = continuous ? [] : [.. Enumerable.Range(0, point[0]).Select(i => first + i * interval)];
        double productArea = Area([0, run, cycle, .. shipments], t =>
            Math.Min(t, run) * plant.ProductionRate - (continuous ? t * plant.Demand : plant.ShipmentSize * shipments.Count(at => at <= t)));

        double ordering = 0, holding = 0;
        foreach ((int i, Material material) in model.Materials.Index())
        {
            int count = plant.Purchasing == Purchasing.LotForLot ? 1 : point[(continuous ? 0 : 1) + i];
            (int runs, int orders) = plant.Purchasing == Purchasing.RunsPerOrder ? (count, 1) : (1, count);
            double[] starts = [.. Enumerable.Range(0, runs).Select(j => j * cycle)];
            double[] arrivals = [.. Enumerable.Range(0, orders).Select(j => j * run / orders)];
            double area = Area([.. starts, .. starts.Select(start => start + run), .. arrivals], t =>
                arrivals.Count(at => at <= t) * material.PerUnit * q * runs / orders
                - starts.Sum(start => Math.Clamp(t - start, 0, run)) * plant.ProductionRate * material.PerUnit);
            ordering += material.OrderCost * orders / (runs * cycle);
            holding += material.HoldingCost * area / (runs * cycle);
        }

        return (plant.SetupCost / cycle, ordering, plant.HoldingCost * productArea / cycle, holding);
    }

    /// <summary>Stock is linear between events, where the midpoint rule is exact.</summary>
    private static double Area(double[] events, Func<double, double> stock)
    {
        Array.Sort(events);
        return events.Zip(events.Skip(1), (from, to) => (to - from) * stock((from + to) / 2)).Sum();
    }
}
