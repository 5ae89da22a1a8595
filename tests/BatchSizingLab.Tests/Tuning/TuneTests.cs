using System.Diagnostics;
using static BatchSizingLab.Tests.Tuning.Tunings;

namespace BatchSizingLab.Tests.Tuning;

/// <summary>`batchlab tune` from end to end.</summary>
public sealed class TuneTests : IDisposable
{
    private const string Allow = "--allow-programs";

    private const string Script = """
        import json, os, sys
        for line in sys.stdin:
            run = json.loads(line)["run"]
            with open("calls.log", "a") as log:
                log.write(json.dumps([run["seed"], run["settings"], run["parameters"]]) + "\n")
            if run["settings"].get("mode") == "crash" or os.path.exists("broken"):
                sys.exit("no good")
            print(json.dumps({"evaluate": [[run["settings"].get("x", 1)]]}), flush=True)
            sys.stdin.readline()
            print('{"done": true}', flush=True)
        """;

    private const string OfProgram = """
        replications: 2
        tuning: {budget: 150}
        models: {hill: {variables: {x: {max: 40}}, profit: c - (x - 17)^2}}
        instances: [{model: hill, count: 8, c: {uniform: [500, 900]}}]
        solvers: [{name: mine, type: program, command: [python3, mine.py], settings: {x: {integer: [1, 40]}, mode: [calm, crash]}}]
        """;

    private readonly Lab _lab = new();

    [Fact]
    public void The_results_are_those_of_running_the_pasted_winner_on_the_held_out_instances()
    {
        Exit tuned = _lab.Tune(Study(Annealer + ", heuristic")).Expect(0);
        Assert.StartsWith("== The tuned solvers on held-out instances ==", tuned.Output);
        Assert.Equal(["sa", "sa-default", "heuristic"], _lab.Csv("out/summary.csv").Select(row => row["solver"]));
        Assert.Equal(120, _lab.Csv("out/tuning.csv").Sum(row => int.Parse(row["runs"])));

        string[] heldOut = [.. _lab.Csv("out/instances.csv").Select(row => row["instance"])];
        Assert.Equal(6, heldOut.Length);
        _lab.Run($"replications: 2\ninstances: [{Plants}]\n{File.ReadAllText(_lab["out/tuned.yaml"])}", "pasted").Expect(0);
        Assert.Equal(RunsOfWinner("pasted"), RunsOfWinner("out"));

        IEnumerable<string> RunsOfWinner(string folder) => _lab.Csv($"{folder}/runs.csv")
            .Where(run => run["solver"] == "sa" && heldOut.Contains(run["instance"]))
            .Select(run => $"{run["instance"]} {run["replication"]} {run["cost"]} {run["evaluations_to_best"]}");
    }

    /// <summary>A folder stores only runs, so its winners are lost if the search ever proposes other candidates.</summary>
    [Fact]
    public void The_split_and_the_search_are_those_that_stored_tunings_were_made_with()
    {
        _lab.Tune(Study(tuning: "budget: 400")).Expect(0);
        Assert.Equal("3 4 5 8 9 12", string.Join(' ', _lab.Csv("out/instances.csv").Select(row => row["instance"]["plant-".Length..])));
        Assert.Equal(132, _lab.Csv("out/tuning.csv").Count);
        Assert.Contains("rho: 0.560447}\n    neighborhood: box\n    range: 85\n", File.ReadAllText(_lab["out/tuned.yaml"]));
    }

    [Slow]
    [Fact]
    public void Threads_and_vector_width_change_nothing_and_a_second_tune_runs_nothing()
    {
        string study = Study(Annealer + ", " + Annealer.Replace("name: sa", "name: twin") + ", {type: genetic, max_evaluations: 200, population: {integer: [2, 9]}, elite: [1, 4]}");
        Assert.Contains("Made 240 training runs", _lab.Tune(study, "out", "--threads", "1").Expect(0).Error);
        Lab.Finish(_lab.Start("dotnet", [Lab.Tool, "tune", "study.yaml", "--out", "other", "--no-report", "--threads", "7"], ("DOTNET_EnableHWIntrinsic", "0"))).Expect(0);
        Assert.Equal(_lab.Training("out"), _lab.Training("other"));
        Assert.Contains(_lab.Csv("out/tuning.csv"), row => row["standing"] == "invalid" && row["runs"] == "0");

        string[] journals = _lab.Journals();
        Assert.Contains("nothing is left to run", _lab.Tune(study).Expect(0).Error);
        Assert.Equal(journals, _lab.Journals());
        Assert.Equal(_lab.Training("other"), _lab.Training("out"));
    }

