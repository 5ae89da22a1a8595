using System.Text.RegularExpressions;
using BatchSizingLab.Report.Charts;
using BatchSizingLab.Report.Latex;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Comparing;

namespace BatchSizingLab.Tests.Results;

/// <summary>What the report says must be true of its tables.</summary>
public sealed class SentenceTests : IDisposable
{
    private readonly Lab _lab = new();

    [Fact]
    public void A_mean_over_unequal_units_is_not_called_a_share_of_runs()
    {
        string swept = Lab.Plant.Replace("3000", "{from: 3000, to: 3008}");
        string coarse = Lab.Plant.Replace("size: 1000", "size: 100000");
        Exit exit = _lab.RunWithReport($"instances: [{{name: a, {swept}}}, {{name: b, {coarse}}}]\nsolvers: [heuristic, exact]");
        Assert.Contains("heuristic did worst: it reached the optimum in 9 of its 10 runs (a success rate of 50% as a mean over base instances)", _lab.Page());
        Assert.Contains("give each base instance the same weight", exit.Output);
    }

    [Theory]
    [InlineData("lot-for-lot, {name: twin, type: lot-for-lot}", "By mean gap, lot-for-lot and twin tie, at 47.1%.")]
    [InlineData("heuristic, lot-for-lot, {name: twin, type: lot-for-lot}", "By success rate, lot-for-lot and twin tie for worst, at 0%.")]
    [InlineData("heuristic, {name: twin, type: heuristic}", "Of these, heuristic and twin tie for the fewest evaluations: 2 on average.")]
    [InlineData("{name: a, type: random, max_evaluations: 30000}, {name: twin, type: random, max_evaluations: 30000}, lot-for-lot", "By success rate, a and twin tie for best, at")]
    public void A_tie_is_called_a_tie(string solvers, string sentence)
    {
        _lab.RunWithReport($"instances: [{{{Lab.Plant}, bounds: {{m: {{max: 250}}, n: {{max: 250}}}}}}]\nsolvers: [{solvers}]");
        Assert.Contains(_lab.Headlines(), headline => headline.Contains(sentence));
        Assert.DoesNotMatch("twin did|twin needed", _lab.Page());
    }

    [Fact]
    public void Where_success_and_mean_gap_disagree_it_says_so()
    {
        _lab.RunWithReport(Studies.Drawn[..Studies.Drawn.IndexOf("solvers:", StringComparison.Ordinal)] + "solvers: [heuristic, lot-for-lot]");
        string[] headlines = _lab.Headlines();
        Assert.StartsWith("By success rate, heuristic did best: it reached the optimum in 58.3% of its runs, with a mean gap of 46%", headlines[0]);
        Assert.StartsWith("Success rate and mean gap disagree on the best solver. By mean gap, lot-for-lot did best, at 41.7%.", headlines[2]);
    }

    [Fact]
    public void From_a_reference_of_0_the_closer_solver_does_best()
    {
        _lab.RunWithReport(Studies.Sphere("0"));
        Assert.Equal("No solver reached the optimum.", _lab.Headlines()[0]);
        Assert.Matches("^By mean miss of a reference of 0, big did best, .* tiny did worst", _lab.Headlines()[1]);
    }

    [Fact]
    public void A_mean_gap_that_flatters_by_leaving_out_infeasible_runs_crowns_nobody()
    {
        // Few draws find a feasible point only in the first cell, where every point is nearly optimal.
        _lab.RunWithReport("""
            models: {own: {variables: {v: {max: 1e6}}, cost: 1 + v * slope, constraints: [v * slope <= 1e4]}}
            instances: [{model: own, slope: [1e-7, 20]}]
            solvers: [{name: few, type: random, max_evaluations: 1}, {name: many, type: random, max_evaluations: 20000}]
            """);
        string[] headlines = _lab.Headlines();
        Assert.Contains(headlines, headline => headline.StartsWith("By infeasible rate, many did best, at 0%.", StringComparison.Ordinal));
        Assert.Contains(headlines, headline => headline.StartsWith("Of all solvers, the mean gap is lowest for few", StringComparison.Ordinal));
        Assert.DoesNotContain(headlines, headline => headline.Contains("few did best"));
        Assert.DoesNotContain("Mean ranks by the gap", File.ReadAllText(_lab["out/report.html"]));
    }

    [Fact]
    public void With_no_feasible_point_nothing_is_said_of_an_optimum()
    {
        _lab.RunWithReport("models: {own: {variables: {v: {max: 9}}, cost: v, constraints: [v > 10]}}\ninstances: [{model: own}]\nsolvers: [enumeration, {type: random, max_evaluations: 5}]");
        Assert.Equal(["No run could find a feasible point: every instance is proven infeasible."], _lab.Headlines());
    }

