using System.Text.Json;
using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Hosting;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Publishing;
using BatchSizingLab.Running;
using BatchSizingLab.Storage;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BatchSizingLab.Tests.Journal;

public sealed class ResumeTests : IDisposable
{
    private const string Simple = $"replications: 40\ninstances: [{{name: plant, {Lab.Plant}}}]\nsolvers: [heuristic, {{name: sa, type: annealing, max_evaluations: 900}}]";

    private readonly Lab _lab = new();

    [Slow]
    [Theory]
    [InlineData("replications: 5", "replications: 70", "Reusing 560 of 7,840 runs and 8 of 8")]
    [InlineData("replications: 5", "replications: 2", "Reusing 224 of 224 runs")]
    [InlineData("seeds: [1, 2]", "seeds: [3, 1]", "Reusing 280 of 560 runs")]
    [InlineData("[52, 3000]", "[3000, 53]", "Reusing 490 of 560 runs and 7 of 8")]
    [InlineData("count: 2", "count: 3", "Reusing 560 of 700 runs")]
    [InlineData("max_evaluations: 400", "max_evaluations: 401", "Reusing 480 of 560 runs")]
    [InlineData("solvers:", "solvers:\n  - {type: random, name: more, max_evaluations: 5}", "Reusing 560 of 640 runs")]
    [InlineData("- 9 * sqrt", "- 8 * sqrt", "Reusing 420 of 560 runs")]
    [InlineData("- 9 * sqrt(b)", "- (9.0*sqrt( b ))", "nothing is left")]
    [InlineData("name: ", "name: new-", "nothing is left")]
    [InlineData("{count: 4,", "{name: resin, count: 4,", "nothing is left")]
    [InlineData("{type: genetic,", "{type: genetic, name: ga, population: 50,", "nothing is left")]
    [InlineData("{a: {min: -20, max: 60}, b: {max: 45}}", "{b: {max: 45}, a: {min: -20, max: 60}}", "nothing is left")]
    [InlineData("[box, single]", "[single, box]", "nothing is left")]
    public void After_an_edit_only_new_work_runs_and_the_results_are_those_of_a_fresh_run(string before, string after, string message)
    {
        _lab.Run(Studies.Mixed).Expect(0);
        string edited = Studies.Mixed.Replace(before, after);
        Assert.NotEqual(Studies.Mixed, edited);
        Assert.Contains(message, _lab.Run(edited).Expect(0).Error);
        _lab.Run(edited, "fresh").Expect(0);
        Assert.Equal(_lab.Results("fresh"), _lab.Results());
    }

    [Fact]
    public void Reordering_materials_repeats_nothing()
    {
        string[] materials = ["{name: a, Ai: 3000, Hi: 1}", "{name: b, count: 2, Ai: {uniform: [1, 99]}, Hi: 2}", "{name: c, Ai: {uniform: [1, 99]}, Hi: 3}"];
        string Study(IEnumerable<string> list) => $"instances: [{{Dp: 4e6, Pp: 5e6, Ap: 50, Hp: 1.2, x: 1000, materials: [{string.Join(", ", list)}]}}]\nsolvers: [{{type: random, max_evaluations: 9}}]";
        _lab.Run(Study(materials)).Expect(0);
        var before = _lab.Csv("out/runs.csv");
        Assert.Contains("nothing is left", _lab.Run(Study(Enumerable.Reverse(materials))).Expect(0).Error);
        Assert.Equal(before, _lab.Csv("out/runs.csv"));
    }

    [Theory]
    [InlineData("[400, 800]", "[200, 400, 800]", "Reusing 3 of 4 runs")]
    [InlineData("[a < 40, b < 80]", "[b < 80, a < 40]", "nothing is left")]
    public void Extending_a_materials_sweep_or_reordering_constraints_repeats_nothing(string before, string after, string message)
    {
        const string Study = """
            replications: 1
            reference: best-known
            models: {own: {variables: {a: {max: 99}, b: {max: 99}}, cost: a + b, constraints: [a < 40, b < 80]}}
            instances:
              - {model: own}
              - {Dp: 4e6, Pp: 5e6, Ap: 50, Hp: 1.2, x: 1000, materials: [{Ai: [400, 800], Hi: {uniform: [1, 5]}}, {Ai: 300, Hi: {uniform: [1, 5]}}]}
            solvers: [{type: random, max_evaluations: 9}]
            """;
        _lab.Run(Study).Expect(0);
        Assert.Contains(message, _lab.Run(Study.Replace(before, after)).Expect(0).Error);
    }

