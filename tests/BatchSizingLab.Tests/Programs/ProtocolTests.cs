using System.Text.Json;
using System.Text.RegularExpressions;
using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Programs;

/// <summary>What a good program is told, and what becomes of its runs.</summary>
public sealed class ProtocolTests : IDisposable
{
    private const string Shop = """
        models:
          shop:
            variables:
              x: {type: real, min: -1e-7, max: 10}
              open: {type: binary}
              k: {per: item, min: 1, max: 5}
            define: {shown: unused * x}
            profit: price * x / 3 - sum(k * h) - open
            constraints: [x <= 8]
        instances: [{name: shop, model: shop, price: 7, unused: 1, items: {name: [bolt, nüt], h: [0.1, 0.25]}}]

        """;

    private static readonly string Page = File.ReadAllText(Path.Combine(Lab.Repository, "docs/programs.md"));

    private readonly Lab _lab = new();

    [Needs("Python", HasPython)]
    public void A_formula_is_sent_whole_and_its_profit_comes_back_as_a_cost()
    {
        string entry = _lab.WriteLoop("""
            note("told", json.dumps(run))
            note("told", json.dumps(ask([1.0, 2, True, 0.1 + 0.2], [1, 1, 0, 8.5])))
            note("told", json.dumps(ask([1, 1, 0, 0.1 + 0.2], [1, 1, 0, 8], [9, 9, 9, 9])))
            note("told", json.dumps(ask([1, 1, 0, 8])))
            done()
            """);
        _lab.RunAllowed($"replications: 1\n{Shop}solvers: [{{{entry}, max_evaluations: 3, settings: {{size: 20, way: up}}}}]").Expect(0);

        JsonElement[] told = [.. _lab.Notes("told").Select(line => JsonElement.Parse(line))];
        int seed = told[0].GetProperty("seed").GetInt32();
        AssertJson($$"""
            {"protocol": 1, "seed": {{seed}}, "budget": 3, "settings": {"size": 20, "way": "up"},
             "parameters": {"h": [0.1, 0.25], "price": 7, "unused": 1}, "items": ["bolt", "nüt"],
             "variables": [{"name": "k_bolt", "type": "integer", "min": 1, "max": 5}, {"name": "k_nüt", "type": "integer", "min": 1, "max": 5},
                           {"name": "open", "type": "integer", "min": 0, "max": 1}, {"name": "x", "type": "real", "min": -1e-7, "max": 10}]}
            """, told[0]);

        const double X = 0.1 + 0.2;
        const double Best = 7 * X / 3 - (0.1 + 0.25);
        AssertJson($$"""{"costs": [{{-(7 * X / 3 - (0.1 + 2 * 0.25) - 1)}}, null], "violations": [0, 1.5], "left": 1}""", told[1]);
        AssertJson($$"""{"costs": [{{-Best}}], "violations": [0], "left": 0}""", told[2]);
        AssertJson("""{"costs": [], "violations": [], "left": 0}""", told[3]);

        Dictionary<string, string> run = _lab.RunsOf("program").Single();
        Assert.Equal((X, Best, "3"), (double.Parse(run["x"]), double.Parse(run["cost"]), run["evaluations"]));
    }

    [Needs("Python", HasPython)]
    public void The_built_in_model_is_sent_by_its_keys_and_the_pages_costs_are_real()
    {
        string entry = _lab.WriteLoop("""
            note("told", json.dumps(run["parameters"]))
            say('{"evaluate": [[14, 10], [14, 11]]}')
            note("told", input())
            done()
            """);
        _lab.RunAllowed($"replications: 1\n{OnePlant}\nsolvers: [{{{entry}, max_evaluations: 2000}}]").Expect(0);
        const string Material = """ "order_cost": 3000, "material_holding_cost": 1, "material_per_unit": 1 """;
        AssertJson($$"""
            {"delivery": "after-lot", "purchasing": "runs-per-order", "demand": 4e6, "production_rate": 5e6, "utilization": 0.8, "setup_cost": 50,
             "product_holding_cost": 1.2, "shipment_size": 1000, "shipments_per_year": 4000, {{Material}}, "materials": [{"name": null, {{Material}}}]}
            """, JsonElement.Parse(_lab.Notes("told")[0]));
        Assert.Contains(_lab.Notes("told")[1], Page);
    }