    [Slow]
    [Fact]
    public void After_a_kill_the_folder_opens_half_way_and_the_tuning_ends_as_an_unbroken_one()
    {
        string study = Study(Annealer.Replace("400", "200000, min_temperature: 0"), "budget: 1000");
        _lab.Write("study.yaml", study);
        using (Process process = _lab.StartTool("tune", "study.yaml", "--out", "out", "--no-report", "--threads", "1"))
        {
            // The first journal is that of the proofs.
            Lab.WaitUntil(() => _lab.Journals().Count(path => new FileInfo(path).Length > 0) == 2, "training runs are stored");
            process.Kill();
            process.WaitForExit();
        }

        Directory.Move(_lab["out"], _lab["moved"]);
        Assert.Matches(@"PARTIAL\s+Training: the tuning of sa has made [1-9]\d* of its 1,000 runs", Lab.Batchlab("status", _lab["moved"]).Expect(1).Output);
        Assert.Contains("PARTIAL RESULTS: the tuning of sa", Lab.Batchlab("report", _lab["moved"]).Expect(1).Error);
        Assert.NotEmpty(_lab.Csv("moved/tuning.csv"));
        Assert.False(File.Exists(_lab["moved/tuned.yaml"]));
        Assert.DoesNotContain("The settings were tuned", File.ReadAllText(_lab["moved/report.html"]));
        Assert.Contains("has no winner to replay yet", Lab.Batchlab("replay", _lab["moved"], "--solver", "sa").Expect(2).Error);

        Assert.Contains("Reusing", _lab.Tune(study, "moved").Expect(0).Error);
        _lab.Tune(study, "unbroken").Expect(0);
        Assert.Equal(_lab.Training("unbroken"), _lab.Training("moved"));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("best-known")]
    public void No_value_of_a_held_out_instance_reaches_the_training(string reference)
    {
        string Instances(Func<int, int> orderCost) => string.Join(", ", Enumerable.Range(0, 10).Select(i =>
            $"{{name: p{i}, {Lab.Plant.Replace("3000", $"[{orderCost(i)}, {orderCost(i) + 1}]")}}}"));
        string Tuned(Func<int, int> orderCost, string folder)
        {
            _lab.Tune($"reference: {reference}\n" + Study(instances: Instances(orderCost)), folder).Expect(0);
            return _lab.Training(folder);
        }

        string first = Tuned(i => 100 + 400 * i, "out");
        ILookup<string, string> heldOut = _lab.Csv("out/instances.csv").ToLookup(row => row["base_instance"], row => row["instance"]);
        Assert.Equal([2, 2, 2, 2, 2], heldOut.Select(variants => variants.Count()));
        Assert.Equal(first, Tuned(i => (heldOut.Contains($"p{i}") ? 9000 : 100) + 400 * i, "test changed"));
        Assert.NotEqual(first, Tuned(i => (heldOut.Contains($"p{i}") ? 100 : 9000) + 400 * i, "training changed"));
    }

    [Fact]
    public void Copies_of_an_instance_and_rows_of_one_base_stay_on_one_side_under_every_seed()
    {
        _lab.Write("t.csv", "name,base_instance,order_cost\na1,a,1\na2,a,2\nb,b,3\nc,c,4\nd,d,5\ncopy,e,3\n");
        var splits = new HashSet<string>();
        for (int seed = 1; seed <= 12; seed++)
        {
            var tested = _lab.Read(Study(tuning: $"seed: {seed}", instances: $"{{file: t.csv, {Lab.Plant.Replace("order_cost: 3000, ", "")}}}")).Tuning.Split.Tested();
            string[] names = [.. tested.All().Select(instance => instance.Name)];
            Assert.Equal(names.Contains("a1"), names.Contains("a2"));
            Assert.Equal(names.Contains("b"), names.Contains("copy"));
            Assert.Equal(2, names.Except(["a2", "copy"]).Count());
            splits.Add(string.Join(' ', names));
        }

        Assert.True(splits.Count > 2);
    }

