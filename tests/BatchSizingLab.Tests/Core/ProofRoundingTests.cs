using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

/// <summary>
/// Models whose optimum in doubles is not their optimum in mathematics. The expected values are by hand, or mpmath's.
/// </summary>
public sealed class ProofRoundingTests
{
    private const string TwoSpellings = "1000 * (10 * (1000 * x < 200) + 9.5 * (x >= 200 / 1000)) + 20 / x + 1000 * x";

    [Theory]
    [InlineData("2 * (x - 20000)", "normal_cdf((x - 20000) / 100) == 0.9", 21000, 256.3103131089201)]
    [InlineData("x", "(x - 100)^2 == 2", 1000, 98.58578643762691)]
    [InlineData("x", "ln(x) == 0.01", 10, 1.0100501670841681)]
    [InlineData("x", "(x - 20000) / 3 <= 0.1 and (x - 20000) / 3 >= 0.1", 30000, 20000.3)]
    [InlineData("if((x - 100)^2 == 2, x, 500)", "", 1000, 98.58578643762691)]
    [InlineData(TwoSpellings, "", 2, 9800)]
    [InlineData("1000 * (10 * (x < 500) + 9.5 * (x - 500 >= 0)) + 1e4 / x + x / 10", "", 2000, 9570)]
    [InlineData("100 * ceil(x / 500) + x / 100", "x - 500 > 0", 2000, 205)]
    [InlineData("if(3 * x <= 0.7, 0, 50) + if(x >= 0.7 / 3, 0, 50) + 30 * x", "", 2, 7)]
    [InlineData("10 * (x + y < 7.7) + 9 * (x >= 7.7 - y) + (x - 3)^2 + (y - 4)^2", "", 10, 9.245)]
    [InlineData("10 * (x * y < 7.7) + 9 * (x >= 7.7 / y) + (x - 3)^2 + (y - 2)^2", "", 10, 9.198614340041743)]
    [InlineData("sum(j, 1, 3, if(x * j > 0.7, 0, 10)) + x", "", 1, 0.7)]
    [InlineData("10 * (x <= 0) + x", "x^2 == 0", 1, 10)]
    [InlineData("if(x, 1, 10)", "x^2 == 0", 1, 10)]
    [InlineData("sqrt(x - 1.1) + 10 * (x >= 1.1)", "", 3, 10)]
    [InlineData("x", "3 * x > 0.7 and x <= 0.7 / 3", 2, double.PositiveInfinity)]
    public void The_optimum_of_the_mathematics_is_proven(string cost, string constraint, double most, double optimum)
    {
        Solution proven = new ExactSolver { MaxBoxes = 5000 }.Solve(Model(cost, constraint, most));
        Assert.Equal(StopReason.Completed, proven.StopReason);
        Assert.Equal(optimum, proven.Cost, double.IsFinite(optimum) ? 1e-7 * optimum : 0);
        Assert.True(proven.LowerBound <= optimum);
    }

    [Theory]
    [InlineData("x", "normal_cdf(x) >= 1")]
    [InlineData("-x", "normal_cdf(x) < 1")]
    [InlineData("-1 / x", "x^2 == 0")]
    [InlineData("x", "abs((x - 17) * 1e5 - 0.1) <= 0")]
    [InlineData("(exp(1e-9 * x) - 1 - 1e-9 * x) / 1e-18 + 1 / x", "")]
    public void An_optimum_that_rests_on_rounding_is_not_proven(string cost, string constraint) =>
        Assert.NotEqual(StopReason.Completed, new ExactSolver { MaxBoxes = 500 }.Solve(Model(cost, constraint, 20)).StopReason);

    // No proof closes along this threshold, but neither may one end between its spellings.
    [Theory]
    [InlineData("max(7.7 - x * y, 0) > 0")]
    [InlineData("min(x * y, 7.7) < 7.7")]
    [InlineData("ln(x * y) < ln(7.7)")]
    [InlineData("floor(x * y / 7.7) < 1")]
    public void A_curved_threshold_in_any_spelling_gives_no_point_between_its_sides(string isBelow)
    {
        FormulaModel model = Model($"10 * ({isBelow}) + 9 * (x >= 7.7 / y) + (x - 3)^2 + (y - 2)^2", "", 10);
        Assert.Equal(9.198614340041743, new ExactSolver { MaxBoxes = 500 }.Solve(model).Cost, 1e-3);
    }

    [Theory]
    [InlineData("60000 / Q + Q + sqrt(7 - 0.07 * Q)", 700)]
    [InlineData("60000 / Q + Q + (2 * (-0.07 * Q + 7))^0.5", 700)]
    [InlineData("if(Q >= 100, 1 / (7 - 0.07 * Q), 0)", -1 / 0.07)]
    public void An_integer_may_lie_on_the_edge_of_a_domain(string cost, double optimum)
    {
        var model = FormulaModel.Create(
            new Formula(["Q"], cost), [new Variable("Q", new Bounds(1, 200))], new Dictionary<string, double>());
        Assert.Equal(optimum, new EnumerationSolver().Solve(model).Cost, 1e-9);
        Assert.Equal(optimum, new ExactSolver().Solve(model).Cost, 1e-9);
    }

