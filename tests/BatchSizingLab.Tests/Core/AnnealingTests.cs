using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Tests.Core;

public class AnnealingTests
{
    [Fact]
    public void The_lanes_agree_with_the_plain_annealer_run_for_run_at_every_width()
    {
        var random = new Random(7);
        var reasons = new HashSet<StopReason>();
        (Cooling Cooling, Func<double, double, int, double> Plain)[] schedules =
        [
            (new GeometricCooling(0.6), (t, _, _) => 0.6 * t),
            (new LundyMeesCooling(0.01), (t, _, _) => t / (1 + 0.01 * t)),
            (new LinearCooling(20), (_, t0, k) => t0 * Math.Max(0, 1 - k / 20.0)),
            (new LogarithmicCooling(), (_, t0, k) => t0 * Math.Log(2) / Math.Log(k + 2)),
        ];
        for (int trial = 0; trial < 48; trial++)
        {
            var solver = new AnnealingSolver(random.Next(4) == 0 ? random.Next(1, 150) : 1500)
            {
                Cooling = schedules[trial % 4].Cooling,
                Neighborhood = (Neighborhood)(trial % 3),
                Range = random.Next(2) == 0 ? null : random.Next(1, 30),
                InitialTemperature = random.Next(3) == 0 ? 1000 * random.Next(3) : null,
                MinTemperature = random.Next(2) * 0.5,
                InnerIterations = random.Next(1, 60),
                OuterIterations = random.Next(3) == 0 ? 15 : null,
            };

            // Mixed instances, whose runs end at different times, so that lanes are refilled.
            Model[] models = [.. Enumerable.Range(0, 400)
                .Select(i => Examples.Draw(random, (Delivery)(i % 3), (Purchasing)(trial % 2), trial % 5 == 0 ? 9 : 1, 300))
                .Where(model => model.PointCount > 200 && model.Materials.All(material => material.OrderCost > 0)).Take(70)];
            var expected = models.Select((model, i) => PlainAnnealer.Run(model, solver, schedules[trial % 4].Plain, (ulong)i)).ToArray();
            reasons.UnionWith(expected.Select(run => run.Reason));
            Check<OneLane>();
            Check<PortableLanes>();
            Check<Lanes512>();

            void Check<T>() where T : unmanaged, ILanes<T>
            {
                var actual = new Solution[models.Length];
                solver.SolveAll<T>([.. models.Select((model, i) => new Search(model, (ulong)i, solver.MaxEvaluations, default))], (i, solution) => actual[i] = solution);
                Assert.Equal(
                    expected.Select(run => (string.Join(' ', run.Point), run.Cost, run.Evaluations, run.ToBest, run.Reason)),
                    actual.Select(run => (string.Join(' ', run.Point), run.Cost, run.Evaluations, run.EvaluationsToBest, run.StopReason)));
            }
        }

        Assert.Equal(3, reasons.Count);
    }

    [Fact]
    public void Effort_ends_where_a_run_first_ties_with_its_best()
    {
        // With a million shipments in a batch, some hundred values of m cost the same to nine digits.
        var model = new LotSizingModel(
            new Plant { Demand = 4e6, ProductionRate = 5e6, SetupCost = 50, HoldingCost = 1.2, ShipmentSize = 0.1, Purchasing = Purchasing.LotForLot, ShipmentBounds = new(1, 1_000_000) },
            new Material(3000, 1));
        var solver = new AnnealingSolver(3000) { Range = 2000, InnerIterations = 7, MinTemperature = 0.0025 };
        var actual = new long[70];
        solver.SolveAll([.. actual.Select((_, i) => new Search(model, (ulong)i, solver.MaxEvaluations, default))], (i, solution) => actual[i] = solution.EvaluationsToBest);
        Assert.Equal(actual.Select((_, i) => PlainAnnealer.Run(model, solver, (t, _, _) => t / (1 + t), (ulong)i).ToBest), actual);

        // The second part starts so that a line of the scan ends between the first tie and the optimum.
        Solution best = new EnumerationSolver().Solve(model);
        int firstTie = Enumerable.Range(1, 1_000_000).First(m => model.Cost([m]) <= best.Cost * (1 + 1e-9));
        Assert.InRange(best.Point[0] - firstTie, 10, 1000);
        Assert.Equal(firstTie, best.EvaluationsToBest);
        Solution part = new EnumerationSolver().Run(new RunRequest(model, 0) { Part = new(firstTie - 4094, 9000) }, default);
        Assert.Equal((best.Cost, 4094), (part.Cost, part.EvaluationsToBest));
    }

