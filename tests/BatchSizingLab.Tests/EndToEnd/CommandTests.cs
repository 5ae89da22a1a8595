namespace BatchSizingLab.Tests.EndToEnd;

public sealed class CommandTests : IDisposable
{
    private const string Solve = "solve --demand 4e6 --production-rate 5e6 --setup-cost 50 --product-holding-cost 1.2";

    private readonly Lab _lab = new();

    public static TheoryData<string> Shipped => [.. Studies.ShippedNames];

    [Slow]
    [Theory, MemberData(nameof(Shipped))]
    public void A_shipped_experiment_runs_and_reports(string name)
    {
        Assert.DoesNotContain("warning", Studies.RunShipped(_lab, name).Error);
        Assert.Contains("<svg", File.ReadAllText(_lab[$"{name}/report.html"]));
        Assert.All(Directory.GetFiles(_lab[$"{name}/figures"], "*.svg"), figure => Assert.Equal("{http://www.w3.org/2000/svg}svg", System.Xml.Linq.XDocument.Load(figure).Root.Name.ToString()));
        if (name == "order-cost") Assert.Equal("52", _lab.Csv("order-cost/instances.csv").First(row => row["n"] != "1")["order_cost"]);
        if (name == "storage-limit") Assert.Equal(182_327.7922, double.Parse(_lab.Csv("storage-limit/instances.csv")[^1]["reference_cost"]), 1e-4);
    }

    [Fact]
    public void One_of_a_few_solvers_has_the_same_line_in_every_chart()
    {
        Studies.RunShipped(_lab, "storage-limit");
        string[] charts = ["convergence", "solved-by-evaluations", "gap-by-capacity"];
        Assert.Single(charts.Select(chart => System.Xml.Linq.XDocument.Load(_lab[$"storage-limit/figures/{chart}.svg"]).Descendants()
            .Single(element => element.Name.LocalName == "text" && element.Value == "descent").ElementsAfterSelf().First().Attribute("style").Value).Distinct());
    }

    [Theory]
    [InlineData("--order-cost 3000 --material-holding-cost 1 --shipment-size 100000", "m = 1, n = 2", "200,000.00", "heuristic loses 352,000.00 (176%)")]
    [InlineData("--order-cost 3000 --material-holding-cost 1 --delivery continuous", "n = 2, Q = 77,964.30", "159,047.16", "heuristic loses nothing")]
    [InlineData("--shipment-size 1000 --material a:3000:1 --material b:400:0.5:2 --material c:90:4:0.1", "m = 14, n_c = 3, n_b = 4, n_a = 11", "253,910.65", "Lot for lot loses")]
    public void Solve_prints_the_best_policy_and_what_the_heuristic_loses(string options, string policy, string total, string loss)
    {
        string output = Lab.Batchlab($"{Solve} {options}".Split(' ')).Expect(0).Output;
        Assert.Contains($"Best policy: {policy}", output);
        Assert.Matches($"total +{total}", output);
        Assert.Contains(loss, output);
    }

    [Fact]
    public void Every_command_has_help_with_an_example()
    {
        foreach (string command in "run check solve status report replay submit init".Split(' '))
            Assert.Matches($@"Example:\s+batchlab {command} ", Lab.Batchlab(command, "--help").Expect(0).Output);
        Assert.Matches(@"^\d+\.\d+\.\d+\s*$", Lab.Finish(_lab.StartTool("--version")).Expect(0).Output);
    }

    [Fact]
    public void Init_writes_a_file_that_checks_and_runs_and_never_overwrites()
    {
        Lab.Batchlab("init", _lab["new"]).Expect(0);
        Assert.Contains("3 instances, 3 solvers, 183 runs", Lab.Batchlab("check", _lab["new.yaml"]).Expect(0).Output);
        Assert.DoesNotContain("warning", Lab.Batchlab("run", _lab["new.yaml"], "--out", _lab["out"], "--no-report").Expect(0).Error);
        Assert.True(File.Exists(_lab["batchlab.schema.json"]));
        Assert.Contains("exists already", Lab.Batchlab("init", _lab["new"]).Expect(2).Error);
    }

    [Fact]
    public void A_replay_ends_as_its_stored_run_did()
    {
        _lab.Run(Studies.Mixed).Expect(0);
        foreach (var run in _lab.Csv("out/runs.csv").Where(run => run["seed"] == "2" && run["replication"] == "3"))
        {
            var steps = Lab.ParseCsv(Lab.Batchlab("replay", _lab["out"], "--instance", run["instance"], "--solver", run["solver"], "--seed", "2", "--replication", "3").Expect(0).Output);
            Assert.Equal(Enumerable.Range(1, int.Parse(run["evaluations"])).Select(i => $"{i}"), steps.Select(step => step["evaluation"]));
            Assert.Equal(run["cost"], steps[^1]["best_cost"]);
            if (run["status"] == "ok") Assert.Equal(run["evaluations_to_best"], steps.First(step => step["cost"] == run["cost"])["evaluation"]);
        }
    }

    [Fact]
    public void A_replay_shows_the_schedules_temperatures()
    {
        _lab.Run($"instances: [{{{Lab.Plant}}}]\nsolvers: [{{type: annealing, cooling: linear, initial_temperature: 8, inner_iterations: 2, max_evaluations: 9}}]").Expect(0);
        Assert.Equal(["", "8", "8", "6", "6", "4", "4", "2", "2"], Lab.ParseCsv(Lab.Batchlab("replay", _lab["out"]).Expect(0).Output).Select(step => step["temperature"]));
    }

    [Fact]
    public void Names_come_out_on_the_console_as_typed_but_cannot_steer_it()
    {
        string output = _lab.Run(Studies.Awkward + "\n  - {type: exact, name: \"\\e[31mred\"}").Expect(0).Output;
        Assert.All(Studies.AwkwardNames, name => Assert.Contains($"\n{name} ", output));
        Assert.Contains("\\u001b[31mred", output);
    }

    [Fact]
    public void A_dry_run_prints_both_jobs_and_writes_nothing()
    {
        string output = Lab.Batchlab("submit", _lab.Write("study.yaml", Studies.Mixed), "--tasks", "3", "--out", _lab["it's here"], "--dry-run", "--", "--time=5").Expect(0).Output;
        Assert.Matches("--time=5 --parsable --array=0-2(.|\n)*it'\\\\''s here(.|\n)*--dependency=afterany", output);
        Assert.False(Directory.Exists(_lab["it's here"]));
    }

    public void Dispose() => _lab.Dispose();
}
