using System.Text.RegularExpressions;
using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Syntax.Text;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace BatchSizingLab.Tests.Results;

/// <summary>The results of real and per-item variables, profits and proofs.</summary>
public sealed class RealModelTests : IDisposable
{
    private const string Searches = """

        replications: 4
        solvers: [{type: annealing, max_evaluations: 3000}, {type: descent, max_evaluations: 60}, {type: genetic, max_evaluations: 3000}, {type: random, max_evaluations: 50}]
        """;

    // The optimum is sqrt(2 * 8 * 1300 * 0.225).
    private const string Eoq = """
        models: {eoq: {variables: {Q: {type: real, min: 1, max: 5000}}, cost: 8 * 1300 / Q + 0.225 * Q / 2}}
        instances: [{name: one, model: eoq}]
        """;

    // Too rough to prove in a few boxes.
    private const string Rough = """
        models:
          rough:
            variables: {x: {type: real, min: -9, max: 9}, y: {type: real, min: -9, max: 9}, z: {type: real, min: -9, max: 9}}
            cost: 50 + sin(7 * x * y) + cos(5 * y * z) + sin(3 * x * z + x) + (x * y + y * z - x * z) / 40
        instances: [{name: one, model: rough}]
        max_boxes: 3
        """;

    private readonly Lab _lab = new();

    private Row OnlyInstance => _lab.Csv("out/instances.csv").Single();

    [Slow]
    [Theory]
    [InlineData("", 1e-6)]
    [InlineData("tolerance: {relative: 1e-3}\n", 1e-3)]
    [InlineData("tolerance: {relative: 1e-8}\n", 1e-8)]
    public void Success_and_effort_on_a_real_model_are_what_a_replay_shows(string tolerance, double relative)
    {
        _lab.Run(tolerance + Eoq + Searches).Expect(0);
        double optimum = Math.Sqrt(2 * 8 * 1300 * 0.225);
        double reference = Number(OnlyInstance, "reference_cost");
        Assert.Equal(("exact", "cost"), (OnlyInstance["reference"], OnlyInstance["objective"]));
        Assert.InRange(optimum, Number(OnlyInstance, "lower_bound"), reference * (1 + 1e-15));

        List<Row> runs = _lab.Csv("out/runs.csv");
        Assert.Equal(["0", "1"], runs.Select(run => run["optimal"]).Distinct().Order());
        foreach (Row run in runs)
        {
            List<Row> steps = Replay(run);
            string first = steps.Find(step => Number(step, "cost") <= reference * (1 + relative))?["evaluation"] ?? "";
            Assert.Equal(first, run["evaluations_to_reference"]);
            Assert.Equal(steps.MinBy(step => Number(step, "cost"))["Q"], run["Q"]);
            Assert.InRange(Number(run, "gap_percent"), 0, 100);
        }
    }

    [Fact]
    public void A_profit_is_shown_as_written_and_its_gap_is_a_shortfall()
    {
        // The best price is 6, for a profit of 400.
        Exit exit = _lab.RunWithReport("""
            models: {shop: {variables: {p: {type: real, min: 2, max: 10}}, profit: (p - 2) * (250 - 25 * p)}}
            instances: [{name: one, model: shop}]
            """ + Searches);
        Assert.Contains("The optimum is a profit of 400.00, p = ", exit.Output);
        Assert.Equal("profit", OnlyInstance["objective"]);
        Assert.InRange(Number(OnlyInstance, "lower_bound"), 400, 400.0001);

        List<Row> runs = _lab.Csv("out/runs.csv").FindAll(run => run["solver"] == "random");
        Assert.All(runs, run => Assert.Equal(400 - 25 * Math.Pow(Number(run, "p") - 6, 2), Number(run, "cost"), 1e-9));
        Assert.All(runs, run => Assert.Equal((400 - Number(run, "cost")) / 4, Number(run, "gap_percent"), 2e-4));
        Row summary = _lab.Csv("out/summary_by_instance.csv").Single(row => row["solver"] == "random");
        Assert.Equal(runs.Max(run => Number(run, "cost")), Number(summary, "best_cost"));
        Assert.Equal(runs.Average(run => Number(run, "cost")), Number(summary, "mean_cost"), 1e-9);
        Assert.Equal(runs[0]["cost"], Replay(runs[0])[^1]["best_cost"]);

        Assert.Contains("The profit landscape of one", _lab.Page());
        Assert.DoesNotMatch(@"\bcost|cheap", _lab.Page() + exit.Output + File.ReadAllText(_lab["out/tables.tex"]));
    }

