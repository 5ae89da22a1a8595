using static BatchSizingLab.Tests.Oracles.Examples;

namespace BatchSizingLab.Tests.Core;

public class LotSizingPropertyTests
{
    public static TheoryData<Delivery, Purchasing> EveryPolicy => Policies();

    [Theory, MemberData(nameof(EveryPolicy))]
    public void The_cost_and_its_parts_equal_those_of_a_simulated_stock_curve(Delivery delivery, Purchasing purchasing)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            LotSizingModel model = Draw(random, delivery, purchasing, 1 + trial % 3, 30);
            int[] point = [.. model.Variables.Select(variable => random.Next(variable.Min, variable.Max + 1))];
            var simulated = StockSimulation.Cost(model, point);
            CostParts parts = model.Parts(point);
            AssertClose(simulated.Setup, parts.Setup, 1e-9);
            AssertClose(simulated.Ordering, parts.Ordering, 1e-9);
            AssertClose(simulated.Product, parts.ProductHolding, 1e-9);
            AssertClose(simulated.Material, parts.MaterialHolding, 1e-9);
            AssertClose(simulated.Setup + simulated.Ordering + simulated.Product + simulated.Material, model.Cost(point), 1e-9);
        }
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void Bounds_that_surely_hold_the_optimum_hide_nothing_cheaper(Delivery delivery, Purchasing purchasing)
    {
        var random = new Random(7);
        int proven = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            LotSizingModel model = Draw(random, delivery, purchasing, 1 + trial % 3, 1 << random.Next(1, 14));
            double bounded = new ExactSolver().Solve(model).Cost;
            if (!model.BoundedCurve.SurelyHoldsOptimum(bounded)) continue;
            proven++;
            AssertClose(ExactSolver.SolveUnbounded(model, default).Cost, bounded, 1e-10);
        }

        Assert.True(proven > 20, $"only {proven} were proven");
    }

    [Slow]
    [Theory, MemberData(nameof(EveryPolicy))]
    public void Exact_equals_enumeration_and_nothing_beats_them(Delivery delivery, Purchasing purchasing)
    {
        var random = new Random(2);
        Solver[] others =
        [
            new HeuristicSolver(), new SeparateSolver(), new LotForLotSolver(),
            new AnnealingSolver(400), new RandomSolver(100), new DescentSolver(100), new GeneticSolver(150),
        ];
        for (int trial = 0; trial < 900; trial++)
        {
            int materials = 1 + trial % 3;
            LotSizingModel model = Draw(random, delivery, purchasing, materials, materials switch { 1 => 400, 2 => 50, _ => 18 });
            double optimum = new EnumerationSolver().Solve(model).Cost;
            AssertClose(optimum, new ExactSolver().Solve(model).Cost);
            Assert.True(model.LowerBound <= optimum * (1 + 1e-12));
            Assert.True(ExactSolver.SolveUnbounded(model, default).Cost <= optimum * (1 + 1e-12));
            Assert.All(others, solver => Assert.True(solver.Solve(model, (ulong)trial).Cost >= optimum * (1 - 1e-12)));
        }
    }

    [Fact]
    public void Enumeration_equals_a_plain_double_loop_whole_and_in_parts()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100; trial++)
        {
            LotSizingModel model = Draw(random, Delivery.AfterLot, Purchasing.RunsPerOrder, 1, 70);
            double[] costs = [.. from m in Values(model.Variables[0]) from n in Values(model.Variables[1]) select model.Cost([m, n])];
            Solution whole = new EnumerationSolver().Solve(model);
            Assert.Equal((costs.Min(), costs.Length), (whole.Cost, whole.Evaluations));
            if (costs.Length < 2) continue;
            int cut = random.Next(1, costs.Length);
            Solution head = new EnumerationSolver().Run(new RunRequest(model, 0) { Part = new(0, cut) }, default);
            Solution tail = new EnumerationSolver().Run(new RunRequest(model, 0) { Part = new(cut, costs.Length - cut) }, default);
            Assert.Equal((whole.Cost, whole.EvaluationsToBest), head.Cost <= tail.Cost ? (head.Cost, head.EvaluationsToBest) : (tail.Cost, cut + tail.EvaluationsToBest));
        }

        static IEnumerable<int> Values(Variable variable) => Enumerable.Range(variable.Min, variable.Max - variable.Min + 1);
    }

    [Theory]
    [InlineData(Purchasing.RunsPerOrder)]
    [InlineData(Purchasing.OrdersPerRun)]
    public void With_999_materials_exact_equals_a_scan_of_every_m_and_count(Purchasing purchasing)
    {
        LotSizingModel model = Draw(new Random(8), Delivery.DuringLot, purchasing, 999, 60);
        Plant plant = model.Plant;
        double u = plant.Demand / plant.ProductionRate;
        double Cost(double q) => plant.Demand / q * plant.SetupCost + plant.HoldingCost * (q * (1 - u) + plant.ShipmentSize) / 2
            + model.Materials.Sum(material => Enumerable.Range(plant.CountBounds.Min, plant.CountBounds.Max - plant.CountBounds.Min + 1).Min(c =>
                purchasing == Purchasing.RunsPerOrder
                    ? plant.Demand / q * material.OrderCost / c + material.HoldingCost * material.PerUnit * q * (u + c - 1) / 2
                    : plant.Demand / q * material.OrderCost * c + material.HoldingCost * material.PerUnit * q * u / (2 * c)));
        double scanned = Enumerable.Range(plant.ShipmentBounds.Min, plant.ShipmentBounds.Max - plant.ShipmentBounds.Min + 1).Min(m => Cost(m * plant.ShipmentSize));
        AssertClose(scanned, new ExactSolver().Solve(model).Cost);
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void Exact_needs_few_evaluations_for_999_materials_at_the_widest_bounds(Delivery delivery, Purchasing purchasing) =>
        Assert.InRange(ExactSolver.SolveUnbounded(Draw(new Random(4), delivery, purchasing, 999, 1000), default).Evaluations, 1, 5000);

    [Fact]
    public void The_heuristic_equals_the_four_corners_of_the_paper()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 3000; trial++)
        {
            LotSizingModel model = Draw(random, Delivery.AfterLot, Purchasing.RunsPerOrder, 1, 200);
            (Plant p, Material material) = (model.Plant, model.Materials[0]);
            double u = p.Demand / p.ProductionRate, rHi = material.PerUnit * material.HoldingCost, cc = (u + 1) * p.HoldingCost + rHi * (u - 1);
            double n = cc < 0 || material.OrderCost == 0 ? 1
                : p.SetupCost == 0 || rHi == 0 ? p.CountBounds.Max
                : Math.Max(1, Math.Sqrt(material.OrderCost * cc / (p.SetupCost * rHi)));
            double m = Math.Sqrt(2 * p.Demand * (p.SetupCost + material.OrderCost / n) / (cc + n * rHi)) / p.ShipmentSize;
            double corner = (from i in Around(m, p.ShipmentBounds) from j in Around(n, p.CountBounds) select model.Cost([i, j])).Min();
            AssertClose(corner, new HeuristicSolver().Solve(model).Cost);
        }

        static int[] Around(double value, Bounds bounds) => [bounds.Clamp(Math.Floor(value)), bounds.Clamp(Math.Ceiling(value))];
    }

    [Theory]
    [InlineData(Purchasing.RunsPerOrder)]
    [InlineData(Purchasing.OrdersPerRun)]
    public void The_relaxation_of_many_materials_equals_a_numerical_minimum(Purchasing purchasing)
    {
        var random = new Random(6);
        for (int trial = 0; trial < 200; trial++)
        {
            Material[] materials = [.. Enumerable.Range(0, 5).Select(_ => new Material(Math.Pow(1e4, random.NextDouble()), Math.Pow(50, random.NextDouble()) / 10))];
            double Cost(double q) => 4e6 * 50 / q + 1.2 * q * 0.1 + materials.Sum(material =>
            {
                double orders = 4e6 * material.OrderCost / q, holding = material.HoldingCost * q / 2;
                double n = Math.Max(1, Math.Sqrt(orders / holding)), k = Math.Max(1, Math.Sqrt(0.8 * holding / orders));
                return purchasing == Purchasing.RunsPerOrder ? orders / n + holding * (n - 0.2) : orders * k + 0.8 * holding / k;
            });
            (double low, double high) = (1, 1e8);
            for (int step = 0; step < 200; step++)
            {
                double third = (high - low) / 3;
                (low, high) = Cost(low + third) < Cost(high - third) ? (low, high - third) : (low + third, high);
            }

            var relaxed =
                new ContinuousRelaxation(Paper(delivery: Delivery.Continuous, purchasing: purchasing, materials: materials));
            AssertClose(Cost(low), relaxed.Cost, 1e-10);
            AssertClose(low, relaxed.Size, 1e-5);
        }
    }

    [Fact]
    public void Under_continuous_delivery_the_separate_policy_keeps_its_own_batch_size()
    {
        Solution solution = new SeparateSolver().Solve(Paper(delivery: Delivery.Continuous));
        double q = Math.Sqrt(2 * 4e6 * 50 / (1.2 * 0.2));
        AssertClose(q, solution.BatchSize.Value);
        AssertClose(Enumerable.Range(1, 50).Min(n => 4e6 / q * (50 + 3000.0 / n) + 1.2 * q * 0.1 + q * (n - 0.2) / 2), solution.Cost);
    }

    [Fact]
    public void A_model_refuses_values_outside_their_ranges()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Paper(orderCost: double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => Paper(shipment: 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Paper(setup: 0, delivery: Delivery.Continuous));
        Assert.Throws<OverflowException>(() => Paper(orderCost: 1e305));
    }
}
