using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.OwnSolvers;

/// <summary>The `feasibility` tolerance, with a plugin that evaluates the points that it is given.</summary>
public sealed class FeasibilityTests : IDisposable
{
    private const string Tolerance = "tolerance: {feasibility: 1e-6}\n";

    private readonly Lab _lab = new();

    public FeasibilityTests() => _lab.CopyInPlugins();

    [Theory]
    [InlineData("x >= 2, y >= 3", "1.9999999 2.9999999", "ok")]
    [InlineData("x == 2, y == 3", "2.0000001 2.9999999", "ok")]
    [InlineData("x >= 2, y >= 3", "1.99999 3", "infeasible")]
    [InlineData("x >= 2, y >= 3", "0.9999999 3", "infeasible")]
    [InlineData("x > 2, y >= 3", "2 3", "infeasible")]
    public void A_point_is_feasible_at_its_cost_if_within_the_limit(string constraints, string point, string status)
    {
        _lab.RunAllowed(Tolerance + Study(constraints, point)).Expect(0);
        Dictionary<string, string> run = _lab.RunsOf("mine").Single();
        Assert.Equal(status, run["status"]);
        double cost = point.Split(' ').Sum(value => 1000 * double.Parse(value));
        if (status == "ok") Assert.Equal(cost, double.Parse(run["cost"]), 1e-10);
    }

    [Fact]
    public void A_plugins_value_that_is_off_a_bound_by_rounding_is_snapped()
    {
        _lab.RunAllowed(Study("y >= 3", "-1e-12 9.000000001")).Expect(0);
        Assert.Equal("9000", _lab.RunsOf("mine").Single()["cost"]);
    }

    [Theory]
    [InlineData("", "1.9999999999 3", "1e-9")]
    [InlineData("", "5 5;1.9999995 3", "1e-6")]
    [InlineData("tolerance: {feasibility: 1e-9}\n", "1.99999995 3", "1e-7")]
    public void A_near_miss_is_told_the_limit_that_would_save_it(string tolerance, string points, string limit)
    {
        string advice = $"tolerance: {{feasibility: {limit}}}";
        Assert.Contains($"add `{advice}`", _lab.RunAllowed(tolerance + Study("x >= 2, y >= 3", points)).Expect(0).Error);
        Assert.DoesNotContain("warning", _lab.RunAllowed($"{advice}\n{Study("x >= 2, y >= 3", points)}").Expect(0).Error);
        Assert.Equal("1", _lab.RunsOf("mine").Single()["optimal"]);
    }

    [Theory]
    [InlineData("1 3")]
    [InlineData("2 3;1.9999999 3")]
    public void A_wide_miss_or_one_that_loses_nothing_is_not_warned_of(string points)
    {
        Exit exit = _lab.RunAllowed(Study("x >= 2, y >= 3", points)).Expect(0);
        Assert.DoesNotContain("feasibility", exit.Error + exit.Output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("reference: best-known\n")]
    [InlineData("max_boxes: 1\n")]
    public void It_changes_no_reference_and_no_other_solver_and_a_cheaper_run_has_no_gap(string reference)
    {
        string study = reference + Study("x * y >= 4", "5 5;1.95 2;1.94 2", "{type: descent, max_evaluations: 2000}");
        Assert.Contains("Made 2 runs", _lab.RunAllowed(study).Expect(0).Error);
        string[] Others() =>
            [.. _lab.Rows("out/instances.csv"), .. _lab.Rows("out/runs.csv").Where(row => row.Contains("descent"))];
        string[] before = Others();

        Exit exit = _lab.RunAllowed("tolerance: {feasibility: 0.2}\n" + study).Expect(0);
        Assert.Contains("Made 1 run ", exit.Error);
        Assert.Contains("In 1 run such a point is better than the reference", exit.Output.ReplaceLineEndings(" "));
        Assert.Equal(before, Others());

        Dictionary<string, string> run = _lab.RunsOf("mine").Single();
        Assert.Equal(("3940", "0", "1", "2"), (run["cost"], run["gap_percent"], run["optimal"], run["evaluations_to_reference"]));
    }

    [Fact]
    public void It_does_not_refute_a_proof_that_nothing_is_feasible()
    {
        Exit exit = _lab.RunAllowed(Tolerance + Study("x >= 2, x <= 1.9999999", "2 0")).Expect(0);
        Assert.Contains("Proofs allow no such tolerance", exit.Output.ReplaceLineEndings(" "));
        Assert.Equal("", _lab.Csv("out/instances.csv").Single()["reference_cost"]);
        Assert.Equal("2000", _lab.RunsOf("mine").Single()["cost"]);
    }

    [Slow]
    [Needs("Python with SciPy", $"{Python} -c 'import scipy'")]
    public void SciPys_SLSQP_reaches_the_optimum_on_a_circle()
    {
        _lab.CopyInExamples();
        _lab.Write("slsqp.py", """
            import batchlab, scipy.optimize
            circle = {"type": "eq", "fun": lambda p: (p[0] - 5) ** 2 + (p[1] - 5) ** 2 - 3}
            batchlab.serve(lambda run: scipy.optimize.minimize(sum, [4, 3], method="SLSQP", constraints=circle, tol=1e-9).x)
            """);
        string study = Study("(x - 5)^2 + (y - 5)^2 == 3", "0 0", $"{{name: slsqp, {Entry("slsqp.py")}}}");
        Assert.Contains("`feasibility` tolerance would allow", _lab.RunAllowed(study).Expect(0).Output.ReplaceLineEndings(" "));

        _lab.RunAllowed(Tolerance + study).Expect(0);
        Assert.Equal(1000 * (10 - Math.Sqrt(6)), double.Parse(_lab.RunsOf("slsqp").Single()["cost"]), 1e-4);
    }

    [Fact]
    public void Without_a_solver_of_ones_own_it_is_said_to_have_no_effect() =>
        Assert.Contains("`feasibility` has no effect", _lab.Run($"{Tolerance}{OnePlant}\nsolvers: [heuristic]").Expect(0).Error);

    public void Dispose() => _lab.Dispose();

    private static string Study(string constraints, string points, string other = "") => $$"""
        replications: 1
        models:
          f:
            variables: {x: {type: real, min: 0, max: 9}, y: {type: real, min: 0, max: 9} }
            cost: 1000 * x + 1000 * y
            constraints: [{{constraints}}]
        instances: [{model: f}]
        solvers: [{name: mine, {{PluginEntry("GivenPoints")}}, settings: {points: '{{points}}'} }, {{other}}]
        """;
}
