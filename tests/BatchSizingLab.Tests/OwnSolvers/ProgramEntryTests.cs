using System.Text.Json.Nodes;
using BatchSizingLab.Definitions;
using BatchSizingLab.Results;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tests.OwnSolvers;

/// <summary>A program's entry in the experiment file: its permission, settings and files.</summary>
public sealed class ProgramEntryTests : IDisposable
{
    private const string Allow = "--allow-programs", Python = "Python", Probe = "python3 --version";

    /// <summary>Notes each run's settings, and evaluates the point that its module gives.</summary>
    private const string Script = """
        import json, os, sys
        from helper import POINT
        for line in sys.stdin:
            with open("seen.txt", "a") as seen:
                print(json.dumps(json.loads(line)["run"]["settings"]), file=seen)
            print(json.dumps({"evaluate": [POINT]}), flush=True)
            sys.stdin.readline()
            print('{"done": true}', flush=True)
        """;

    private readonly Lab _lab = new();

    public ProgramEntryTests()
    {
        _lab.Write("mine.py", Script);
        _lab.Write("helper.py", "POINT = [14, 11]");
    }

    [Needs(Python, Probe)]
    public void No_command_starts_a_program_without_the_flag()
    {
        string study = _lab.Write("study.yaml", Study("command: [python3, mine.py, 'two words']"));
        string[][] refused = [["run", study, "--out", _lab["out"]], ["run", study, "--out", _lab["out"], "--shard", "1/2"], ["submit", study, "--tasks", "2", "--out", _lab["out"]]];
        foreach (string[] command in refused)
            Assert.Matches($"study.yaml:4: the solver `mine` would start python3 mine.py 'two words' in {_lab.Folder}\n.*add {Allow}", Lab.Batchlab(command).Expect(2).Error);
        Lab.Batchlab("check", study).Expect(0);
        Assert.False(Directory.Exists(_lab["out"]));
        Assert.Empty(Seen());

        Lab.Batchlab("run", study, "--out", _lab["out"], Allow).Expect(0);
        File.Delete(_lab["seen.txt"]);
        Lab.Batchlab("status", _lab["out"]).Expect(0);
        Lab.Batchlab("report", _lab["out"]).Expect(0);
        Lab.Batchlab("replay", _lab["out"], "--solver", "heuristic").Expect(0);
        Assert.Contains("would start python3 mine.py", Lab.Batchlab("replay", _lab["out"], "--solver", "mine").Expect(2).Error);
        Assert.Empty(Directory.GetFiles(_lab.Folder, "seen.txt", SearchOption.AllDirectories));
    }

    [Needs(Python, Probe)]
    public void Settings_sweep_and_arrive_as_typed_with_those_of_a_choice_only_under_it()
    {
        const string Settings = "{size: 2e3, F: 0.5, f: 25%, quoted: '7', on: True, move: 2-opt, mix: [{type: blend, alpha: {from: 1, to: 2}}, Blend, 3]}";
        _lab.Run(Study($"command: [python3, mine.py], settings: {Settings}"), "out", Allow, "--threads", "1").Expect(0);

        const string Common = """{"size": 2000, "F": 0.5, "f": 0.25, "quoted": "7", "on": true, "move": "2-opt", "mix": """;
        string[] expected = ["3}", "\"Blend\"}", "\"blend\", \"alpha\": 1}", "\"blend\", \"alpha\": 2}"];
        Assert.Equal(expected.Select(end => Common + end).Order(StringComparer.Ordinal), Seen().Order(StringComparer.Ordinal));
        Assert.Equal(
            ["mine[mix=blend,alpha=1] blend 1", "mine[mix=blend,alpha=2] blend 2", "mine[mix=Blend] Blend ", "mine[mix=3] 3 ", "heuristic  "],
            _lab.Csv("out/runs.csv").Select(run => $"{run["solver"]} {run["mix"]} {run["alpha"]}"));
    }