    [Fact]
    public void Costs_and_profits_share_an_experiment_and_no_zero_is_negative()
    {
        Exit exit = _lab.RunWithReport("""
            reference: best-known
            models:
              gain: {variables: {n: {min: 0, max: 5}}, profit: 0 - n}
              loss: {variables: {n: {min: 0, max: 5}}, cost: n + 3}
            instances: [{name: gain, model: gain}, {name: loss, model: loss}]
            solvers: [enumeration]
            """);
        Assert.Equal(["profit 0", "cost 3"], _lab.Csv("out/instances.csv").Select(row => $"{row["objective"]} {row["reference_cost"]}"));
        Assert.Contains("the lowest cost or highest profit that any run found", exit.Output);
    }

    [Fact]
    public void An_unfinished_proof_gives_the_best_of_all_points_and_says_how_far_its_bound_is()
    {
        Exit exit = _lab.RunWithReport(Rough + Searches);
        double reference = Number(OnlyInstance, "reference_cost");
        double bound = Number(OnlyInstance, "lower_bound");
        Assert.Equal("best-known", OnlyInstance["reference"]);
        Assert.All(_lab.Csv("out/runs.csv"), run => Assert.True(Number(run, "cost") >= reference));

        string said = Regex.Match(exit.Output, @"could be up to ([0-9.]+)% lower").Groups[1].Value;
        Assert.InRange(double.Parse(said) / (100 * (reference - bound) / reference), 1, 1.011);
        Assert.Contains($"could be up to {said}% lower", _lab.Page());
        Assert.Contains("Raise max_boxes", exit.Output);

        // A tolerance judges runs. However wide it is, it proves nothing.
        exit = _lab.Run($"tolerance: {{absolute: {10.1 * (reference - bound)}}}\n{Rough}{Searches}").Expect(0);
        Assert.Contains("nothing is left to run", exit.Error);
        Assert.Equal("best-known", OnlyInstance["reference"]);
    }

    [Theory]
    [InlineData(68.41052, "exact")]
    [InlineData(68.4105, "best-known")]
    public void A_run_is_proven_if_an_unfinished_proofs_bound_is_within_its_gap(double bound, string reference)
    {
        string study = Eoq + "\nreplications: 1\nsolvers: [descent]";
        Experiment experiment = Read(study);
        Store(experiment, experiment.FormulaProver, cost: 70, bound, StopReason.MaxBoxes);

        _lab.Run(study).Expect(0);
        Assert.Equal(reference, OnlyInstance["reference"]);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(-10, 1)]
    public void A_run_below_the_proofs_point_has_reached_it_unless_it_is_also_below_the_bound(double shareOfWayFromBound, int exitCode)
    {
        string study = Eoq + "\nreplications: 1\nsolvers: [random]";
        Experiment experiment = Read(study);
        const double Bound = 68.410525;
        const double Point = 68.410526;
        Store(experiment, experiment.FormulaProver, Point, Bound);
        Store(experiment, experiment.Solvers[0], Bound + shareOfWayFromBound * (Point - Bound), bound: null);

        Exit exit = _lab.Run(study).Expect(exitCode);
        Row run = _lab.Csv("out/runs.csv").Single();
        Assert.Equal(exitCode == 0 ? ("0", "1") : ("", "0"), (run["gap_percent"], run["optimal"]));
        Assert.Equal(exitCode == 1, exit.Error.Contains("DO NOT USE THESE RESULTS"));
    }

