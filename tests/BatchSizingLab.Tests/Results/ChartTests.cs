namespace BatchSizingLab.Tests.Results;

/// <summary>A chart is true, or it is left out.</summary>
public sealed class ChartTests : IDisposable
{
    private const string DrawnItems = """
        replications: 3
        models: {own: {variables: {k: {per: item, min: 1, max: 30}}, cost: sum(K / k + k) + 0 * a}}
        solvers: [{type: random, max_evaluations: 200}]
        """;

    private readonly Lab _lab = new();

    [Fact]
    [Slow]
    public void Convergence_runs_to_the_budget_however_slow_the_runs()
    {
        _lab.RunWithReport("""
            replications: 8
            reference: best-known
            models:
              slow:
                variables: {x: {min: 1, max: 1e6}, y: {min: 1, max: 1e6}}
                cost: 10 + abs(x - 5000) + abs(y - 7000) + sum(j, 1, 400, exp(sin(j / x))) / 1e6
            instances: [{model: slow}]
            solvers: [{type: random, max_evaluations: 10000}, {type: genetic, max_evaluations: 10000}]
            """);

        foreach (Dictionary<string, string> solver in _lab.Csv("out/summary.csv"))
        {
            Dictionary<string, string> last =
                _lab.Csv("out/figures/convergence.csv").Last(row => row["solver"] == solver["solver"]);
            Assert.Equal("10000", last["evaluations"]);
            Examples.AssertClose(double.Parse(solver["median_gap_percent"]), double.Parse(last["median_gap_percent"]), 1e-6);
        }
    }

    [Fact]
    public void A_parameter_whose_values_go_with_the_size_has_no_chart()
    {
        // No cost depends on a, but its high values belong to the large instances.
        _lab.RunWithReport($$$"""
            {{{DrawnItems}}}
            instances:
              - {name: small, count: 40, model: own, a: {uniform: [0, 1]}, items: {count: 1, K: {uniform: [20, 400]} }}
              - {name: large, count: 40, model: own, a: {uniform: [1, 2]}, items: {count: 8, K: {uniform: [20, 400]} }}
            """);

        Assert.DoesNotContain("gap-by-a.svg", Figures());
        Assert.Contains("gap-by-items.svg", Figures());
        Assert.Contains("There is no chart by a.", _lab.Page());
    }

    [Fact]
    public void A_parameter_that_is_swept_at_every_size_has_its_chart()
    {
        _lab.RunWithReport($$$"""
            {{{DrawnItems.Replace("0 * a", "a")}}}
            instances:
              - {name: small, count: 3, model: own, a: [1, 1000], items: {count: 2, K: {uniform: [20, 400]} }}
              - {name: large, count: 5, model: own, a: [1, 1000], items: {count: 8, K: {uniform: [20, 400]} }}
            """);

        Assert.Contains("gap-by-a.svg", Figures());
        Assert.DoesNotContain("There is no chart", _lab.Page());
    }

    [Theory]
    [InlineData("x: {type: real, min: 1, max: 9}, y: {type: real, min: 1, max: 9}", "x + 2 * y", "x * y == 8")]
    [InlineData("x: {type: real, min: 1, max: 9}, y: {type: real, min: 1, max: 9}", "x + 2 * y", "x == y")]
    [InlineData("x: {type: real, min: 1, max: 9}", "x", "x^2 == 4")]
    public void Under_an_equality_there_is_no_landscape(string variables, string cost, string constraint)
    {
        _lab.RunWithReport($"models: {{own: {{variables: {{{variables}}}, cost: {cost}, constraints: [{constraint}]}}}}\ninstances: [{{model: own}}]");

        Assert.NotEqual("", _lab.Csv("out/instances.csv")[0]["reference_cost"]);
        Assert.DoesNotContain("landscape", _lab.Page());
    }

    [Fact]
    public void No_answer_is_marked_where_the_landscape_is_infeasible()
    {
        // The optimum is x = y = z = 10. An answer with a higher z is feasible at places where that slice is not.
        _lab.RunWithReport("""
            replications: 100
            models: {own: {variables: {x: {max: 20}, y: {max: 20}, z: {max: 20}}, cost: x^2 + y^2 + z^2, constraints: [x + y + z >= 30]}}
            instances: [{model: own}]
            solvers: [{type: random, max_evaluations: 20}]
            """);

        Dictionary<string, string>[] marked =
            [.. _lab.Csv("out/figures/instance1-landscape.csv").Where(row => row["series"] == "random")];
        Assert.Contains(_lab.Csv("out/runs.csv"), run => int.Parse(run["x"]) + int.Parse(run["y"]) < 20);
        Assert.NotEmpty(marked);
        Assert.All(marked, answer => Assert.True(int.Parse(answer["x"]) + int.Parse(answer["y"]) >= 20));
    }

    public void Dispose() => _lab.Dispose();

    private string[] Figures() => [.. Directory.GetFiles(_lab["out/figures"]).Select(Path.GetFileName)];
}
