using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

/// <summary>Proofs against answers that are known in another way.</summary>
public sealed class ProofTests
{
    private static readonly Dictionary<string, double> NoParameters = [];

    [Theory]
    [InlineData("100 / x + 4 * x + (y - 1)^2", "", 40)]
    [InlineData("x + 2 * y", "x * y == 8", 8)]
    [InlineData("-x - y", "x^2 + y^2 <= 2", -2)]
    [InlineData("x + y", "x >= 3 or y >= 2", 2)]
    [InlineData("max(x, y, 6 - x - y)", "", 2)]
    [InlineData("abs(x - 2 * y) + (x + y - 3)^2 + 1", "", 1)]
    [InlineData("if(x + y >= 4, 0, 9) + x^2 + y^2", "", 8)]
    [InlineData("if(x > 0, 5, 0) + x + 3 * y", "x + y >= 4", 9)]
    [InlineData("ceil(x + y) + (x - 1.2)^2 + (y - 1.2)^2", "", 1.98)]
    [InlineData("sqrt(x - 2) + x + y", "", 2)]
    [InlineData("1 + sin(x) + cos(3 * y)", "", -1)]
    [InlineData("1 - exp(-1e12 * (x - 3.3)^2) + y + 1", "", 1)]
    [InlineData("1 / (x - y) + x", "x - y > 0", 2)]
    [InlineData("5", "x > y", 5)]
    public void It_closes_at_poles_jumps_kinks_and_constraints(string cost, string constraint, double optimum)
    {
        Solution proven = new ExactSolver().Solve(Plane(cost, constraint));
        Assert.Equal(StopReason.Completed, proven.StopReason);
        Assert.Equal(optimum, proven.Cost, 1e-7 * Math.Abs(optimum));
        Assert.InRange(proven.LowerBound.Value, optimum - 2e-7 * Math.Abs(optimum), optimum);
    }

    [Theory]
    [InlineData("1 / (x - 1) + y")]
    [InlineData("-1 / x + y")]
    [InlineData("ln(abs(x - 0.3)) + y")]
    [InlineData("-1 / abs(x^2 - 2) + y")]
    public void A_cost_that_falls_without_end_has_no_bound(string cost)
    {
        Solution solution = new ExactSolver { MaxBoxes = 20_000 }.Solve(Plane(cost, ""));
        Assert.Equal((StopReason.Precision, double.NegativeInfinity), (solution.StopReason, solution.LowerBound));
    }

    // The optimum is SciPy's, with the price below 100.
    [Theory]
    [InlineData("D >= 0")]
    [InlineData("p <= 500 / 5")]
    public void A_demand_that_is_forgiven_is_no_source_of_profit(string constraint)
    {
        var formula = new Formula(["p", "Q"], "(p - 20) * D - 100 * D / Q - Q", [new("D", "500 - 5 * p")], [constraint]) { IsProfit = true };
        FormulaModel model = FormulaModel.Create(formula, [Variable.Real("p", 0, 1e6), Variable.Real("Q", 0, 1e6)], NoParameters);
        Assert.Equal(1e-300, model.CostAt([100.00000000000009, 1e-300]));

        Solution proven = new ExactSolver().Solve(model);
        Assert.Equal(StopReason.Completed, proven.StopReason);
        Assert.Equal(-7717.7850744, proven.Cost, 1e-6);
    }

    [Fact]
    public void It_proves_that_nothing_is_feasible()
    {
        Solution proven = new ExactSolver().Solve(Plane("x", "x * y >= 1 and x + y <= 1.99"));
        Assert.Equal((false, StopReason.Completed, double.PositiveInfinity), (proven.IsFeasible, proven.StopReason, proven.LowerBound));
    }

    [Fact]
    public void Out_of_boxes_it_still_has_a_true_bound()
    {
        Solution solution = new ExactSolver { MaxBoxes = 3 }.Solve(Plane("sin(7 * x) + cos(9 * y) + sin(x * y)", ""));
        Assert.Equal(StopReason.MaxBoxes, solution.StopReason);
        Assert.InRange(solution.LowerBound.Value, -3.0001, -2.99);
    }