    [Fact]
    public void A_moved_folder_reports_and_replays_and_a_later_run_leaves_no_tuning_files()
    {
        string swept = Plants.Replace("name: plant", "name: plant, sensitivity: true, purchasing: [runs-per-order, lot-for-lot], baseline: {purchasing: lot-for-lot}");
        _lab.Tune(Study(instances: swept)).Expect(0);
        string training = _lab.Training();
        Assert.Equal(6, _lab.Csv("out/savings.csv").Count);
        Directory.Move(_lab["out"], _lab["moved"]);

        Assert.Contains("complete", Lab.Batchlab("status", _lab["moved"]).Expect(0).Output);
        Lab.Batchlab("report", _lab["moved"]).Expect(0);
        Assert.Equal(training, _lab.Training("moved"));
        Assert.Contains("batchlab tune inputs/", File.ReadAllText(_lab["moved/report.html"]));
        Assert.Contains("{tab:tuning-test}", File.ReadAllText(_lab["moved/tables.tex"]).Split(@"\end{table")[0]);

        Dictionary<string, string> run = _lab.Csv("moved/runs.csv").First(row => row["solver"] == "sa");
        string steps = Lab.Batchlab("replay", _lab["moved"], "--solver", "sa", "--instance", run["instance"]).Expect(0).Output;
        Assert.Equal(run["cost"], Lab.ParseCsv(steps)[^1]["best_cost"]);

        string[] heldOut = [.. _lab.Csv("moved/instances.csv").Select(row => row["instance"])];
        string trained = Enumerable.Range(1, 12).Select(number => $"plant-{number}[purchasing=lot-for-lot]").Except(heldOut).First();
        Assert.Contains("is a training instance", Lab.Batchlab("replay", _lab["moved"], "--solver", "sa", "--instance", trained).Expect(2).Error);

        _lab.Run(Study("heuristic"), "moved").Expect(0);
        Assert.Empty(Directory.GetFiles(_lab["moved"], "tun*").Concat(Directory.GetFiles(_lab["moved/figures"])));
    }

    [Theory]
    [InlineData]
    [InlineData("--shard", "1/1")]
    public void Running_the_pasted_winner_in_the_tunings_folder_says_how_to_get_the_tuning_back(params string[] options)
    {
        _lab.Tune(Study()).Expect(0);
        string training = _lab.Training();
        string pasted = $"replications: 2\ninstances: [{Plants}]\n{File.ReadAllText(_lab["out/tuned.yaml"])}";
        string warning = _lab.Run(pasted, "out", options).Expect(0).Error;
        Assert.Contains("replaces the results of a tuning", warning);
        Assert.DoesNotContain("replaces", _lab.Run(pasted).Expect(0).Error);

        string[] wayBack = warning.Split('`').Single(part => part.StartsWith("batchlab tune", StringComparison.Ordinal)).Split(' ');
        Assert.Contains("the winners stand", Lab.Batchlab([.. wayBack[1..], "--no-report"]).Expect(0).Error);
        Assert.Equal(training, _lab.Training());
    }

    [Slow]
    [Fact]
    public void With_nothing_held_out_every_medium_says_so()
    {
        string console = Lab.Batchlab("tune", _lab.Write("study.yaml", Study(tuning: "budget: 40, held_out: 0")), "--out", _lab["out"]).Expect(0).Output;
        Assert.Equal(12, _lab.Csv("out/instances.csv").Count);
        foreach (string text in new[] { "report.html", "tables.tex", "tuned.yaml" }.Select(file => File.ReadAllText(_lab[$"out/{file}"])).Append(console))
        {
            Assert.Contains("the same instances that the settings were tuned on", text);
            Assert.DoesNotContain("held-out", text);
        }
    }

    [Fact]
    public void A_solver_without_randomness_says_when_it_has_nothing_left_to_try()
    {
        string output = _lab.Tune(Study("{type: exact, max_boxes: {integer: [1, 3]}}")).Expect(0).Output;
        Assert.Contains("chosen from 3 candidates in 18 training runs", output);
        Assert.Contains("less than the budget of 120", output);
    }

    [Slow]
    [Needs("Python", "python3 --version")]
    public void A_program_is_tuned_past_its_crashes_and_only_tune_starts_it()
    {
        _lab.Write("mine.py", Script);
        Assert.Contains("the solver `mine` would start python3 mine.py", _lab.Tune(OfProgram).Expect(2).Error);
        Assert.False(File.Exists(_lab["calls.log"]));

        Exit tuned = _lab.Tune(OfProgram, "out", Allow).Expect(0);
        Assert.Contains("mine has a mean gap of 0%", tuned.Output);
        Assert.Contains("Further failures of `mine` are only in tuning.csv", tuned.Error);
        Assert.Contains("settings: {x: 17, mode: calm}", File.ReadAllText(_lab["out/tuned.yaml"]));
        Assert.All(_lab.Csv("out/tuning.csv"), row => Assert.Equal(row["mode"] == "crash" ? row["runs"] : "0", row["failed"]));

        // A process that has made a run may exit, so a crash in one is tried again in a new one.
        string[] calls = File.ReadAllLines(_lab["calls.log"]);
        Assert.Equal(150 + 16, calls.Distinct().Count());
        Assert.All(calls.CountBy(call => call).Where(call => call.Value > 1), call => Assert.Contains("crash", call.Key));

        Lab.Batchlab("status", _lab["out"]).Expect(0);
        Lab.Batchlab("report", _lab["out"]).Expect(0);
        _lab.Tune(OfProgram, "out", Allow).Expect(0);
        Assert.Equal(calls, File.ReadAllLines(_lab["calls.log"]));
    }