    [Theory]
    [InlineData("x: {type: real, min: 1, max: 200}", "cost: 8 * 1300 / x + 0.225 * x / 2", "would cost 68.41 at x = 304.04")]
    [InlineData("x: {type: real, min: 0.5, max: 9}", "profit: 7 - (x - 0.2)^2", "would make a profit of 7.00 at x = 0.")]
    [InlineData("x: {type: real, min: -3, max: 9}", "cost: x", "x = -1000000000000000 or less (bounds -3 to 9)")]
    [InlineData("x: {type: real, min: 1, max: 5}, y: {type: real, min: 1, max: 9}", "cost: 9 - x, constraints: [x <= y, y <= 1.001 * x]", "(bounds 1 to 5)")]
    [InlineData("x: {type: real, min: 1, max: 305}", "cost: 8 * 1300 / x + 0.225 * x / 2", "")]
    [InlineData("x: {type: real, min: 0, max: 9}", "cost: 1 + x", "")]
    [InlineData("x: {type: real, min: 0, max: 1}", "profit: 1 + x", "")]
    [InlineData("x: {type: real, min: 1, max: 9}", "profit: x, constraints: [x <= 9]", "")]
    public void A_real_optimum_on_a_bound_is_flagged_unless_the_bound_is_natural(string variables, string objective, string example)
    {
        Exit exit = _lab.Run($"models:\n  own: {{variables: {{{variables}}}, {objective}}}\ninstances: [{{model: own}}]\nsolvers: [exact]").Expect(0);
        Assert.Equal(example == "" ? "" : "1", OnlyInstance["bounds_cut_optimum"]);
        if (example == "") Assert.DoesNotContain("warning", exit.Error);
        else Assert.Contains(example, exit.Error);
    }

    [Fact]
    public void Each_item_has_its_columns_and_its_name_stays_text()
    {
        Exit exit = _lab.RunWithReport("""
            models:
              each: {variables: {Q: {type: real, per: item, min: 1, max: 900}}, define: {cycle: Q / D}, cost: sum(8 * D / Q + Q / 2)}
            instances:
              - {name: one, model: each, items: [{name: "=1+<b>&%", D: 100}, {name: 'a,"b"\x', D: 400}]}
            """ + Searches);
        Assert.Equal(40, Number(OnlyInstance, "Q_=1+<b>&%"), 0.1);
        Assert.Equal(0.2, Number(OnlyInstance, "cycle_a,\"b\"\\x"), 0.001);
        Assert.Contains("Q_=1+<b>&% = ", exit.Output);
        Assert.DoesNotContain("<b>", File.ReadAllText(_lab["out/report.html"]));
        Assert.Contains("Q_a,\"b\"\\x", Replay(_lab.Csv("out/runs.csv")[0])[0].Keys);
    }

    [Fact]
    public void A_users_own_objective_column_keeps_its_name_and_ours_is_not_read_back()
    {
        const string Study = "models: {own: {variables: {n: {min: 1, max: 9}}, cost: objective * n}}\nsolvers: [enumeration]\n";
        _lab.Run(Study + "instances: [{name: one, model: own, objective: 4}]").Expect(0);
        Assert.Equal(("4", "cost"), (OnlyInstance["objective"], OnlyInstance["reference.objective"]));

        _lab.Run(Study + "instances: [{file: out/instances.csv}]", "again").Expect(0);
        Assert.Equal(_lab.Rows("out/instances.csv"), _lab.Rows("again/instances.csv"));
    }

    [Slow]
    [Fact]
    public void Threads_shards_and_a_torn_journal_change_no_result_of_real_models()
    {
        _lab.Run(Studies.Real, "one", "--threads", "1").Expect(0);
        _lab.Run(Studies.Real, "two", "--threads", "2").Expect(0);
        Assert.Equal(_lab.Results("one"), _lab.Results("two"));

        for (int shard = 1; shard <= 3; shard++) _lab.Run(Studies.Real, "out", "--shard", $"{shard}/3").Expect(0);
        Lab.Batchlab("report", _lab["out"]).Expect(0);
        Assert.Equal(_lab.Results("one"), _lab.Results());

        // As a kill in the middle of a write leaves it.
        string journal = _lab.Journals()[0];
        File.WriteAllBytes(journal, File.ReadAllBytes(journal)[..^5]);
        Lab.Batchlab("status", _lab["out"]).Expect(1);
        Assert.Contains("Reusing", _lab.Run(Studies.Real).Expect(0).Error);
        Assert.Equal(_lab.Results("one"), _lab.Results());
    }

