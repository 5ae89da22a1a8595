namespace BatchSizingLab.Tests.Definitions;

/// <summary>Arithmetic, percentages and ranges as values.</summary>
public sealed class ValueFormTests
{
    private const string Model = "models: {own: {variables: {m: {max: 2}}, cost: m * a}}\nsolvers: [enumeration]\n";

    [Theory]
    [InlineData("1/12", 1.0 / 12)]
    [InlineData("150/sqrt(16)", 37.5)]
    [InlineData("SQRT(16)", 4)]
    [InlineData("-2^2", -4)]
    [InlineData("2*pi", 2 * Math.PI)]
    [InlineData("4×10³", 4000)]
    [InlineData("½", 0.5)]
    [InlineData("=1/8", 0.125)]
    [InlineData("22.5%", 0.225)]
    [InlineData("2.25e1%", 0.225)]
    [InlineData("25%/2", 0.125)]
    [InlineData("1 - 0.25", 0.75)]
    [InlineData("1/2 - 1/4", 0.25)]
    [InlineData("(10-20)", -10)]
    [InlineData("(1/2/4)", 0.125)]
    [InlineData("1/2000", 0.0005)]
    [InlineData("0,5/2", 0.25)]
    [InlineData("1.5e-3*2", 0.003)]
    [InlineData("max(1, 2.5)", 2.5)]
    public void Arithmetic_is_worked_out_in_YAML_and_in_a_table(string typed, double expected)
    {
        Assert.Equal([expected], Numbers(InYaml(typed)));
        Assert.Equal([expected], Numbers(InTable(typed)));
    }

    [Theory]
    [InlineData("1/2/2024", "a date")]
    [InlineData("2024-01-05", "a date")]
    [InlineData("2024/01/05", "a date")]
    [InlineData("01/05", "a date")]
    [InlineData("3/2024", "a date")]
    [InlineData("2023/24", "a date")]
    [InlineData("100/200/300", "several values")]
    [InlineData("10-20", "a range")]
    [InlineData("10 – 20", "a range")]
    [InlineData("1-5", "a range")]
    [InlineData("2024-1", "a range or a date")]
    [InlineData("0.1-0.2", "a range")]
    [InlineData("10%-20%", "a range")]
    [InlineData("1/12-1/6", "a range")]
    [InlineData("10+-2", "a value with its error")]
    [InlineData("(500)", "an accountant's negative")]
    [InlineData("1/0", "finite")]
    [InlineData("sqrt(-1)", "finite")]
    [InlineData("1/2 < 3", "a comparison")]
    [InlineData("D/12", "under a model's `define`")]
    [InlineData("12-Jan", "leave out any unit")]
    [InlineData("1,000/12", "ambiguous")]
    [InlineData("min(1,500)", "ambiguous")]
    [InlineData("1 1/2", "must be a number")]
    public void What_only_looks_like_arithmetic_is_refused(string typed, string cause)
    {
        InYaml(typed).Refused($"yaml:5:8: error: `a` .*{cause}");
        InTable(typed).Refused($"csv:2:3: error: `a` .*{cause}");
    }

    [Fact]
    public void Numbers_within_arithmetic_follow_the_tables_decimal_mark() =>
        Assert.Equal([250, 0.5], Numbers(Reading.Of(Model + "instances: [{model: own, file: t.csv}]", ("t.csv", "name;a\np;1.000/4\nq;0,5"))));

    [Fact]
    public void The_built_in_model_takes_arithmetic_but_no_percentage_for_a_cost()
    {
        static TableReading With(string holding) => Reading.Of($"instances: [{{Dp: 9, Pp: 10, Ap: 1, Ai: 1, Hi: 1, x: 1, Hp: {holding}}}]\nsolvers: [exact]");
        Assert.Equal(["0.25"], With("1/4").Values("product_holding_cost"));
        With("25%").Refused("must be a number");
        With("25%/2").Refused("must be a number");
    }

    [Theory]
    [InlineData("{from: 1, to: 1000, factor: 10}", new[] { 1, 10, 100, 1000.0 })]
    [InlineData("{from: 1, to: 1e-4, factor: 0.1}", new[] { 1, 0.1, 0.01, 0.001, 0.0001 })]
    [InlineData("{from: 1, to: 1.4, factor: 1.1}", new[] { 1, 1.1, 1.21, 1.331 })]
    [InlineData("{from: -3, to: -13, factor: 2}", new[] { -3, -6, -12.0 })]
    [InlineData("{from: 27, to: 1, factor: 1/3}", new[] { 27, 9, 3, 1.0 })]
    [InlineData("{from: 1, to: 100, factor: sqrt(10)}", new[] { 1, 3.16227766017, 10, 31.6227766017, 100 })]
    [InlineData("{from: 1e-200, to: 1e200, factor: 1e200}", new[] { 1e-200, 1, 1e200 })]
    [InlineData("{from: 1/15, to: 4/15, step: 1/15}", new[] { 1 / 15.0, 2 / 15.0, 3 / 15.0, 4 / 15.0 })]
    [InlineData("{from: 1, to: 0, step: -1/3}", new[] { 1, 2 / 3.0, 1 / 3.0, 0 })]
    [InlineData("{from: 10%, to: 30%, step: 10%}", new[] { 0.1, 0.2, 0.3 })]
    public void A_range_lands_on_its_values(string range, double[] expected) => Assert.Equal(expected, Numbers(InYaml(range)));

    [Theory]
    [InlineData("{from: 1, to: 8, factor: 2, step: 1}", "not both")]
    [InlineData("{from: 0, to: 8, factor: 2}", "both must be above 0")]
    [InlineData("{from: 1, to: 8, factor: 1}", "make `factor` above 1")]
    [InlineData("{from: 8, to: 1, factor: 2}", "make `factor` below 1")]
    [InlineData("{from: 1, to: 8, factor: -2}", "above 0")]
    [InlineData("{from: 1, to: 8, factor: 10}", "would only be 1")]
    [InlineData("{from: 1, to: 1e300, factor: 1.000001}", "limit of 10,000")]
    public void A_bad_factor_is_refused(string range, string message) => InYaml(range).Refused(message);

    [Fact]
    public void A_factor_must_keep_a_whole_key_whole() => Reading
        .Of($"instances: [{{{Lab.Plant}}}]\nsolvers: [{{type: random, max_evaluations: {{from: 2, to: 9, factor: 1.5}}}}]")
        .Refused("this `factor` makes it 4.5");

    private static TableReading InYaml(string typed) => Reading.Of(Model + $"instances:\n  - model: own\n    a: {typed}");

    private static TableReading InTable(string typed) => Reading.Of(Model + "instances: [{model: own, file: t.csv}]", ("t.csv", $"name;a\np;{typed}"));

    private static double[] Numbers(TableReading reading) => [.. reading.All().Select(instance => instance.Model.Cost([1]))];
}
