namespace BatchSizingLab.Tests.Core;

public sealed class RelaxedValueTests
{
    private const double Infinite = double.PositiveInfinity;

    [Theory]
    [InlineData("cost: x^2", "x <= 4", 9, 0)]
    [InlineData("cost: x^2", "x <= 2.5", 9, 0.5)]
    [InlineData("profit: x^2", "x == 3.25", -9, 0.25)]
    [InlineData("cost: x^2", "x <= 2, x >= 3.125", 9, 1)]
    [InlineData("cost: x^2", "x <= 2 or x >= 3.125", 9, 0.125)]
    [InlineData("cost: x^2", "x < 3", 9, Infinite)]
    [InlineData("cost: x^2", "ln(2 - x) <= 1", 9, Infinite)]
    [InlineData("cost: ln(2 - x)", "x <= 2", Infinite, Infinite)]
    public void A_point_has_its_cost_and_its_largest_excess(string objective, string constraints, double cost, double excess)
    {
        string model = $"variables: {{x: {{type: real, min: 0, max: 9}}}}, {objective}, constraints: [{constraints}]";
        Model read = Reading.Of($"models: {{f: {{{model}}}}}\ninstances: [{{model: f}}]").Experiment.Instances[0].Model;
        Assert.Equal(new RelaxedValue(cost, excess), read.RelaxedAt([3]));
    }
}
