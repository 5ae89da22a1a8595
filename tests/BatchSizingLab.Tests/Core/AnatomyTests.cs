using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

public sealed class AnatomyTests
{
    [Theory]
    [InlineData("a / x + 2 * x - (a - 1)", "a / x=4; 2 * x=6; - (a - 1)=-11")]
    [InlineData("-x^-1 * 3 + min(a + 1, x) + 1e+1", "-x^-1 * 3=-1; min(a + 1, x)=3; 1e+1=10")]
    [InlineData("⌊x / 2 + 1⌋ −\n [a + 𝑥]", "⌊x / 2 + 1⌋=2; - [a + 𝑥]=-15")]
    [InlineData("sum(j, 1, x, j + 1) + a", "sum(j, 1, x, j + 1)=9; a=12")]
    [InlineData("total", "a=12; x=3")]
    [InlineData("x + 1 < a", "x + 1 < a=1")]
    public void The_top_level_terms_are_as_typed_and_add_up_to_the_cost(string cost, string expected)
    {
        FormulaModel model = ModelOf(cost, []);
        ObjectiveTerm[] terms = model.TermsAt([3]);
        Assert.Equal(expected, string.Join("; ", terms.Select(term => $"{term.Text}={Math.Round(term.Value, 9)}")));
        Assert.Equal(model.CostAt([3]), terms.Sum(term => term.Value), precision: 9);
    }

    [Theory]
    [InlineData("4 * x <= a", 0)]
    [InlineData("4 * x - a <= 1e-9", 0)]
    [InlineData("x <= 3.001", 0.001)]
    [InlineData("a >= x", 9)]
    [InlineData("x == 3", 0)]
    [InlineData("x >= 1 and x <= 4", 1)]
    [InlineData("x <= 1 or x >= 2.5", 0.5)]
    [InlineData("not x > 5", 2)]
    [InlineData("if(x >= 3, 10, 0) <= 11", 1)]
    public void A_slack_is_the_distance_between_the_sides_and_0_where_they_meet(string constraint, double slack)
    {
        ConstraintSlack found = ModelOf("x", [constraint]).SlacksAt([3]).Single();
        Assert.Equal(slack, found.Slack, precision: 9);
        Assert.Equal(slack == 0, found.Binds);
    }

    [Theory]
    [InlineData(false, "a / x", true)]
    [InlineData(false, "x", false)]
    [InlineData(true, "x", true)]
    public void A_constraint_with_slack_may_still_block_a_better_whole_step(bool isProfit, string objective, bool blocks)
    {
        var formula = new Formula(["x"], objective, constraints: ["x <= 9", "5 * x <= a"]) { IsProfit = isProfit };
        FormulaModel model = FormulaModel.Create(formula, [new Variable("x", new Bounds(2, 20))], new Dictionary<string, double> { ["a"] = 12 });
        Assert.Equal([("x <= 9", 7, false), ("5 * x <= a", 2, blocks)], model.SlacksAt([2]).Select(slack => (slack.Text, (int)slack.Slack, slack.BlocksBetterStep)));
    }

    private static FormulaModel ModelOf(string cost, string[] constraints) => FormulaModel.Create(
        new Formula(["x"], cost, [new("total", "a + x")], constraints), [Variable.Real("x", 1, 10)], new Dictionary<string, double> { ["a"] = 12 });
}