    [Fact]
    public void A_material_keeps_its_draws_when_another_is_added_and_no_two_share_theirs()
    {
        string[] Draws(string more)
        {
            _lab.Run($$$"""
                instances: [{Dp: 4e6, Pp: 5e6, Ap: 50, Hp: 1.2, x: 1000, materials: [{{{more}}}{name: resin, Ai: {uniform: [2, 99]}, Hi: 1}]}]
                solvers: [exact]
                """).Expect(0);
            return [.. _lab.Csv("out/instances.csv")[0].Where(cell => cell.Key.EndsWith(".order_cost", StringComparison.Ordinal)).Select(cell => cell.Value)];
        }

        string[] draws = Draws("{Ai: {uniform: [1, 9]}, Hi: 1}, {Ai: {uniform: [1, 9]}, Hi: 1}, {Ai: {uniform: [2, 99]}, Hi: 1, seed: 1}, ");
        Assert.Equal(4, draws.Distinct().Count());
        Assert.Equal(Draws(""), draws[3..]);
    }

    [Slow]
    [Fact]
    public void A_cut_or_damaged_journal_is_reported_and_only_its_lost_work_is_redone()
    {
        string study = Simple.Replace("40", "6000").Replace("900", "120");
        _lab.Run(study, "whole").Expect(0);
        string[] expected = _lab.Rows("whole/runs.csv");
        byte[] journal = File.ReadAllBytes(_lab.Journals("whole").Single());
        var random = new Random(1);
        for (int trial = 0; trial < 12; trial++)
        {
            int at = trial < 4 ? 5 * trial + 1 : random.Next(journal.Length);
            bool isCut = trial % 3 == 2;
            byte[] broken = isCut ? journal[..at] : [.. journal];
            if (!isCut) broken[at] ^= (byte)random.Next(1, 256);
            _lab.Write($"case{trial}/journal/broken.journal", broken);
            string said = _lab.Run(study, $"case{trial}").Expect(0).Error;
            Assert.Contains("torn or damaged", said);
            if (!isCut) Assert.Matches("Reusing (4,9|5,|6,)[0-9]+ of 6,001", said);
            Assert.Equal(expected, _lab.Rows($"case{trial}/runs.csv"));
        }
    }

    [Fact]
    public void Work_is_counted_alike_before_and_after_anything_is_in_the_journal()
    {
        // With `auto`, wide bounds take the listed solver as their reference, and narrow ones an enumeration of their own.
        string drawn = Lab.Plant.Replace("50", "{uniform: [1, 99]}").Replace("order_cost: 3000", "order_cost: 30");
        Experiment experiment = Read($$$$"""
            instances:
              - {count: 1700, {{{{drawn}}}}}
              - {count: 1700, {{{{drawn}}}}, bounds: {m: {max: {choice: [9, 1e6] } } } }
            solvers: [exact]
            """);
        _lab.Run(Simple).Expect(0);
        WorkStatus Count(string folder)
        {
            using JournalIndex journal = JournalIndex.Load(_lab[folder], new ParallelOptions());
            return RemainingWork.Survey(new Workload(new Plan(experiment), journal, Shard.Whole), new ParallelOptions()).Status;
        }

        WorkStatus fresh = Count("none"), walked = Count("out/journal");
        Assert.Equal((walked.Runs, walked.References, walked.EffortLeft), (fresh.Runs, fresh.References, fresh.EffortLeft));
        Assert.InRange(fresh.References.Missing, 2000, 3000);
    }

    [Fact]
    public void A_journal_of_a_newer_format_is_refused_and_left_untouched()
    {
        _lab.Run(Simple).Expect(0);
        byte[] block = new byte[BlockFormat.HeaderBytes + 7];
        BlockFormat.Seal(block, BlockFormat.Version + 1);
        _lab.Write("out/journal/later.journal", block);
        string[] Listing() => [.. Directory.GetFiles(_lab["out"], "*", SearchOption.AllDirectories).Order().Select(file => $"{file} {File.GetLastWriteTimeUtc(file).Ticks}")];
        string[] before = Listing();
        Assert.Contains("journal format 3", _lab.Run(Simple + "\nseed: 2").Expect(2).Error);
        Assert.Contains("journal format 3", Lab.Batchlab("report", _lab["out"]).Expect(2).Error);
        Assert.Equal(before, Listing());
    }