    [Fact]
    public void A_folder_from_before_proofs_stays_complete_and_run_adds_only_the_proof()
    {
        _lab.CopyIn(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/format-1/best-known"), "out");
        string study = File.ReadAllText(Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single());
        Assert.Contains("complete", Lab.Batchlab("status", _lab["out"]).Expect(0).Output);
        Lab.Batchlab("report", _lab["out"], "--no-report").Expect(0);
        Assert.Equal(("best-known", ""), (OnlyInstance["reference"], OnlyInstance["lower_bound"]));

        Assert.Contains("Reusing 6 of 6 runs and 0 of 1 reference.", _lab.Run(study).Expect(0).Error);
        Assert.Equal(("exact", "7"), (OnlyInstance["reference"], OnlyInstance["reference_cost"]));
        Assert.Equal(2, _lab.Journals().Length);
        _lab.Run(study, "fresh").Expect(0);
        Assert.Equal(_lab.Results("fresh"), _lab.Results());
    }

    [Fact]
    public void A_stored_folder_of_format_2_opens_whole_and_its_searches_repeat()
    {
        string fixture = Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/format-2/real");
        _lab.CopyIn(fixture, "stored");
        _lab.CopyIn(fixture, "out");
        Lab.Batchlab("report", _lab["out"]).Expect(0);
        foreach (string file in new[] { "instances.csv", "runs.csv", "summary.csv" })
            _lab.AssertKeeps($"stored/{file}", $"out/{file}");

        string study = File.ReadAllText(Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single());
        Assert.Contains("nothing is left to run", _lab.Run(study).Expect(0).Error);

        // A fresh run pins the searches' streams and moves.
        _lab.Run(study, "fresh").Expect(0);
        Assert.Equal(Answers("stored"), Answers("fresh"));

        string[] Answers(string folder) =>
            [.. _lab.Csv($"{folder}/runs.csv").Select(run => $"{run["T"]} {run["k_3"]} {run["price"]} {run["cost"]} {run["evaluations_to_best"]}")];
    }

    [Fact]
    public void A_proof_with_no_finite_bound_says_so_and_leaves_its_column_empty()
    {
        string study = Eoq + "\nreplications: 1\nsolvers: [random]";
        Experiment experiment = Read(study);
        Store(experiment, experiment.FormulaProver, cost: 70, double.NegativeInfinity, StopReason.MaxBoxes);

        Assert.Contains("(one). There no finite bound was found", _lab.Run(study).Expect(0).Output);
        Assert.Equal(("best-known", ""), (OnlyInstance["reference"], OnlyInstance["lower_bound"]));
        Assert.Equal(_lab.Csv("out/runs.csv").Single()["cost"], OnlyInstance["reference_cost"]);
    }

    public void Dispose() => _lab.Dispose();

    private static double Number(Row row, string column) => double.Parse(row[column]);

    private Experiment Read(string yaml) => ExperimentReader.Read(_lab.Write("study.yaml", yaml), new Diagnostics(), default);

    /// <summary>Puts a made-up run on the only instance into the journal.</summary>
    private void Store(Experiment experiment, SolverVariant solver, double cost, double? bound, StopReason reason = StopReason.Completed)
    {
        Improvement[] steps = [new(0, double.PositiveInfinity), new(1, cost)];
        Solution solution = Solution.RestoreReal([304], cost, 1, 1, reason, steps, bound);
        using var journal = new JournalWriter(Directory.CreateDirectory(_lab["out/journal"]).FullName);
        journal.Add(RunGroup.Of(experiment, experiment.Instances[0], solver).Single().Key, 0, new Outcome(solution, 0));
        journal.Complete();
    }

    private List<Row> Replay(Row run) =>
        Lab.ParseCsv(Lab.Batchlab("replay", _lab["out"], "--solver", run["solver"], "--replication", run["replication"]).Expect(0).Output);
}
