namespace BatchSizingLab.Tests.Results;

public sealed class ReferenceTests : IDisposable
{
    private const string NearZero = """
        models:
          fit: {variables: {x: {min: 0, max: 30}, y: {min: 0, max: 30}}, cost: abs(0.1*x + 0.2*y - 2.3)}
        instances: [{model: fit}]
        solvers: [{type: descent, max_evaluations: 60}, {type: random, max_evaluations: 100}]
        """;

    private readonly Lab _lab = new();

    [Theory]
    [InlineData("", 30, 20)]
    [InlineData("tolerance: {absolute: 0}\n", 18, 4)]
    public void A_cost_that_is_0_but_for_rounding_has_reached_0(string tolerance, int descentHits, int randomHits)
    {
        _lab.Run(tolerance + NearZero).Expect(0);
        Assert.Equal([descentHits / 30.0, randomHits / 30.0], _lab.Csv("out/summary.csv").Select(row => double.Parse(row["optimal_rate"])));
    }

    [Slow]
    [Theory]
    [InlineData("{relative: 2%}", 0.02, 0)]
    [InlineData("{absolute: 900, relative: 0.001}", 0.001, 900)]
    [InlineData("{relative: 0}", 0, 0)]
    public void Success_and_effort_follow_the_tolerance_as_a_replay_shows_and_gaps_stay_true(string tolerance, double relative, double absolute)
    {
        string study = "instances: [{" + Lab.Plant + """
            , bounds: {m: {max: 60}, n: {max: 40}}}]
            replications: 9
            solvers: [heuristic, exact, enumeration, {type: annealing, max_evaluations: 700, range: 3}, {type: descent, max_evaluations: 30},
                      {type: random, max_evaluations: 90}, {type: genetic, max_evaluations: 200}]
            """;
        _lab.Run(study).Expect(0);
        string[] gaps = [.. _lab.Csv("out/runs.csv").Select(run => run["gap_percent"])];
        Exit exit = _lab.Run($"tolerance: {tolerance}\n{study}").Expect(0);
        Assert.Contains("nothing is left to run", exit.Error);
        Assert.Contains("are judged with a relative tolerance", exit.Output);

        var runs = _lab.Csv("out/runs.csv");
        Assert.Equal(gaps, runs.Select(run => run["gap_percent"]));
        double reference = double.Parse(runs[0]["reference_cost"]), target = reference + Math.Max(relative * reference, absolute);
        foreach (var run in runs)
        {
            string replay = Lab.Batchlab("replay", _lab["out"], "--solver", run["solver"], "--replication", run["replication"] is "" ? "1" : run["replication"]).Output;
            string first = Lab.ParseCsv(replay).Find(step => double.Parse(step["cost"]) <= target)?["evaluation"] ?? "";
            Assert.Equal((first, first == "" ? "0" : "1"), (run["evaluations_to_reference"], run["optimal"]));
        }

        foreach (var summary in _lab.Csv("out/summary.csv").Where(summary => summary["ert"] != ""))
        {
            var own = runs.FindAll(run => run["solver"] == summary["solver"]);
            double spent = own.Sum(run => double.Parse(run[run["optimal"] == "1" ? "evaluations_to_reference" : "evaluations"]));
            Assert.Equal(spent / own.Count(run => run["optimal"] == "1"), double.Parse(summary["ert"]), 1e-9);
        }
    }

    [Fact]
    public void An_enumeration_in_parts_counts_its_effort_through_the_earlier_ones()
    {
        _lab.Run("""
            tolerance: {absolute: 10}
            models: {far: {variables: {x: {max: 8e7}}, cost: abs(x - 7e7)}}
            instances: [{model: far}]
            solvers: [enumeration]
            """).Expect(0);
        Assert.Equal("69999990", _lab.Csv("out/runs.csv")[0]["evaluations_to_reference"]);
    }

    [Fact]
    public void A_bare_tolerance_is_refused_but_one_that_only_holds_an_anchor_is_not()
    {
        Assert.Contains("`tolerance` must say of which kind it is", _lab.Refusal("tolerance: 0.01\n" + NearZero));
        _lab.Run("tolerance: &most 60\n" + NearZero.Replace("evaluations: 60", "evaluations: *most")).Expect(0);
        Assert.Equal("1", _lab.Csv("out/summary.csv")[0]["optimal_rate"]);
    }

    [Theory]
    [InlineData("y: {max: 1000}", "5e6/y + 5*y/2", "y < 1e9", "7,071.07 at y = 1414 (bounds 1 to 1000)")]
    [InlineData("y: {min: 20, max: 90}", "(y - 12)^2 + 1", "y < 1e9", "y = 12 (bounds 20 to 90)")]
    [InlineData("y: {min: -9, max: 9}", "y", "y < 1e9", "y = -1000000000 or less")]
    [InlineData("y: {max: 20}", "99 - min(7, floor(y / 10)) + (y < 20)", "y < 1e9", "(bounds 1 to 20)")]
    [InlineData("x: {max: 99}, y: {max: 20}", "(y - 21)^2 + 1", "x == y", "y = 21 (bounds 1 to 20)")]
    [InlineData("y: {max: 1414}", "5e6/y + 5*y/2", "y < 1e9", "")]
    [InlineData("y: {max: 1000}", "5e6/y + 5*y/2", "y <= 1000", "")]
    [InlineData("x: {min: 0, max: 9}, y: {min: 1, max: 9}", "x + y", "y < 1e9", "")]
    [InlineData("y: {min: 4, max: 4}", "5 - y", "y < 1e9", "")]
    [InlineData("y: {min: 0, max: 1}", "5 - y", "y < 1e9", "")]
    public void A_formulas_optimum_on_a_bound_is_flagged_only_if_the_cost_improves_beyond_it(string variables, string cost, string constraint, string example)
    {
        Exit exit = _lab.Run($"models:\n  own:\n    variables: {{{variables}}}\n    cost: {cost}\n    constraints: [{constraint}]\ninstances: [{{model: own}}]\nsolvers: [enumeration]").Expect(0);
        Assert.Equal(example == "" ? "" : "1", _lab.Csv("out/instances.csv")[0]["bounds_cut_optimum"]);
        Assert.Equal(example != "", exit.Output.Contains("The optimum within the bounds is"));
        if (example == "") Assert.DoesNotContain("warning", exit.Error);
        else Assert.Contains(example, exit.Error);
    }

    [Fact]
    public void A_folder_with_misjudged_constraints_opens_as_stored_and_run_repeats_only_the_affected_instances()
    {
        _lab.CopyIn(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/format-1/rounding"), "out");
        string[] Optima() => [.. _lab.Csv("out/instances.csv").Select(row => row["q"])];
        Assert.Contains("complete", Lab.Batchlab("status", _lab["out"]).Expect(0).Output);
        Assert.Contains("`batchlab run` makes such work again", Lab.Batchlab("report", _lab["out"], "--no-report").Expect(0).Error);
        Assert.Equal(["50", "49", "", "40"], Optima());

        string study = File.ReadAllText(Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single());
        Assert.Contains("Reusing 6 of 12 runs", _lab.Run(study).Expect(0).Error);
        Assert.DoesNotContain("warning", Lab.Batchlab("report", _lab["out"], "--no-report").Expect(0).Error);
        Assert.Equal(["50", "50", "3", "40"], Optima());
    }

    public void Dispose() => _lab.Dispose();
}