    [Theory]
    [InlineData("format-1/lot-sizing")]
    [InlineData("format-1/formula")]
    public void A_stored_folder_opens_whole_and_has_nothing_to_redo(string name)
    {
        string fixture = Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures", name);
        _lab.CopyIn(fixture, "stored");
        _lab.CopyIn(fixture, "out");
        Assert.DoesNotContain("warning", Lab.Batchlab("report", _lab["out"]).Expect(0).Error);
        string input = Directory.GetFiles(_lab["stored/inputs"], "*.yaml", SearchOption.AllDirectories).Single();
        Assert.Contains("nothing is left to run", Lab.Batchlab("run", input, "--out", _lab["out"], "--no-report").Expect(0).Error);
        Lab.Batchlab("run", input, "--out", _lab["fresh"], "--no-report").Expect(0);

        // Later releases may add columns at the end, but keep these. The fresh run pins the random streams and the draws.
        foreach (string file in Directory.GetFiles(_lab["stored"], "*.csv").Select(Path.GetFileName))
        {
            _lab.AssertKeeps($"stored/{file}", $"out/{file}");
            _lab.AssertKeeps($"stored/{file}", $"fresh/{file}");
        }
    }

    [Fact]
    public void A_stored_tuning_of_a_program_gives_its_winners_and_its_results_again()
    {
        _lab.CopyIn(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/format-2/tuned"), "out");
        Assert.DoesNotContain("warning", Lab.Batchlab("report", _lab["out"]).Expect(0).Error);
        foreach (string file in new[] { "runs.csv", "summary.csv", "sensitivity.csv", "tuning.csv", "figures/convergence.csv" })
            _lab.AssertKeeps($"out/expected/{Path.GetFileName(file)}", $"out/{file}");

        Assert.Equal(Winners("out/expected"), Winners("out"));
        string input = Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single();
        Assert.DoesNotContain("Made", Lab.Batchlab("tune", input, "--out", _lab["out"], "--no-report", "--allow-programs").Expect(0).Error);

        IEnumerable<string> Winners(string folder) => File.ReadLines(_lab[$"{folder}/tuned.yaml"]).Where(line => !line.StartsWith('#'));
    }

    [Fact]
    public void Shards_of_changing_counts_add_up_to_the_whole_and_a_partial_result_says_so()
    {
        _lab.Run(Studies.Mixed, "whole").Expect(0);
        _lab.Run(Studies.Mixed, "out", "--shard", "2/3").Expect(0);
        Assert.Empty(Directory.GetFiles(_lab["out"]));
        Assert.Matches("PARTIAL(.|\n)*of 560(.|\n)*Time left", Lab.Batchlab("status", _lab["out"]).Expect(1).Output);
        Assert.Contains("PARTIAL RESULTS: of 560 runs", Lab.Batchlab("report", _lab["out"]).Expect(1).Error);
        foreach (string file in new[] { "report.html", "PARTIAL.txt", "tables.tex" }) Assert.Contains("PARTIAL RESULTS", File.ReadAllText(_lab[$"out/{file}"]));
        Assert.False(IsComplete("out"));

        for (int shard = 1; shard <= 5; shard++) _lab.Run(Studies.Mixed, "out", "--shard", $"{shard}/5").Expect(0);
        Directory.Move(_lab["out"], _lab["moved"]);
        File.Delete(_lab["study.yaml"]);
        Assert.Contains("560 done, 0 failed, 0 missing", Lab.Batchlab("status", _lab["moved"]).Expect(0).Output);
        Lab.Batchlab("report", _lab["moved"], "--no-report").Expect(0);
        Assert.Equal(_lab.Results("whole"), _lab.Results("moved"));
        Assert.True(IsComplete("moved"));
        Assert.False(File.Exists(_lab["moved/PARTIAL.txt"]) || File.Exists(_lab["moved/report.html"]));
    }

    [Fact]
    public void Shards_are_balanced_even_when_cheap_and_dear_instances_alternate()
    {
        Experiment experiment = Read("instances: [{count: 20, Dp: {uniform: [1e6, 4e6]}, Pp: 5e6, Ap: 50, Hp: 1, x: 1000, materials: [{count: [1, 100], Ai: 9, Hi: 1}]}]\nsolvers: [heuristic, annealing]");
        using JournalIndex empty = JournalIndex.Load(_lab["none"], new ParallelOptions());
        IEnumerable<WorkItem> WorkItemsOf(int shard) =>
            new Workload(new Plan(experiment), empty, new Shard(shard, 4)).WorkItems(InstanceRange.All(experiment), default);
        double[] variables = [.. Enumerable.Range(1, 4).Select(shard => WorkItemsOf(shard).Sum(piece => (double)piece.Group.Instance.Model.Variables.Length))];
        Assert.InRange(variables.Max() / variables.Min(), 1, 1.1);
    }

    [Fact]
    public void A_run_that_throws_fails_alone_and_is_tried_again()
    {
        Experiment sound = Read(Simple);
        int calls = 0;
        SolverType faulty = sound.Solvers[1].Type with { Create = _ => new AnnealingSolver(900) { Cooling = new Faulty(() => ++calls is 100 or 101) } };
        Exit exit = RunInPlace(sound with { Solvers = [sound.Solvers[0], new SolverVariant("sa", "sa", faulty, sound.Solvers[1].Settings, default)] }).Expect(1);
        Assert.Matches("error: sa on plant, seed 1, replication [0-9]+ failed: out of order", exit.Error);
        Assert.DoesNotContain("   at ", exit.Error);
        Assert.Contains("Faulty.Lower", File.ReadAllText(_lab["out/run.log"]));
        Assert.Equal("out of order", _lab.Csv("out/runs.csv").Single(run => run["status"] == "failed")["error"]);

        Assert.Contains("Reusing 40 of 41 runs", _lab.Run(Simple).Expect(0).Error);
        _lab.Run(Simple, "fresh").Expect(0);
        Assert.Equal(_lab.Results("fresh"), _lab.Results());
    }

    [Slow]
    [Fact]
    public void A_run_that_beats_a_proven_reference_is_a_loud_error()
    {
        Experiment experiment = Read(Simple);
        using (var journal = new JournalWriter(Directory.CreateDirectory(_lab["out/journal"]).FullName))
        {
            journal.Add(RunGroup.Of(experiment, experiment.Instances[0], experiment.Solvers[0]).Single().Key, 0, new Outcome(new Solution([14, 11], 1000, 1, 1, default), 0));
            journal.Complete();
        }

        Assert.Contains("DO NOT USE THESE RESULTS: 1 run beat a proven reference", _lab.Run(Simple).Expect(1).Error);
    }

    [Slow]
    [Fact]
    public void A_file_that_is_held_or_is_not_ours_is_kept_and_ours_goes_beside_it()
    {
        _lab.Write("out/solvers.csv", "mine");
        _lab.Write("out/figures/mine.svg", "mine");
        _lab.Run(Simple).Expect(0);
        File.AppendAllText(_lab["out/summary.csv"], "my note");
        using (File.Open(_lab["out/runs.csv"], FileMode.Open, FileAccess.Read, FileShare.None))
            Assert.Contains("runs.csv is open in another program", _lab.Run(Simple.Replace("40", "50")).Expect(0).Error);
        Assert.Equal((41, 51), (_lab.Csv("out/runs.csv").Count, _lab.Csv("out/runs.new.csv").Count));

        _lab.Run(Simple.Replace("40", "50")).Expect(0);
        Assert.False(File.Exists(_lab["out/runs.new.csv"]));
        Assert.Equal(("mine", "mine"), (File.ReadAllText(_lab["out/solvers.csv"]), File.ReadAllText(_lab["out/figures/mine.svg"])));
        Assert.EndsWith("my note", File.ReadAllText(_lab["out/summary.csv"]));
        Assert.Equal("50", _lab.Csv("out/summary.new.csv")[1]["runs"]);
    }

    public void Dispose() => _lab.Dispose();

    private Experiment Read(string yaml) => ExperimentReader.Read(_lab.Write("study.yaml", yaml), new Diagnostics(), default);

    private bool IsComplete(string folder) => JsonElement.Parse(File.ReadAllText(_lab[$"{folder}/manifest.json"])).GetProperty("complete").GetBoolean();

    private Exit RunInPlace(Experiment experiment)
    {
        using var error = new StringWriter();
        var messages = new Messages(TextWriter.Null, error, false);
        using var signals = new StopSignals(messages);
        using var invocation = new Invocation(messages, signals);
        using IHost host = SweepHost.Build(new SweepRequest([], null, null), new Threads(1), new Outputs(HasReport: false), invocation);
        bool isSound = host.Services.GetRequiredService<SweepWorker>().Sweep(new Study(experiment, new ResultFolder(_lab["out"])), default);
        return new Exit(ExitCode.Of(isSound), "", error.ToString());
    }

    private sealed class Faulty(Func<bool> fails) : Cooling
    {
        public override double Lower(double temperature, double initial, long stage) =>
            fails() ? throw new InvalidOperationException("out of order") : new LundyMeesCooling(1).Lower(temperature, initial, stage);
    }
}
