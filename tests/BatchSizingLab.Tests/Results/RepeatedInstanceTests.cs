namespace BatchSizingLab.Tests.Results;

public sealed class RepeatedInstanceTests : IDisposable
{
    private const string Header = "demand,production_rate,setup_cost,order_cost,product_holding_cost,material_holding_cost,shipment_size";
    private const string Baselines = "\nsolvers: [heuristic, lot-for-lot]";

    private readonly Lab _lab = new();

    [Fact]
    public void One_plant_under_eight_names_is_one_unit_with_a_warning()
    {
        _lab.Write("plants.csv", $"name,{Header}\n" + string.Concat(Enumerable.Range(0, 8).Select(i => $"p{i},4e6,5e6,50,3000,1.2,1,1000\n")));
        Exit exit = _lab.RunWithReport("instances: [{file: plants.csv}]" + Baselines);

        Assert.Contains("plants.csv:3:1: warning: `p1` is the same instance as `p0` at plants.csv:2, one of 7 repeats", exit.Error);
        foreach (string text in new[] { exit.Output, _lab.Page(), File.ReadAllText(_lab["out/tables.tex"]) })
            Assert.Contains("leaves out 7 repeated instances", text);
        Assert.Equal(["1 1 only 1 pair tells these solvers apart; the test needs at least 6"], _lab.Csv("out/comparisons.csv").Select(pair => $"{pair["pairs"]} {pair["p_value"]} {pair["verdict"]}").Distinct());
        Assert.Equal((16, 8), (_lab.Csv("out/runs.csv").Count, _lab.Csv("out/instances.csv").Count));
        Assert.All(_lab.Csv("out/summary.csv"), row => Assert.Equal(("8", "8", "0", ""), (row["instances"], row["runs"], row["missing"], row["optimal_rate_low"])));
    }

    [Theory]
    [InlineData("3000 | 500 | 3000", 2)]
    [InlineData("[1, 2, 3] | 500 | [3, 1, 2]", 2)]
    [InlineData("2 | 500 | [1, 2, 3]", 2)]
    [InlineData("[1, 2] | 500 | [3, 4] | 600 | [2, 3]", 3)]
    public void Base_instances_that_share_an_instance_are_one_unit_wherever_they_stand(string orderCosts, int units)
    {
        IEnumerable<string> entries = orderCosts.Split('|').Select((cost, i) => $"{{name: e{i}, {Lab.Plant.Replace("3000", cost)}}}");
        Assert.Contains($"leaves {units} base instances", _lab.Run($"instances: [{string.Join(", ", entries)}]" + Baselines).Expect(0).Error);
        Assert.Equal($"{units}", _lab.Csv("out/comparisons.csv")[0]["pairs"]);
    }

    [Fact]
    public void Draws_that_come_out_alike_are_one_unit()
    {
        Exit exit = _lab.Run($"instances: [{{count: 40, {Lab.Plant.Replace("3000", "{choice: [500, 3000, 9000]}")}}}]" + Baselines).Expect(0);
        Assert.Contains("one of 37 repeats", exit.Error);
        Assert.Equal("3", _lab.Csv("out/comparisons.csv")[0]["pairs"]);
    }

    [Fact]
    public void With_one_distinct_base_instance_the_unit_is_the_replication()
    {
        const string Searches = "\nreplications: 9\nsolvers: [{type: random, max_evaluations: [3, 300]}]";
        _lab.Run($"instances: [{{{Lab.Plant}}}]" + Searches, "once").Expect(0);
        _lab.Run($"instances: [{{name: a, {Lab.Plant}}}, {{name: b, {Lab.Plant}}}]" + Searches, "twice").Expect(0);
        Assert.Equal("9", _lab.Csv("twice/comparisons.csv")[0]["pairs"]);
        Assert.Equal(_lab.Rows("once/comparisons.csv"), _lab.Rows("twice/comparisons.csv"));
    }