    [Needs("Python", HasPython)]
    public void Other_output_is_logged_and_line_ends_and_marks_do_not_matter()
    {
        string entry = _lab.WriteLoop("""
            os.write(1, b"\n\r\n\xff\xfe caf\xe9\n{'done': 5, 'evaluated': [1]}\n{'step': 5, 'done': True}\n{\"done\": false}\n{\"log\": {\"done\": true}}\nsending {\"evaluate\": [[0]]}\n")
            os.write(1, b'\xef\xbb\xbf  { "id": {"a": [1]}, "evaluate" : [ [ 1.4e1, 11.0 ] ] } \r\n')
            receive()
            os.write(1, b'{"done": true, "best": 0}\r\n')
            """);
        _lab.RunAllowed($"replications: 2\n{OnePlant}\nsolvers: [{{{entry}}}]").Expect(0);
        Assert.All(_lab.RunsOf("program"), run => Assert.Equal(("14", "11", "1"), (run["m"], run["n"], run["evaluations"])));
        string log = File.ReadAllText(_lab["out/run.log"]);
        Assert.All(["caf\uFFFD", "{'done': 5, 'evaluated': [1]}", "{\"done\": false}", "sending {"], line => Assert.Contains(line, log));
    }

    [Needs("Python", HasPython)]
    public void The_pages_clients_work()
    {
        _lab.CopyInExamples();
        _lab.Write("page.py", Block("python"));
        _lab.Write("page.sh", Block("sh"));
        _lab.RunAllowed($"replications: 3\n{OnePlant}\nsolvers: [{{name: py, {Entry("page.py")}, max_evaluations: 1000}}, {{name: sh, type: program, command: [sh, page.sh]}}]").Expect(0);
        Assert.Equal(["14 11", "14 11", "14 11", "1 1", "1 1", "1 1"], _lab.Csv("out/runs.csv").Select(run => $"{run["m"]} {run["n"]}"));
    }