    [Slow]
    [Needs("Python", "python3 --version")]
    public void A_program_with_no_defaults_is_tested_without_one_and_its_results_are_complete()
    {
        _lab.Write("mine.py", Script.Replace(""".get("x", 1)""", """["x"]"""));
        string study = OfProgram.Replace("150", "30").Replace(", mode: [calm, crash]", "");
        Assert.Matches("There is no mine-default to compare with.*KeyError: 'x'", _lab.Tune(study, "out", Allow).Expect(0).Output);
        Assert.Equal(["mine"], _lab.Csv("out/summary.csv").Select(row => row["solver"]));

        string[] calls = File.ReadAllLines(_lab["calls.log"]);
        Lab.Batchlab("status", _lab["out"]).Expect(0);
        Assert.Contains("There is no mine-default", Lab.Batchlab("report", _lab["out"]).Expect(0).Output);
        _lab.Tune(study, "out", Allow).Expect(0);
        Assert.Equal(calls, File.ReadAllLines(_lab["calls.log"]));
        Assert.False(File.Exists(_lab["out/PARTIAL.txt"]));
    }

    [Slow]
    [Needs("Python", "python3 --version")]
    public void A_failed_candidate_is_told_of_with_its_settings()
    {
        _lab.Write("mine.py", Script);
        string error = _lab.Tune(OfProgram.Replace("150", "30"), "out", Allow).Expect(0).Error;
        Assert.Matches(@"error: mine \(candidate \d+\) with x=\d+, mode=crash, max_evaluations=100000 on \S+ failed", error);
    }

    [Slow]
    [Needs("Python", "python3 --version")]
    public void An_edit_half_way_stops_the_tuning_and_once_undone_has_changed_no_winner()
    {
        // While the file `edit` is there, a crash also edits the script, as its author might on seeing one.
        string script = Script.Replace("sys.exit(", "os.path.exists('edit') and open('mine.py', 'a').write('#'); sys.exit(");
        string study = OfProgram.Replace("150", "30");
        _lab.Write("mine.py", script);
        _lab.Write("edit", "");
        Assert.Contains("the tuning has stopped: `mine.py` has changed", _lab.Tune(study, "out", Allow, "--threads", "2").Expect(1).Error);
        Assert.False(File.Exists(_lab["out/tuned.yaml"]));

        File.Delete(_lab["edit"]);
        _lab.Write("mine.py", script);
        _lab.Tune(study, "out", Allow).Expect(0);
        _lab.Tune(study, "unbroken", Allow).Expect(0);
        Assert.Equal(_lab.Training("unbroken"), _lab.Training("out"));

        string misspelt = study.Replace("python3", "pyhton3");
        Assert.Contains("the tuning has stopped: the program `pyhton3` was not found", _lab.Tune(misspelt, "misspelt", Allow).Expect(1).Error);
    }

    [Slow]
    [Needs("Python", "python3 --version")]
    public void A_program_that_always_fails_stops_the_tuning_and_is_tried_again_once_fixed()
    {
        _lab.Write("mine.py", Script);
        _lab.Write("broken", "");
        string study = OfProgram.Replace("150", "30");
        Assert.Contains("runs all failed", _lab.Tune(study, "out", Allow).Expect(1).Error);
        Assert.False(File.Exists(_lab["out/tuned.yaml"]));
        Assert.DoesNotContain("{}", File.ReadAllText(_lab["calls.log"]));

        File.Delete(_lab["broken"]);
        _lab.Tune(study, "out", Allow).Expect(0);
        _lab.Tune(study, "sound", Allow).Expect(0);
        Assert.Equal(_lab.Training("sound"), _lab.Training("out"));
        Lab.Batchlab("report", _lab["out"]).Expect(0);
        Assert.Equal(_lab.Training("sound"), _lab.Training("out"));
    }

    public void Dispose() => _lab.Dispose();
}