    [Needs(Python, Probe)]
    public void A_setting_shares_the_column_of_a_built_in_one_and_gives_way_to_any_other()
    {
        string study = Study("command: [python3, mine.py], settings: {population: 20, cost: [1, 2], m: [3, 4], ert: [5, 6]}") + "\n  - {type: genetic, max_evaluations: 200}";
        _lab.Run(study, "out", Allow).Expect(0);
        Dictionary<string, string> first = _lab.Csv("out/runs.csv")[0];
        Assert.Equal(["20", "1", "3", "14"], new[] { "population", "solver.cost", "solver.m", "m" }.Select(column => first[column]));
        Assert.Equal("50", _lab.Csv("out/solvers.csv")[^1]["population"]);

        IEnumerable<string> columns = new[] { "summary", "summary_by_instance", "solvers" }.SelectMany(table => _lab.Csv($"out/{table}.csv")[0].Keys);
        IEnumerable<string> settings = BatchSizingLab.Definitions.Keys.SolverKeys.Newer.Select(key => key.Name);
        Assert.Equal(["solver.cost", "solver.m", "solver.ert"], columns.Except(ColumnNames.Ours).Except(ColumnNames.BesideSettings).Except(settings));
    }

    [Needs(Python, Probe)]
    public void A_settings_name_is_in_the_name_of_its_chart_only_if_it_is_plain()
    {
        _lab.Write("mine.py", Script.Replace("[POINT]", "[[*json.loads(line)['run']['settings'].values(), 11]]"));
        string[] names = ["size", "Q/D", "a\"<b>", "F", new string('x', 300)];
        IEnumerable<string> entries = names.Select((name, i) => $"{{name: s{i}, type: program, command: [python3, mine.py], settings: {{'{name}': [5, 14]}}}}");
        _lab.Run($"replications: 1\ninstances: [{{{Lab.Plant}}}]\nsolvers: [{string.Join(", ", entries)}]", "out", Allow).Expect(0);
        Lab.Batchlab("report", _lab["out"]).Expect(0);

        Assert.Equal(
            ["solver1-size-gap.svg", "solver2-setting1-gap.svg", "solver3-setting1-gap.svg", "solver4-setting1-gap.svg", "solver5-setting1-gap.svg"],
            Directory.GetFiles(_lab["out/figures"], "solver*-gap.svg").Select(Path.GetFileName).Order());
        Assert.DoesNotContain("<b>", File.ReadAllText(_lab["out/report.html"]));
    }

    [Slow]
    [Needs(Python, Probe)]
    public void Editing_a_named_imported_or_listed_file_makes_its_runs_again_and_no_other_edit_does()
    {
        string study = Study("command: [python3, mine.py, --table=data/a.txt], files: [lib, 'data/*.csv']");
        string[] own = ["mine.py", "helper.py", "data/a.txt", "data/b.csv", "lib/deep/c"];
        string[] others = ["unused.py", "data/d.txt", "lib/__pycache__/e", "lib/.hidden"];
        foreach (string file in own.Concat(others).Where(file => !File.Exists(_lab[file]))) _lab.Write(file, "#");
        _lab.Run(study, "out", Allow).Expect(0);

        foreach (string file in own.Concat(others))
        {
            File.AppendAllText(_lab[file], "\n# edited");
            Assert.True(own.Contains(file) == _lab.Run(study, "out", Allow).Expect(0).Error.Contains("Made 1 run "), file);
        }

        Assert.DoesNotContain("Made", _lab.Run(study.Replace("files:", "timeout: 50, files:"), "out", Allow).Expect(0).Error);
        Assert.Subset(JsonNode.Parse(File.ReadAllText(_lab["out/manifest.json"]))["inputs"].AsArray().Select(input => (string)input["file"]).ToHashSet(), own.ToHashSet());
    }

    [Theory]
    [InlineData("try: import helper\nexcept ImportError: pass")]
    [InlineData("if True: from helper import POINT")]
    [InlineData("import json, \\\n    helper")]
    [InlineData("from helper \\\r\n    import POINT")]
    [InlineData("from helper import(POINT)")]
    [InlineData("# in C:\\code\\\nimport helper")]
    public void An_imported_module_is_an_input_however_the_statement_is_laid_out(string source)
    {
        _lab.Write("mine.py", source);
        string study = _lab.Write("study.yaml", Study("command: [python3, mine.py]"));
        Experiment experiment = ExperimentReader.Read(study, new Diagnostics(), CancellationToken.None);
        Assert.Equal(["helper.py", "mine.py"], experiment.Solvers[0].Settings.Code.Files.Select(file => file.Written));
    }

