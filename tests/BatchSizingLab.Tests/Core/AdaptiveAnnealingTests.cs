using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

public sealed class AdaptiveAnnealingTests
{
    [Theory]
    [InlineData(Delivery.AfterLot, Purchasing.RunsPerOrder)]
    [InlineData(Delivery.DuringLot, Purchasing.OrdersPerRun)]
    [InlineData(Delivery.Continuous, Purchasing.RunsPerOrder)]
    [InlineData(Delivery.Continuous, Purchasing.LotForLot)]
    public void It_reaches_the_proven_optimum_of_many_materials(Delivery delivery, Purchasing purchasing)
    {
        var random = new Random(3);
        for (ulong seed = 0; seed < 5; seed++)
        {
            LotSizingModel model = Plant(random, 40, delivery, purchasing);
            double optimum = new ExactSolver().Solve(model).Cost;
            Assert.Equal(optimum, new AdaptiveAnnealingSolver().Solve(model, seed).Cost, 1e-9 * optimum);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(777)]
    [InlineData(20_000)]
    public void It_is_a_black_box_whose_every_evaluation_counts(long budget)
    {
        LotSizingModel plant = Plant(new Random(4), 6, Delivery.AfterLot, Purchasing.RunsPerOrder);
        var hidden = new Hidden(plant);
        Solution ofPlant = new AdaptiveAnnealingSolver(budget).Solve(plant, seed: 9);
        Solution ofHidden = new AdaptiveAnnealingSolver(budget).Solve(hidden, seed: 9);

        Assert.Equal(ofPlant.Point.ToArray(), ofHidden.Point.ToArray());
        Assert.Equal((ofPlant.Cost, ofPlant.EvaluationsToBest), (ofHidden.Cost, ofHidden.EvaluationsToBest));
        Assert.Equal((budget, budget), (hidden.Calls, ofHidden.Evaluations));
    }

    [Theory]
    [InlineData("1000 / x * (25 + 400 / n) + x / 2 * (1 + 5.25 * n) + y^2", "n * x <= 300")]
    [InlineData("100 * (y - x^2)^2 + (2 - x)^2 + abs(n - 7) + 1", "x >= 0")]
    [InlineData("-x - 2 * y + n", "x^2 + y^2 <= 9 * n")]
    [InlineData("if(x >= 800, 0.68, 0.75) * 1300 + 10400 / x + 0.1 * x + (y + n)^2", "n >= 3")]
    public void It_reaches_the_proven_optimum_of_mixed_models_with_constraints(string cost, string constraint)
    {
        Variable[] variables = [new("n", new Bounds(1, 50)), Variable.Real("x", 0, 1e4), Variable.Real("y", -20, 20)];
        var model = FormulaModel.Create(new Formula(["n", "x", "y"], cost, constraints: [constraint]), variables, new Dictionary<string, double>());
        double optimum = new ExactSolver().Solve(model).Cost;
        for (ulong seed = 0; seed < 5; seed++) Assert.Equal(optimum, new AdaptiveAnnealingSolver().Solve(model, seed).Cost, 1e-6 * Math.Abs(optimum));
    }

    [Slow]
    [Fact]
    public void It_reaches_Wagner_and_Whitins_optimum_however_the_quantities_are_typed()
    {
        Assert.Equal(864, DemandPlan.Published.Optimum());
        foreach (FormulaModel model in DemandPlan.Published.TypedEveryWay()) Assert.Equal(864, new AdaptiveAnnealingSolver().Solve(model, seed: 1).Cost, 864e-6);
    }

    [Slow]
    [Theory]
    [InlineData(16, false)]
    [InlineData(10, true)]
    public void It_reaches_the_optimum_of_drawn_demands(int periods, bool hasCapacity)
    {
        DemandPlan plan = DemandPlan.Draw(new Random(5), periods, hasCapacity);
        double optimum = plan.Optimum();
        foreach (FormulaModel model in plan.TypedEveryWay()) Assert.Equal(optimum, new AdaptiveAnnealingSolver().Solve(model, seed: 1).Cost, 1e-6 * optimum);
    }

    [Slow]
    [Fact]
    public void One_real_lot_may_fill_its_bound_exactly()
    {
        var plan = new DemandPlan([7, 0, 0, 16, 27, 14], [300, 300, 300, 300, 300, 300], HoldingCost: 1, Capacity: null);
        FormulaModel model = plan.Typed(isReal: true, hasBinaries: false, endsEmpty: false);
        for (ulong seed = 0; seed < 10; seed++) Assert.Equal(300 + 3 * 16 + 4 * 27 + 5 * 14, new AdaptiveAnnealingSolver().Solve(model, seed).Cost, 1e-4);
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(true, 3)]
    [InlineData(false, 1)]
    public void It_reaches_the_optimum_of_lots_under_budgets(bool isReal, int budgets)
    {
        var lots = new BudgetedLots(new Random(5), items: 8, budgets);
        double optimum = isReal ? lots.RealOptimum : lots.WholeOptimum();
        Assert.Equal(optimum, new AdaptiveAnnealingSolver().Solve(lots.Typed(isReal), seed: 1).Cost, (isReal ? 1e-6 : 1e-9) * optimum);
    }

    [Theory]
    [InlineData(true, new[] { 37.0 })]
    [InlineData(true, new[] { 37.0, 37, 37, 90, 400 })]
    [InlineData(false, new[] { 0.3712, 55.5, 56 })]
    [InlineData(false, new[] { 612.345, 612.345, 612.345 })]
    public void The_boundary_of_linear_constraints_is_found_exactly(bool isWhole, double[] limits)
    {
        var formula = new Formula(["x"], "-x", constraints: limits.Select(limit => FormattableString.Invariant($"3 * x <= 3 * {limit}")));
        var model = FormulaModel.Create(formula, [Variable.Real("x", 0, 1000)], new Dictionary<string, double>());
        Probe ProbeAt(double at) => new(at, model.ScoreAt([at]));

        Probe edge = BoundarySearch.Between(ProbeAt(0), ProbeAt(1000), resolution: isWhole ? 1 : 1e-4, isWhole, ProbeAt);
        Assert.Equal(limits[0], edge.At, 1e-9);
    }

    [Slow]
    [Fact]
    public void Phases_keep_to_the_budget_the_bounds_and_the_types()
    {
        FormulaModel[] models = [.. DemandPlan.Draw(new Random(6), 5, hasCapacity: true).TypedEveryWay(), new BudgetedLots(new Random(6), 4, 2).Typed(isReal: false)];
        foreach (FormulaModel model in models)
        {
            for (long budget = 1; budget < 5000; budget += 1 + budget / 3) AssertKeepsToTheRules(model, budget);
        }
    }

    [Slow]
    [Fact]
    public void It_keeps_to_the_bounds_and_types_of_any_model()
    {
        var formulas = new RandomFormulas(6);
        for (int trial = 0; trial < 60; trial++) AssertKeepsToTheRules(formulas.Model(shareOfReals: 0.5, hasItems: trial % 2 == 0), budget: 1500);
    }

    [Fact]
    public void The_temperature_follows_the_rises_and_falls_to_zero()
    {
        var temperatureControl = new AdaptiveTemperature(isOff: false);
        temperatureControl.Observe(from: 10, to: 11);
        temperatureControl.Observe(from: 10, to: 110);
        temperatureControl.Observe(from: 10, to: 2e300);
        Assert.Equal([20, 5, 0], new[] { 0, 0.5, 1 }.Select(progress => Math.Round(temperatureControl.At(progress), 9)));
    }

    private static void AssertKeepsToTheRules(FormulaModel model, long budget)
    {
        var guard = new Guard(model);
        Solution solution = new AdaptiveAnnealingSolver(budget).Run(new RunRequest(model, Seed: 1) { Observer = guard }, default);
        Assert.Equal((budget + 1, model.CostAt(solution.Values.AsSpan())), (guard.Next, solution.Cost));
    }

    private static LotSizingModel Plant(Random random, int materials, Delivery delivery, Purchasing purchasing)
    {
        var plant = new Plant
        {
            Demand = 1e6,
            ProductionRate = 2e6,
            SetupCost = 50 + 900 * random.NextDouble(),
            HoldingCost = 1 + 10 * random.NextDouble(),
            ShipmentSize = 500,
            Delivery = delivery,
            Purchasing = purchasing,
        };
        return new LotSizingModel(plant, [.. Enumerable.Range(0, materials).Select(_ => new Material(50 * Math.Pow(100, random.NextDouble()), 0.05 + random.NextDouble()))]);
    }

    private sealed class Hidden(Model inner) : Model(inner.Variables)
    {
        public long Calls { get; private set; }

        public override double Cost(ReadOnlySpan<int> point)
        {
            Calls++;
            return inner.Cost(point);
        }
    }

    private sealed class Guard(Model model) : ISearchObserver
    {
        public long Next { get; private set; } = 1;

        public void See(long evaluation, double temperature, ReadOnlySpan<double> values, double cost, double bestCost)
        {
            Next++;
            foreach ((Variable variable, double value) in model.Variables.Zip(values.ToArray()))
                Assert.True(value >= variable.Lower && value <= variable.Upper && (variable.IsReal || double.IsInteger(value)), $"{variable.Name} = {value}");
        }
    }
}