    /// <summary>The reference is 1,000 runs of a separate C program, rounded as shown.</summary>
    [Slow]
    [Theory]
    [InlineData(0, 0.85, 0, 0.01, 0)]
    [InlineData(0, 0.95, 0, 0.06, 0)]
    [InlineData(0, 0.99, 0, 0.31, 0)]
    [InlineData(0, 0, 0.01, 0.001, 0)]
    [InlineData(0, 0, 1, 0.001, 0)]
    [InlineData(0, 0, 4, 0.001, 0)]
    [InlineData(1, 0.85, 0, 1, 11_300)]
    [InlineData(1, 0.95, 0, 1, 28_500)]
    [InlineData(1, 0.99, 0, 1, 118_700)]
    [InlineData(1, 0, 1, 1, 4300)]
    [InlineData(10, 0.85, 0, 1, 7900)]
    [InlineData(10, 0.95, 0, 1, 19_200)]
    [InlineData(10, 0.99, 0, 1, 67_000)]
    [InlineData(10, 0, 1, 1, 1800)]
    public void Success_rates_agree_with_the_reference_within_sampling_error(int range, double rho, double beta, double rate, double meanToBest)
    {
        const int Runs = 512;
        var solver = new AnnealingSolver(300_000)
        {
            Cooling = rho > 0 ? new GeometricCooling(rho) : new LundyMeesCooling(beta),
            Neighborhood = range == 0 ? Neighborhood.Diagonal : Neighborhood.Box,
            Range = Math.Max(1, range),
        };
        Model model = Examples.Paper();
        var hits = new List<double>();
        solver.SolveAll([.. Enumerable.Range(0, Runs).Select(i => new Search(model, (ulong)i, 300_000, default))], (_, solution) =>
        {
            if (solution.Point is [14, 11]) hits.Add(solution.EvaluationsToBest);
        });

        double bothSamples = Math.Sqrt(1.0 / Runs + 1.0 / 1000);
        Assert.Equal(rate, hits.Count / (double)Runs, 3 * Math.Sqrt(rate * (1 - rate)) * bothSamples + 0.005);
        if (meanToBest == 0) return;
        double mean = hits.Average(), deviation = Math.Sqrt(hits.Average(hit => (hit - mean) * (hit - mean)));
        Assert.Equal(meanToBest, mean, 3 * deviation * bothSamples + 50);
    }

    [Fact]
    public void At_zero_temperature_the_cost_never_rises()
    {
        var costs = new Trace();
        new AnnealingSolver { InitialTemperature = 0, MinTemperature = 0 }.Solve(
            new Search(Examples.Paper(), 1, 3000, default) { Observer = costs });
        Assert.Equal(3000, costs.Count);
        Assert.Equal(costs.OrderDescending(), costs);
    }

    [Fact]
    public void Every_search_spends_exactly_its_budget_and_answers_with_the_best_point_that_it_saw()
    {
        foreach (int budget in new[] { 1, 2, 49, 101, 777 })
        {
            foreach (Solver solver in new Solver[] { new AnnealingSolver(budget), new RandomSolver(budget), new DescentSolver(budget), new GeneticSolver(budget) })
            {
                var model = new CountingModel();
                Solution solution = solver.Solve(model, 5);
                Assert.Equal((budget, budget), (model.Costs.Count, solution.Evaluations));
                Assert.Equal((model.Costs.Min(), model.Costs.IndexOf(model.Costs.Min()) + 1), (solution.Cost, solution.EvaluationsToBest));
            }
        }
    }

    [Fact]
    public void Descent_and_the_genetic_algorithm_beat_random_search_on_ten_materials()
    {
        Model model = Examples.Paper(materials: [.. Enumerable.Range(1, 10).Select(i => new Material(300 * i, 1.0 / i))]);
        for (ulong seed = 0; seed < 5; seed++)
        {
            double random = new RandomSolver(20_000).Solve(model, seed).Cost;
            Assert.True(new DescentSolver(20_000).Solve(model, seed).Cost < random);
            Assert.True(new GeneticSolver(20_000).Solve(model, seed).Cost < random);
        }
    }

    private sealed class Trace : List<double>, ISearchObserver
    {
        public long Next => Count + 1;

        public void See(long evaluation, double temperature, ReadOnlySpan<double> values, double cost, double bestCost) => Add(cost);
    }

    private sealed class CountingModel() : Model([new("a", new(-50, 50)), new("b", new(0, 90))])
    {
        public List<double> Costs { get; } = [];

        public override double Cost(ReadOnlySpan<int> point)
        {
            Costs.Add(Math.Sin(point[0]) * point[1]);
            return Costs[^1];
        }
    }
}