    [Fact]
    public void Pairs_too_few_for_Holms_adjustment_are_not_passed_off_as_no_difference()
    {
        // Six wins of six have p = 1/32, which is not significant among three tests.
        _lab.RunWithReport($"replications: 6\ninstances: [{{{Lab.Plant}}}]\nsolvers: [exact, {{type: random, max_evaluations: [1, 2]}}]");
        Assert.Contains("On the gap, paired by replication, exact differs on too few pairs, given Holm's adjustment, to be tested against", _lab.Page());
        Assert.Equal(("0.03125", "0"), (_lab.Csv("out/comparisons.csv")[0]["p_value"], _lab.Csv("out/comparisons.csv")[0]["enough_pairs"]));
    }

    [Fact]
    public void A_solver_with_no_results_ties_with_nobody()
    {
        string study = $"instances: [{{{Lab.Plant}}}]\nsolvers: [heuristic, separate";
        _lab.Run(study + "]").Expect(0);
        File.WriteAllText(Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single(), study + ", descent]");
        Lab.Batchlab("report", _lab["out"]).Expect(1);
        Assert.StartsWith("2 of the 2 solvers with results reached the optimum in every run", _lab.Headlines()[0]);
        Assert.Contains("has no pairs with descent", _lab.Page());
        Assert.Matches(@"descent & 0 & 0 & 0 & .* & no pairs \\", File.ReadAllText(_lab["out/tables.tex"]));
        Assert.DoesNotContain("gives the same CSV files", _lab.Page());
    }

    [Theory]
    [InlineData(0.0499, "p <0.05")]
    [InlineData(0.0501, "p = 0.05")]
    [InlineData(0.049, "p = 0.049")]
    [InlineData(0.0009, "p <0.001")]
    public void A_p_value_is_never_rounded_across_the_level(double p, string clause) => Assert.Equal(clause, TestWording.PClause(p));

    [Fact]
    public void The_diagram_of_ranks_follows_the_paired_tests()
    {
        _lab.RunWithReport(Studies.Drawn);
        string[] alike = [.. _lab.Csv("out/comparisons.csv")
            .Where(pair => pair["metric"] == "gap_percent" && double.Parse(pair["p_holm"]) >= 0.05)
            .Select(pair => $"{pair["solver_a"]} and {pair["solver_b"]}")];
        Assert.Equal(["heuristic and lot-for-lot", "heuristic and descent"], alike);

        // By mean rank, descent stands between the two, and it differs from lot-for-lot.
        string figure = Regex.Match(_lab.Page(), "<figure id=\"critical-difference-gap\">.*?</figure>", RegexOptions.Singleline).Value;
        Assert.Contains("No bar can join heuristic and lot-for-lot", figure);
        Assert.DoesNotContain("Nemenyi", _lab.Page());
    }

    [Fact]
    public void No_bar_joins_solvers_that_differ_and_all_others_are_joined_or_named()
    {
        var random = new Random(1);
        SolverStatistics[] rows = [.. Enumerable.Range(0, 7).Select(_ => new SolverStatistics(null, null, null))];
        for (int trial = 0; trial < 200; trial++)
        {
            Comparison[] tests = [.. rows.SelectMany((a, i) => rows[(i + 1)..].Select(b => Test(a, b, pHolm: random.NextDouble() / 4)))];
            random.Shuffle(rows);
            var groups = new RankGroups(rows, tests);
            foreach (Comparison test in tests)
            {
                bool isJoined = groups.Bars.Select(bar => rows[bar.FirstRow..(bar.LastRow + 1)]).Any(joined => joined.Contains(test.A) && joined.Contains(test.B));
                Assert.Equal(test.PHolm >= 0.05, isJoined || groups.Unjoined.Contains(test));
            }
        }

        static Comparison Test(SolverStatistics a, SolverStatistics b, double pHolm) =>
            new() { Metric = Metric.Gap, A = a, B = b, ABetter = 20, Ties = 0, BBetter = 9, A12 = 0.6, PValue = pHolm, PHolm = pHolm, FavorsA = true };
    }

    [Fact]
    public void Bounds_are_not_blamed_for_a_poor_best_known_point()
    {
        // The answer lies near the lower bound, beside a slope that leads out; the optimum is at x = 5.
        string warning = _lab.Run("""
            reference: best-known
            models: {own: {variables: {x: {type: real, min: 1, max: 9}}, cost: 'min(10 + x, 1 + 9 * (x - 5)^2)'}}
            instances: [{model: own}]
            solvers: [{type: rule, set: {x: 1}}]
            """).Expect(0).Error;
        Assert.Contains("A still better one may lie within them.", warning);
    }

