namespace BatchSizingLab.Tests.Oracles;

/// <summary>The published example, a second small one, and seeded random instances.</summary>
internal static class Examples
{
    public static LotSizingModel Paper(
        double orderCost = 3000, double materialHolding = 1, double shipment = 1000, int most = 1000, double setup = 50,
        Delivery delivery = Delivery.AfterLot, Purchasing purchasing = Purchasing.RunsPerOrder, Material[] materials = null) => new(
        new Plant
        {
            Demand = 4e6,
            ProductionRate = 5e6,
            SetupCost = setup,
            HoldingCost = 1.2,
            ShipmentSize = shipment,
            Delivery = delivery,
            Purchasing = purchasing,
            ShipmentBounds = new(1, most),
            CountBounds = new(1, most),
        },
        [.. materials ?? [new Material(orderCost, materialHolding)]]);

    public static LotSizingModel Small(Delivery delivery, Purchasing purchasing) => new(
        new Plant { Demand = 2400, ProductionRate = 3600, SetupCost = 300, HoldingCost = 2, ShipmentSize = 100, Delivery = delivery, Purchasing = purchasing },
        new Material(20, 1));

    public static TheoryData<Delivery, Purchasing> Policies()
    {
        var policies = new TheoryData<Delivery, Purchasing>();
        foreach (Delivery delivery in Enum.GetValues<Delivery>())
            foreach (Purchasing purchasing in Enum.GetValues<Purchasing>()) policies.Add(delivery, purchasing);
        return policies;
    }

    /// <summary>One cost in eight is zero, and a third of the bounds are tight and away from 1.</summary>
    public static LotSizingModel Draw(Random random, Delivery delivery, Purchasing purchasing, int materials, int span)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        double Cost(double low, double high) => random.Next(8) == 0 ? 0 : Between(low, high);
        Bounds Range() => random.Next(3) == 0 && random.Next(1, 9) is var min ? new(min, min + random.Next(4)) : new(1, span);

        double demand = Between(1e2, 1e7);
        var plant = new Plant
        {
            Demand = demand,
            ProductionRate = demand / (0.02 + 0.96 * random.NextDouble()),
            SetupCost = delivery == Delivery.Continuous ? Between(1, 1e3) : Cost(1, 1e3),
            HoldingCost = Between(0.1, 50),
            ShipmentSize = demand / Between(4, 4000),
            Delivery = delivery,
            Purchasing = purchasing,
            ShipmentBounds = Range(),
            CountBounds = Range(),
        };
        return new(plant, [.. Enumerable.Range(0, materials).Select(_ => new Material(Cost(0.1, 1e4), Cost(0.01, 50), Between(0.1, 5)))]);
    }

    public static void AssertClose(double expected, double actual, double relative = 1e-12) =>
        Assert.True(expected == actual || Math.Abs(expected - actual) <= relative * Math.Abs(expected), $"expected {expected:R}, got {actual:R}");
}