    [Needs("Perl", "perl -MJSON::PP -e 1")]
    public void A_search_in_Perl_reaches_the_optimum()
    {
        _lab.Write("scan.pl", """
            use JSON::PP;
            $| = 1;
            while (<STDIN>) {
                my @variables = @{decode_json($_)->{run}{variables}};
                my @points = map { my $m = $_; map { [$m, $_] } $variables[1]{min} .. 20 } $variables[0]{min} .. 20;
                print encode_json({evaluate => \@points}), "\n";
                die "short" unless @{decode_json(scalar <STDIN>)->{costs}} == 400;
                print encode_json({done => JSON::PP::true}), "\n";
            }
            """);
        _lab.RunAllowed($"replications: 2\n{OnePlant}\nsolvers: [{{type: program, command: [perl, scan.pl]}}]").Expect(0);
        Assert.All(_lab.RunsOf("program"), run => Assert.Equal(("14", "11", $"{13 * 20 + 11}"), (run["m"], run["n"], run["evaluations_to_best"])));
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void Threads_resuming_and_shards_change_no_result()
    {
        _lab.CopyInExamples();
        string instances = Shop.Replace("instances: [", $"instances: [{{name: plant, {Lab.Plant}}}, ");
        string study = $"replications: 5\n{instances}solvers: [{{{Entry("mine.py")}, max_evaluations: 300, settings: {{step: [0.1, 0.5]}}}}]";
        _lab.RunAllowed(study, "one").Expect(0);
        Assert.True(_lab.RunsOf("program", "one").DistinctBy(run => run["cost"]).Count() > 5);

        _lab.RunAllowed(study, "two", threads: 2).Expect(0);
        _lab.RunAllowed(study.Replace("replications: 5", "replications: 2"), "resumed").Expect(0);
        Assert.Contains("Reusing 8 of 20 runs", _lab.RunAllowed(study, "resumed").Expect(0).Error);
        foreach (int shard in new[] { 3, 1, 4, 2 })
            Assert.Contains("of which 5 in this shard", _lab.Run(study, "shards", "--allow-programs", "--shard", $"{shard}/4").Expect(0).Error);
        Lab.Batchlab("report", _lab["shards"]).Expect(0);

        Assert.All(["two", "resumed", "shards"], folder => Assert.Equal(_lab.Results("one"), _lab.Results(folder)));
    }

    [Needs("Python", HasPython)]
    public void What_a_program_can_read_beyond_the_content_makes_its_runs_again()
    {
        string study = $"replications: 1\n{Shop}solvers: [{{{_lab.WriteLoop("ask([1, 1, 0, run['parameters']['unused']])\ndone()")}}}]";
        _lab.RunAllowed(study).Expect(0);
        _lab.RunAllowed(study.Replace("unused: 1", "unused: 2")).Expect(0);
        Assert.Equal("2", _lab.RunsOf("program").Single()["x"]);
    }

    /// <summary>The program sends again what `random` evaluated, so the journal's history must give what that solver's replays give.</summary>
    [Slow]
    [Needs("Python", HasPython)]
    public void Effort_and_convergence_come_from_the_journal_and_equal_a_built_in_solvers()
    {
        foreach ((string name, string instances) in new[] { ("integer", OnePlant + "\n"), ("real", Shop) })
        {
            string study = $"replications: 1\ntolerance: {{relative: 0.6}}\n{instances}solvers: [{{name: s, max_evaluations: 3000, TYPE}}]";
            _lab.RunWithReport(study.Replace("TYPE", "type: random"), name);
            string steps = Lab.Batchlab("replay", _lab[name]).Expect(0).Output;
            _lab.Write("steps.csv", steps);

            string entry = _lab.WriteLoop($"""
                rows = open("{_lab["steps.csv"]}", encoding="utf-8").read().splitlines()[1:]
                ask(*[[float(value) for value in row.split(",")[2:-2]] for row in rows])
                done()
                """);
            string own = $"{name}-own";
            _lab.RunAllowed(study.Replace("TYPE", entry), own).Expect(0);
            int starts = _lab.Notes("starts").Length;
            Lab.Batchlab("report", _lab[own]).Expect(0);
            Lab.Batchlab("status", _lab[own]).Expect(0);
            Assert.Contains("is a guess", Lab.Batchlab("check", _lab["study.yaml"]).Expect(0).Output);
            Assert.Equal(starts, _lab.Notes("starts").Length);
            Assert.Empty(Directory.GetFiles(_lab[own], "starts", SearchOption.AllDirectories));

            Assert.NotEqual(_lab.RunsOf("s", own).Single()["evaluations_to_best"], _lab.Csv($"{own}/summary.csv").Single()["ert"]);
            Assert.Equal(_lab.Rows($"{name}/summary.csv"), _lab.Rows($"{own}/summary.csv"));
            Assert.Equal(ConvergenceOf(name), ConvergenceOf(own));
            Assert.Equal(steps, Lab.Batchlab("replay", _lab[own], "--allow-programs").Expect(0).Output);
        }
    }

    [Fact]
    public void A_history_stays_short_and_dates_any_cost_at_most_half_a_percent_late()
    {
        const int Evaluations = 1_000_000;
        var history = new ImprovementHistory();
        for (int evaluation = 1; evaluation <= Evaluations; evaluation++) history.Add(new Improvement(evaluation, -evaluation));

        Improvement[] kept = history.ToArray();
        Assert.InRange(kept.Length, 2000, 3500);
        Assert.Equal(Enumerable.Range(1, 2000).Select(evaluation => (long)evaluation), kept[..2000].Select(best => best.Evaluation));
        Assert.Equal(Evaluations, kept[^1].Evaluation);
        Assert.All(kept.Zip(kept[1..]), pair => Assert.True(200 * pair.Second.Evaluation <= 201 * (pair.First.Evaluation + 1)));
    }

    public void Dispose() => _lab.Dispose();

    private static string Block(string language) => Regex.Match(Page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;

    private static void AssertJson(string expected, JsonElement actual) =>
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(expected), actual), $"expected {expected}\ngot {actual}");

    private string ConvergenceOf(string folder) => File.ReadAllText(Directory.GetFiles(_lab[folder], "convergence.csv", SearchOption.AllDirectories).Single());
}