    [Theory]
    [InlineData("{type: random, max_evaluations: 3}", "{type: random, max_evaluations: 3000}", "3,000 evaluations against 3")]
    [InlineData("{type: annealing, inner_iterations: 2, outer_iterations: 1}", "{type: annealing}", "100,000 evaluations against about ")]
    public void A_winner_with_a_larger_budget_is_said_to_have_had_one(string small, string large, string budgets)
    {
        string solvers = $"solvers: [{small.Insert(1, "name: tiny, ")}, {large.Insert(1, "name: big, ")}]";
        Exit exit = _lab.RunWithReport(Regex.Replace(Studies.Sphere("5"), "solvers: .*", solvers));

        Assert.Contains(
            $"big is better (large effect), but had a larger budget: {budgets}", _lab.Csv("out/comparisons.csv")[0]["verdict"]);
        Assert.Contains($"big had a larger budget than tiny: {budgets}", _lab.Page());
        Assert.Contains("big is significantly better, with a larger budget, than tiny", _lab.Page());
        Assert.EndsWith("|better, with a larger budget", _lab.Table("gap")[1]);
        Assert.Contains("The searches had unequal budgets", exit.Output);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(600)]
    public void A_winner_with_no_larger_budget_is_not_qualified(int losersBudget)
    {
        string solvers = $"solvers: [{{type: descent, max_evaluations: 500}}, {{type: random, max_evaluations: {losersBudget}}}]";
        _lab.RunWithReport(Regex.Replace(Studies.Sphere("5"), "solvers: .*", solvers));

        Assert.Equal("descent is better (large effect)", _lab.Csv("out/comparisons.csv")[0]["verdict"]);
        Assert.DoesNotContain("larger budget", _lab.Page());
    }

    [Fact]
    public void No_interval_of_a_gap_goes_below_0()
    {
        // Gaps of 0 and g have Student's interval g/2 ± 12.7062 g/2.
        string coarse = Lab.Plant.Replace("size: 1000", "size: 100000");
        _lab.Run($"instances: [{{name: a, {Lab.Plant}}}, {{name: b, {coarse}}}]\nsolvers: [heuristic]").Expect(0);

        Dictionary<string, string> summary = _lab.Csv("out/summary.csv")[0];
        Assert.Equal("0", summary["mean_gap_low"]);
        Examples.AssertClose(13.7062 * double.Parse(summary["mean_gap_percent"]), double.Parse(summary["mean_gap_high"]), 1e-6);
    }

    [Fact]
    public void A_table_of_nothing_but_ties_is_left_out()
    {
        string other = Lab.Plant.Replace("3000", "3001");
        _lab.RunWithReport(
            $"instances: [{{name: a, {Lab.Plant}}}, {{name: b, {other}}}]\nsolvers: [exact, heuristic, enumeration]");

        Assert.Contains("ties on every pair with", _lab.Page());
        Assert.Empty(_lab.Table("gap"));
        Assert.Empty(_lab.Table("ranks"));
        Assert.NotEmpty(_lab.Table("effort"));
    }

    [Fact]
    public void Only_an_extreme_that_comes_from_an_unproven_optimum_is_marked()
    {
        _lab.RunWithReport(Studies.PartlyProven);

        Assert.Matches(@"The cost ranges from 1\.00 to [0-9,.]+†\.", _lab.Page());
        Assert.Matches(@"^cost\|60\|1\.00\|[^|]+†\|[^|]+†$", _lab.Table("optimum")[^1]);
    }

    [Fact]
    public void Captions_hold_no_advice_and_the_page_no_backticks()
    {
        _lab.RunWithReport(Studies.PartlyProven + "\nsolvers: [{type: random, max_evaluations: 3}]");

        string printed = Regex.Replace(File.ReadAllText(_lab["out/tables.tex"]), "(?m)^%.*", "");
        string captions = string.Concat(Regex.Matches(_lab.Page(), "<(fig)?caption>.*").Select(caption => caption.Value));
        Assert.All([printed, captions], text => Assert.DoesNotMatch(@"\.csv|Raise|Widen|max.?_boxes|grave|-\{\}", text));
        Assert.Contains("best-known", printed);
        Assert.Contains("The full figures are in instances.csv.", _lab.Page());
        Assert.DoesNotContain('`', _lab.Page().Split("<script>")[0]);
    }

    [Fact]
    public void In_LaTeX_a_possessive_is_no_prime_and_only_doubled_signs_are_kept_apart() => Assert.Equal(
        @"Holm’s best-known Q\textquotesingle{} a-{}-b",
        LatexText.EscapeProse("Holm's best-known Q' a--b"));

    public void Dispose() => _lab.Dispose();
}