    [Fact]
    public void A_profit_is_maximised_as_its_negative()
    {
        FormulaModel model = FormulaModel.Create(new Formula(["x"], "x * (6 - x)") { IsProfit = true }, [Variable.Real("x", 0, 10)], NoParameters);
        Solution proven = new ExactSolver().Solve(model);
        Assert.Equal((-9, 3), (proven.Cost, proven.Values[0]));
    }

    [Slow]
    [Theory]
    [InlineData(Delivery.AfterLot, "Q * (1 + u) / 2 - x / 2", Purchasing.RunsPerOrder, "1 / n", "(u + n - 1)")]
    [InlineData(Delivery.DuringLot, "Q * (1 - u) / 2 + x / 2", Purchasing.OrdersPerRun, "n", "u / n")]
    [InlineData(Delivery.Continuous, "Q * (1 - u) / 2", Purchasing.RunsPerOrder, "1 / n", "(u + n - 1)")]
    public void The_built_in_model_typed_as_a_formula_has_the_same_optimum(
        Delivery delivery, string stock, Purchasing purchasing, string orders, string materialStock)
    {
        bool isReal = delivery == Delivery.Continuous;
        string cost = $"D / Q * (Ap + sum(Ai * {orders})) + Hp * ({stock}) + sum(Hi * Q * {materialStock} / 2)";
        var formula = new Formula(["m", "n"], cost, [new("Q", isReal ? "m" : "m * x")]);
        Variable[] variables = [isReal ? Variable.Real("m", 1, 1e8) : new Variable("m", new Bounds(1, 1000)), new Variable("n", new Bounds(1, 1000))];
        var random = new Random(5);
        double Drawn(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

        foreach (int count in new[] { 1, 1, 2, 3, 5, 10, 30, 100 })
        {
            (double demand, double u) = (Drawn(1e3, 1e7), Drawn(0.2, 0.95));
            var values = new Dictionary<string, double>
            {
                ["D"] = demand,
                ["u"] = u,
                ["Ap"] = Drawn(10, 1000),
                ["Hp"] = Drawn(0.5, 20),
                ["x"] = Math.Ceiling(demand / Drawn(100, 3000)),
            };
            double[] orderCosts = [.. Enumerable.Range(0, count).Select(_ => Drawn(10, 1e4))];
            double[] holdingCosts = [.. Enumerable.Range(0, count).Select(_ => Drawn(0.01, 1))];
            var items = new Items(Enumerable.Range(1, count).Select(i => $"{i}"))
            {
                Variables = ["n"],
                Parameters = new Dictionary<string, double[]> { ["Ai"] = orderCosts, ["Hi"] = holdingCosts },
            };
            var plant = new Plant
            {
                Demand = demand,
                ProductionRate = demand / u,
                SetupCost = values["Ap"],
                HoldingCost = values["Hp"],
                ShipmentSize = values["x"],
                Delivery = delivery,
                Purchasing = purchasing,
            };

            double builtIn = new ExactSolver().Solve(new LotSizingModel(plant, [.. orderCosts.Zip(holdingCosts, (a, h) => new Material(a, h))])).Cost;
            Solution typed = new ExactSolver().Solve(FormulaModel.Create(formula, variables, values, items));
            Assert.Equal(StopReason.Completed, typed.StopReason);
            Assert.Equal(builtIn, typed.Cost, (isReal ? 1e-7 : 1e-10) * builtIn);
            Assert.True(typed.LowerBound <= builtIn, $"{typed.LowerBound} is above {builtIn} with {count} materials");
        }
    }

    private static FormulaModel Plane(string cost, string constraint) => FormulaModel.Create(
        new Formula(["x", "y"], cost, constraints: constraint == "" ? [] : [constraint]),
        [Variable.Real("x", 0, 10), Variable.Real("y", 0, 10)],
        NoParameters);
}
