using Row = System.Collections.Generic.Dictionary<string, string>;

namespace BatchSizingLab.Tests.Results;

/// <summary>comparisons.csv and ranks.csv where runs are infeasible, references are 0, or differences tie.</summary>
public sealed class VerdictTests : IDisposable
{
    private readonly Lab _lab = new();

    [Fact]
    public void The_lower_share_of_infeasible_runs_wins_a_unit_whatever_the_gaps()
    {
        _lab.Run("""
            replications: 100
            models:
              cap:
                variables: {m: {min: 1, max: 500}, n: {min: 1, max: 100}}
                define: {Q: m*1000}
                cost: 4e6/Q*(50+B/n) + Q/2*(1.96+n)
                constraints: [n*Q <= 100000]
            instances: [{name: s, count: 30, model: cap, B: {uniform: [2000, 4000]}}]
            solvers: [{type: descent, max_evaluations: [8, 12, 16]}]
            """).Expect(0);
        double[] meanGaps = [.. _lab.Csv("out/summary.csv").Select(row => double.Parse(row["mean_gap_percent"]))];
        Assert.True(meanGaps[0] < meanGaps[1]);
        Assert.Equal("0 0 30 descent[max_evaluations=12] is better (large effect)", Outcome(FirstPair()));
        Assert.Equal(["3", "2", "1"], _lab.Csv("out/ranks.csv").Take(3).Select(row => row["mean_rank"]));
    }

    [Fact]
    public void From_a_reference_of_0_the_absolute_difference_decides_and_no_gap_is_invented()
    {
        _lab.Run(Studies.Sphere("0")).Expect(0);
        Assert.Equal("0 0 30 big is better (large effect)", Outcome(FirstPair()));
        Assert.Equal(Math.Pow(2, -29), double.Parse(FirstPair()["p_value"]), 1e-18);

        List<Row> runs = _lab.Csv("out/runs.csv");
        Assert.All(runs, run => Assert.Equal("", run["gap_percent"]));
        foreach (Row summary in _lab.Csv("out/summary.csv"))
        {
            double meanCost = runs.Where(run => run["solver"] == summary["solver"]).Average(run => double.Parse(run["cost"]));
            Examples.AssertClose(meanCost, double.Parse(summary["mean_miss_of_zero"]));
            Assert.Equal("", summary["mean_gap_percent"]);
        }
    }

    [Fact]
    public void A_unit_may_mix_references_of_0_with_others()
    {
        _lab.Run(Studies.Sphere("[0, 5, -5]")).Expect(0);
        Assert.Equal("0 0 30 big is better (large effect)", Outcome(FirstPair()));
    }

    [Fact] // The p-value is a count over all sign flips of the differences in x, which are whole numbers.
    public void Differences_that_are_equal_but_for_rounding_share_a_rank()
    {
        _lab.Run(Steps("3 + 0.1*x", replications: 12)).Expect(0);
        Assert.Equal("0.796875", FirstPair()["p_value"]);
    }

    [Theory]
    [InlineData("3 + 0.1*x")]
    [InlineData("1e6 + 0.1*x")]
    [InlineData("0.7*x - 1e7")]
    [InlineData("1e-4 + 0.3*x")]
    [InlineData("1000 + 0.1*x - 997")]
    [InlineData("0.1*x")]
    public void They_do_at_any_size_of_cost(string cost)
    {
        _lab.Run(Steps(cost, replications: 14)).Expect(0);
        int[] x = [.. _lab.Csv("out/runs.csv").Select(run => int.Parse(run["x"]))];
        int[] differences = [.. x[..14].Zip(x[14..], (a, b) => a - b)];
        Assert.Equal(SignFlips.PValue([.. differences.Select(difference => (double)difference)]), double.Parse(FirstPair()["p_value"]), 1e-9);
    }

    [Fact]
    public void The_verdict_takes_its_word_from_the_paired_effect()
    {
        _lab.Run(Studies.Drawn).Expect(0);
        Row pair = FirstPair();
        Assert.Equal("0 7 53 random[max_evaluations=130] is better (large effect)", Outcome(pair));
        Assert.Equal(3.5 / 60, double.Parse(pair["paired_a12"]));
        Assert.InRange(double.Parse(pair["a12"]), 0.46, 0.47);
    }

    [Fact]
    public void The_tests_of_a_whole_study_equal_those_of_R()
    {
        // From runs.csv by R 4.2: wilcox.test of the differences that are not 0, binom.test, p.adjust(method = "holm") and friedman.test.
        _lab.Run(Studies.Drawn).Expect(0);
        List<Row> pairs = _lab.Csv("out/comparisons.csv");
        (int Row, double P, double Holm)[] expected =
        [
            (0, 2.45595806511e-10, 1.71917064558e-09),
            (7, 3.54942461038e-11, 2.89126242954e-10),
            (9, 0.00653972276268, 0.019619168288),
            (10, 0.0428498608599, 0.0856997217197),
            (11, 0.787983898248, 0.787983898248),
            (12, 4.38380675405e-06, 2.63028405243e-05),
            (24, 0.00119512032001, 0.00717072192004),
            (26, 0.111161119104, 0.444644476416),
            (29, 0.891923151105, 1),
        ];
        foreach ((int row, double p, double holm) in expected)
        {
            Examples.AssertClose(p, double.Parse(pairs[row]["p_value"]), 1e-8);
            Examples.AssertClose(holm, double.Parse(pairs[row]["p_holm"]), 1e-8);
        }

        Examples.AssertClose(231.401673640167, double.Parse(_lab.Csv("out/ranks.csv")[0]["friedman_chi_square"]));
    }

    public void Dispose() => _lab.Dispose();

    private static string Steps(string cost, int replications) => $$$"""
        replications: {{{replications}}}
        seed: 19
        models: {f: {variables: {x: {min: 0, max: 9}}, cost: {{{cost}}} }}
        instances: [{model: f}]
        solvers: [{name: a, type: random, max_evaluations: 2}, {name: b, type: annealing, initial_temperature: 1, range: 2, max_evaluations: 6}]
        """;

    /// <summary>Without what the verdict says of budgets.</summary>
    private static string Outcome(Row pair) =>
        $"{pair["a_better"]} {pair["ties"]} {pair["b_better"]} {pair["verdict"].Split(", but had")[0]}";

    private Row FirstPair() => _lab.Csv("out/comparisons.csv")[0];
}