    [Fact]
    public void A_sweep_of_a_key_that_does_not_matter_gets_no_warning_and_has_figures_at_every_level()
    {
        Exit exit = _lab.Run("""
            models: {own: {variables: {v: {max: 50}}, define: {shown: v * idle}, cost: v + shift}}
            instances: [{count: 3, model: own, shift: {uniform: [1, 9]}, idle: [1, 2]}]
            solvers: [{type: random, max_evaluations: 5}]
            """).Expect(0);
        Assert.DoesNotContain("same instance", exit.Error);
        string meanGap = _lab.Csv("out/summary.csv")[0]["mean_gap_percent"];
        Assert.Equal([meanGap, meanGap], _lab.Csv("out/summary_by_parameter.csv").Where(row => row["parameter"] == "idle").Select(row => row["mean_gap_percent"]));
    }

    [Slow]
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Renaming_reordering_or_repeating_instances_changes_no_verdict(int seed)
    {
        var random = new Random(seed);
        (int Shift, int[] Limits)[] bases = [.. Enumerable.Range(0, 12).Select(shift => (shift, new[] { 10, 60, 200 }[..random.Next(1, 4)]))];
        string[] expected = Conclusions(bases, "plant");
        Assert.Contains(expected, row => row.Contains("is better"));

        random.Shuffle(bases);
        Assert.Equal(expected, Conclusions(bases, "other"));

        // Whole sweeps and parts of them, before and after what they repeat.
        (int, int[])[] repeated = [.. bases, .. random.GetItems(bases, 15).Select(entry => (entry.Shift, entry.Limits[random.Next(entry.Limits.Length)..]))];
        random.Shuffle(repeated);
        Assert.Equal(expected, Conclusions(repeated, "again"));
    }

    [Fact]
    public void Giving_the_costs_in_another_currency_changes_no_verdict()
    {
        var random = new Random(5);
        int[][] plants = [.. Enumerable.Range(0, 40).Select(_ => new[] { random.Next(10, 900), random.Next(10, 9000), random.Next(1, 20), random.Next(1, 9) })];
        string[] InCurrency(double rate)
        {
            _lab.Write("plants.csv", Header + string.Concat(plants.Select(costs => $"\n4e5,5e5,{string.Join(',', costs.Select(cost => cost * rate))},1000")));
            _lab.Run("reference: exact\ninstances: [{file: plants.csv}]\nsolvers: [heuristic, separate, lot-for-lot]").Expect(0);
            return [.. _lab.Rows("out/comparisons.csv"), .. _lab.Rows("out/ranks.csv")];
        }

        Assert.Equal(InCurrency(1), InCurrency(137.3));
    }

    public void Dispose() => _lab.Dispose();

    private string[] Conclusions((int Shift, int[] Limits)[] bases, string name)
    {
        IEnumerable<string> entries = bases.Select((entry, i) => $"{{name: {name}{i}, model: own, shift: {entry.Shift}, most: [{string.Join(", ", entry.Limits)}]}}");
        _lab.Run($$$"""
            replications: 4
            models: {own: {variables: {v: {min: 0, max: 200}}, cost: 0.1 * v + shift, constraints: [v <= most]}}
            instances: [{{{string.Join(", ", entries)}}}]
            solvers: [{type: random, max_evaluations: [4, 40, 400]}]
            """, name).Expect(0);

        string[] statistics = ["optimal_rate", "optimal_rate_low", "mean_gap_percent", "mean_gap_low", "median_gap_percent", "sd_gap_percent", "ert", "infeasible_rate"];
        IEnumerable<string> summary = _lab.Csv($"{name}/summary.csv").SelectMany(row => statistics.Select(column => row[column] == "" ? "" : $"{double.Parse(row[column]):e9}"));
        return [.. _lab.Rows($"{name}/comparisons.csv"), .. _lab.Rows($"{name}/ranks.csv"), .. summary];
    }
}