    [Slow]
    [Needs(Python, Probe)]
    public void A_moved_folder_replays_from_its_copies_wherever_the_originals_were()
    {
        _lab.Write("shared/mine.py", Script);
        _lab.Write("shared/helper.py", "POINT = [3, 4]");
        _lab.Write("work/code/mine.py", Script);
        _lab.Write("work/code/helper/__init__.py", "from .inner import (\n  POINT)");
        _lab.Write("work/code/helper/inner.py", "POINT = [5, 6]");
        _lab.WriteProgram("launch", "exec python3 code/mine.py");
        File.Move(_lab["bin/launch"], _lab["work/launch"]);
        string study = _lab.Write("work/study.yaml", $$"""
            replications: 1
            instances: [{{{Lab.Plant}}}]
            solvers:
              - {name: above, type: program, command: [python3, ../shared/mine.py]}
              - {name: absolute, type: program, command: [python3, '{{_lab["mine.py"]}}']}
              - {name: script, type: program, command: ./launch, files: code/mine.py}
            """);
        Lab.Batchlab("run", study, "--out", _lab["out"], "--no-report", Allow).Expect(0);
        string[] results = _lab.Results();

        foreach (string folder in new[] { "work", "shared" }) Directory.Delete(_lab[folder], recursive: true);
        _lab.Write("helper.py", "POINT = [1, 1]");
        Directory.Move(_lab["out"], _lab["moved"]);
        Assert.Equal(
            ["3", "14", "5"],
            new[] { "above", "absolute", "script" }.Select(solver => Lab.ParseCsv(Lab.Batchlab("replay", _lab["moved"], "--solver", solver, Allow).Expect(0).Output).Single()["m"]));

        // The replays have written files beside the copies.
        Lab.Batchlab("report", _lab["moved"], "--no-report").Expect(0);
        Assert.Equal(results, _lab.Results("moved"));
    }

    [Needs(Python, Probe)]
    public void A_program_is_not_started_again_once_it_has_been_edited()
    {
        _lab.Write("mine.py", "import helper\nopen('helper.py', 'a').write('\\n')\nraise SystemExit(3)");
        _lab.Run(Study("command: [python3, mine.py]").Replace("replications: 1", "replications: 2"), "out", Allow, "--threads", "1").Expect(1);
        Assert.Contains("`helper.py` has changed since the experiment was read", _lab.Csv("out/runs.csv")[1]["error"]);
    }

    [Needs(Python, Probe)]
    public void An_environments_interpreter_is_not_copied_and_submit_asks_for_its_full_path()
    {
        _lab.Call("python3", "-m", "venv", "--without-pip", "env").Expect(0);
        _lab.Run(Study("command: [env/bin/python, -m, mine]"), "out", Allow).Expect(0);
        string[] copies = Directory.GetFiles(Directory.GetDirectories(_lab["out/inputs"]).Single(), "*", SearchOption.AllDirectories);
        Assert.Equal(["helper.py", "mine.py"], copies.Select(Path.GetFileName).Where(name => name.Contains("py")).Order());
        Assert.Contains("give its full path", Lab.Batchlab("submit", _lab["study.yaml"], "--tasks", "2", "--dry-run", Allow).Expect(2).Error);
    }

    [Theory]
    [InlineData("timeout: 5", "`command` is missing")]
    [InlineData("command: python3 mine.py", "list its words, as in `[python3, mine.py]`")]
    [InlineData("command: ['']", "must begin with the program")]
    [InlineData("command: [python3, [a]]", "must be a list of text")]
    [InlineData("command: [a], files: [helpr.py]", "did you mean `helper.py`?")]
    [InlineData("command: [a], files: ['*.jl']", "no file matches `*.jl`")]
    [InlineData("command: [a], files: [.]", "holds the experiment file")]
    [InlineData("command: [a], timeout: 0", "`timeout` must be a number")]
    [InlineData("command: [a], settings: [1]", "must be a map")]
    [InlineData("command: [a], settings: {x: }", "`x` has no value")]
    [InlineData("command: [a], settings: {x: [[1, 2]]}", "`x` takes a single value")]
    [InlineData("command: [a], settings: {x: [a, a]}", "lists a twice")]
    [InlineData("command: [a], settings: {x: 1, x: 2}", "twice")]
    [InlineData("command: [a], settings: {x: 1, y: {type: z, x: 2}}", "`x` would be given twice")]
    [InlineData("command: [a], settings: {max_evaluations: 5}", "put it beside `settings`")]
    [InlineData("command: [a], population: 5", "put it under `settings`")]
    public void A_wrong_entry_is_a_located_error(string entry, string message)
    {
        string error = _lab.Refusal(Study(entry));
        Assert.StartsWith("study.yaml:4:", error);
        Assert.Contains(message, error);
    }