    [Theory]
    [InlineData("==")]
    [InlineData(">=")]
    public void Each_item_may_have_a_service_level(string sign)
    {
        var items = new Items(["a", "b", "c"])
        {
            Variables = ["r"],
            Parameters = new Dictionary<string, double[]> { ["mu"] = [2000, 300, 450], ["s"] = [40, 25, 90] },
        };
        var formula = new Formula(["r"], "sum(r - mu)", constraints: [$"normal_cdf((r - mu) / s) {sign} 0.95"]);
        var model = FormulaModel.Create(formula, [Variable.Real("r", 0, 5000)], new Dictionary<string, double>(), items);

        Solution proven = new ExactSolver { MaxBoxes = 500 }.Solve(model);
        Assert.Equal(StopReason.Completed, proven.StopReason);
        Assert.Equal(155 * 1.6448536269514722, proven.Cost, 3e-5);
    }

    [Fact]
    public void Each_item_may_spell_its_threshold_twice()
    {
        double[] levels = [.. Enumerable.Range(1, 8).Select(item => 100 + 33.1 * item)];
        var items = new Items(levels.Select(level => $"{level}"))
        {
            Variables = ["Q"],
            Parameters = new Dictionary<string, double[]> { ["W"] = levels },
        };
        var formula = new Formula(["Q"], "sum(900 * (Q < W) + 700 * (ceil(Q / W - 1) >= 0 and Q - W >= 0) + 1000 / Q + Q / 10)");
        var model = FormulaModel.Create(formula, [Variable.Real("Q", 1, 2000)], new Dictionary<string, double>(), items);

        Solution proven = new ExactSolver { MaxBoxes = 5000 }.Solve(model);
        Assert.Equal(StopReason.Completed, proven.StopReason);
        Assert.Equal(levels.Sum(level => 700 + 1000 / level + level / 10), proven.Cost, 1e-3);
    }

    [Fact]
    public void A_run_that_ends_between_two_spellings_has_the_cost_of_the_threshold()
    {
        FormulaModel model = Model(TwoSpellings, "", 2);
        double sliver = 0.2;
        for (int step = 0; step < 100 && model.CostAt([sliver, 1]) > 1000; step++) sliver = Math.BitDecrement(sliver);
        Assert.Equal(300, model.CostAt([sliver, 1]), 1e-6);
        Assert.Equal(9800, RunAt(model, sliver, 1).Cost, 1e-6);
    }

    [Fact]
    public void A_run_may_end_just_inside_a_strict_constraint_while_another_binds() =>
        Assert.Equal(8, RunAt(Model("x + y", "x > 5 and y >= 3", 10), 5 + 1e-13, 3).Cost, 1e-9);

    [Fact]
    public void A_run_may_end_just_inside_a_strict_constraint_along_an_equality() =>
        Assert.Equal(10, RunAt(Model("x + y", "x + y > 10 and x == y", 10), 5 + 1e-13, 5 + 1e-13).Cost, 1e-9);

    [Theory]
    [InlineData("1e9 + {0}")]
    [InlineData("{0} - 1e15")]
    [InlineData("(1e10 * T + ({0}) * T) / T")]
    [InlineData("7 / T * (3e9 * T + ({0}) * T / 7)")]
    [InlineData("if(T > 0, 1e9 + {0}, 0)")]
    [InlineData("{0} + 1e9 * if(T >= 0.2, 9, 10)")]
    [InlineData("{0} - 1e7 * (p - 10) * (50 - p)")]
    [InlineData("{0} + 1e9 * p")]
    public void A_constant_does_not_change_the_proven_policy(string form)
    {
        var items = new Items(["a", "b", "c", "d", "e"])
        {
            Variables = ["k"],
            Parameters = new Dictionary<string, double[]> { ["D"] = [1736, 656, 558, 170, 142], ["s"] = [1.87, 5.27, 7.94, 8.19, 8.87] },
        };
        var formula = new Formula(["k", "T", "p"], form.Replace("{0}", "(10 + sum(s / k)) / T + T / 2 * sum(k * D * 0.2)"));
        Variable[] variables = [new("k", new Bounds(1, 10)), Variable.Real("T", 0.01, 2), Variable.Real("p", 10, 50)];
        Solution proven =
            new ExactSolver().Solve(FormulaModel.Create(formula, variables, new Dictionary<string, double>(), items));

        Assert.Equal(StopReason.Completed, proven.StopReason);
        Assert.Equal([1, 1, 2, 3, 3], proven.Values[..5].ToArray());
        Assert.Equal(0.2455576, proven.Values[5], 1e-4);
    }

    private static Solution RunAt(FormulaModel model, double x, double y) =>
        new RuleSolver([new RuleStep("x", [$"{x:R}"]), new RuleStep("y", [$"{y:R}"])]).Solve(model);

    private static FormulaModel Model(string cost, string constraint, double most) => FormulaModel.Create(
        new Formula(["x", "y"], cost, constraints: constraint == "" ? [] : [constraint]),
        [Variable.Real("x", 0, most), Variable.Real("y", 1, 10)],
        new Dictionary<string, double>());
}