    [Fact]
    public void A_script_that_is_not_there_is_warned_of_and_a_device_is_not_read()
    {
        Assert.Contains("there is no file `mien.py`", Lab.Batchlab("check", _lab.Write("study.yaml", Study("command: [python3, mien.py]"))).Expect(0).Error);
        Assert.Equal("", Lab.Batchlab("check", _lab.Write("study.yaml", Study("command: [python3, mine.py, /dev/zero, /dev/stdin]"))).Expect(0).Error);
    }

    [Slow]
    [Needs("Python with SciPy", "/usr/bin/python3 -c 'import scipy'")]
    public void The_Python_starters_run_and_init_overwrites_nothing()
    {
        foreach (string start in new[] { "program", "scipy" })
        {
            string study = _lab[$"new/{start}.yaml"];
            Assert.Contains(Allow, Lab.Batchlab("init", study, $"--{start}").Expect(0).Error);
            File.WriteAllText(study, File.ReadAllText(study).Replace("[python3,", "[/usr/bin/python3,").Replace("replications: 5", "replications: 1"));
            Lab.Batchlab("run", study, "--out", _lab[start], "--no-report", Allow).Expect(0);
            Assert.InRange(double.Parse(_lab.Csv($"{start}/summary.csv")[0]["median_gap_percent"]), 0, 1);
        }

        _lab.Write("new/mine.py", "my own");
        Assert.Contains("mine.py differs", Lab.Batchlab("init", _lab["new/third"], "--program").Expect(0).Error);
        Assert.Equal("my own", File.ReadAllText(_lab["new/mine.py"]));
        Assert.Contains("give one of them", Lab.Batchlab("init", _lab["fourth"], "--program", "--formula").Expect(2).Error);
    }

    [Theory]
    [InlineData("run.settings.get('sigma', 1)", "sigam: 2", "`sigam`, so this setting may have no effect; did you mean `sigma`?")]
    [InlineData("given.get('sigma', 1)", "Sigma: {uniform: [1, 2]}", "did you mean `sigma`?")]
    [InlineData("run.settings['population']", "pop: [2, 3]", "`pop`, so this setting may have no effect; if another")]
    [InlineData("run['settings']['mode']", "mode: [{type: wide, width: 2}]", "`width`")]
    [InlineData("run.settings.get('sigma', 1)", "sigma: 2", "")]
    [InlineData("optimize(**run.settings)", "sigma: 2", "")]
    [InlineData("run.settings['sigma'] \0 compiled", "sigam: 2", "")]
    public void A_setting_that_the_script_does_not_read_is_warned_of(string code, string settings, string warning)
    {
        _lab.Write("mine.py", code);
        string study = "tuning: {held_out: 0}\n" + Study($"command: [python3, mine.py], settings: {{{settings}}}");
        string error = Lab.Batchlab("check", _lab.Write("study.yaml", study)).Expect(0).Error;
        Assert.Equal(warning.Length == 0 ? 0 : 1, error.Split('\n').Count(line => line.Contains("may have no effect")));
        Assert.Contains(warning, error);
    }

    public void Dispose() => _lab.Dispose();

    private static string Study(string entry) => $"replications: 1\ninstances: [{{{Lab.Plant}}}]\nsolvers:\n  - {{name: mine, type: program, {entry}}}\n  - heuristic";

    private string[] Seen() => File.Exists(_lab["seen.txt"]) ? File.ReadAllLines(_lab["seen.txt"]) : [];
}
