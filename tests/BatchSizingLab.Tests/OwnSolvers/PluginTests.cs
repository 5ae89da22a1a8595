using System.Runtime.InteropServices;
using BatchSizingLab.Tests.Programs;

namespace BatchSizingLab.Tests.OwnSolvers;

public sealed class PluginTests : IDisposable
{
    private const string Assembly = "BatchSizingLab.TestPlugins.dll", Allow = "--allow-programs";

    private readonly Lab _lab = new();

    public PluginTests() => _lab.CopyInPlugins();

    [Theory]
    [InlineData("", 700)]
    [InlineData(", max_evaluations: 50", 50)]
    [InlineData(", max_evaluations: 150000", 150000)]
    public void A_plugin_gets_the_streams_of_a_built_in_solver_and_the_entrys_budget_or_else_its_own(string budget, int evaluations)
    {
        _lab.Run(Study($"class: Blind{budget}", replications: 4) + $"\n  - {{type: random, max_evaluations: {evaluations}}}", "out", Allow).Expect(0);
        ILookup<string, string> runs = _lab.Csv("out/runs.csv").ToLookup(run => run["solver"], run => $"{run["m"]} {run["n"]} {run["cost"]} {run["evaluations"]} {run["evaluations_to_best"]}");
        Assert.Equal(4, runs["mine"].Count());
        Assert.Equal(runs["random"], runs["mine"]);
    }

    [Fact]
    public void Settings_reach_properties_of_each_type_and_become_columns()
    {
        _lab.Run(Study("class: OnePoint, settings: {first_value: [3, 4], half: 1.5, side: right, IsOn: true, word: [ab, '123']}"), "out", Allow).Expect(0);
        Assert.Equal(
            ["mine[first_value=3,word=ab] 3 234", "mine[first_value=3,word=123] 3 334", "mine[first_value=4,word=ab] 4 234", "mine[first_value=4,word=123] 4 334"],
            _lab.Csv("out/runs.csv").Select(run => $"{run["solver"]} {run["m"]} {run["n"]}"));
        Assert.Equal(["3", "3", "4", "4"], _lab.Csv("out/summary.csv").Select(row => row["first_value"]));
        Assert.All(_lab.Csv("out/solvers.csv"), row => Assert.Equal(("1.5", "Right"), (row["half"], row["side"])));
    }

    [Fact]
    public void A_plugin_that_overruns_its_budget_is_cut_short_and_keeps_no_state_between_runs()
    {
        _lab.Run(Study("class: BatchSizingLab.TestPlugins.Greedy, max_evaluations: 9", replications: 5), "out", Allow).Expect(0);
        Assert.Equal(Enumerable.Repeat("1 9 max_evaluations", 5), _lab.Csv("out/runs.csv").Select(run => $"{run["m"]} {run["evaluations"]} {run["stop_reason"]}"));
    }

    [Fact]
    public void The_report_promises_the_same_files_only_if_the_plugin_repeats_itself()
    {
        Lab.Batchlab("run", _lab.Write("study.yaml", Study("class: OnePoint")), "--out", _lab["out"], Allow).Expect(0);
        Assert.Contains("on any machine where your own solvers run and make the same moves", File.ReadAllText(_lab["out/report.html"]));
    }

    [Fact]
    public void A_dependency_is_copied_with_the_plugin_so_that_a_moved_folder_replays()
    {
        _lab.Run(Study("class: Dependent"), "out", Allow).Expect(0);
        Directory.Delete(_lab["bin"], recursive: true);
        Directory.Move(_lab["out"], _lab["moved"]);
        Assert.Equal(["BatchSizingLab.TestPlugins.dll", "System.IO.Hashing.dll"], Directory.GetFiles(_lab["moved/inputs"], "*.dll", SearchOption.AllDirectories).Select(Path.GetFileName).Order());

        // CRC-32's check value is 3421780262.
        Assert.Equal("63", Lab.ParseCsv(Lab.Batchlab("replay", _lab["moved"], Allow).Expect(0).Output).Single()["m"]);
    }

    /// <summary>The folder holds the starter as release 1.0.0 wrote and built it, and the runs that it made there.</summary>
    [Fact]
    public void A_plugin_built_against_an_earlier_release_loads_and_repeats_its_runs()
    {
        _lab.CopyIn(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/plugin-1.0.0"), ".");
        Exit exit = Lab.Batchlab("run", _lab["study.yaml"], "--out", _lab["out"], "--no-report", Allow).Expect(0);
        Assert.DoesNotContain("warning", exit.Error);

        string[] added = [.. _lab.Csv("out/runs.csv")[0].Keys.Except(_lab.Csv("runs.csv")[0].Keys)];
        Assert.Equal(_lab.Rows("runs.csv"), _lab.Rows("out/runs.csv", added));
    }

    /// <summary>
    /// The runtime's own compression library stands in for a package's. Other platforms get a file that cannot load.
    /// </summary>
    [Needs("Linux", "uname | grep Linux")]
    public void A_packages_native_library_is_that_of_this_platform_and_is_copied_for_a_replay()
    {
        string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        string own = $"runtimes/linux-{processor}/native/libchecksum.so";
        string[] others = ["runtimes/linux-arm/native/libchecksum.so", "runtimes/unix/native/libchecksum.so"];
        string library = RuntimeEnvironment.GetRuntimeDirectory() + "libSystem.IO.Compression.Native.so";
        _lab.Write($"bin/{own}", File.ReadAllBytes(library));
        foreach (string other in others) _lab.Write($"bin/{other}", "no library");
        string assets = string.Join(',', others.Append(own).Select(path => $$"""  "{{path}}": {"assetType": "native"} """));
        _lab.Write("bin/BatchSizingLab.TestPlugins.deps.json", $$"""
            {"runtimeTarget": {"name": "net"}, "targets": {"net": {"Checksum/1.0": {"runtimeTargets": { {{assets}} } } } } }
            """);

        _lab.Run(Study("class: Native, files: [bin/runtimes]"), "listed", Allow).Expect(0);
        _lab.Run(Study("class: Native"), "out", Allow).Expect(0);
        Directory.Delete(_lab["bin"], recursive: true);
        Assert.EndsWith(own, Directory.GetFiles(_lab["out/inputs"], "*.so", SearchOption.AllDirectories).Single());

        // CRC-32's check value is 3421780262.
        Assert.Equal("63", Lab.ParseCsv(Lab.Batchlab("replay", _lab["out"], Allow).Expect(0).Output).Single()["m"]);
    }

    [Slow]
    [Fact]
    public void A_plugin_that_hangs_or_is_too_slow_fails_at_its_timeout_and_a_longer_one_repeats_no_run()
    {
        string study = Study("class: Faulty, settings: {fault: [spins, sleeps, crawls, throws, none]}, timeout: 1.5");
        _lab.Run(study, "out", Allow).Expect(1);
        string[] errors = [.. _lab.Csv("out/runs.csv").Select(run => run["error"])];
        Assert.All(errors[..3], error => Assert.StartsWith("the plugin was stopped at its `timeout` of 1.5 s", error));
        Assert.Contains("the plugin threw FormatException", errors[3]);
        Assert.Equal("", errors[4]);

        string sound = Study("class: Faulty, settings: {fault: none}, timeout: 99");
        Assert.Contains("nothing is left to run", _lab.Run(sound, "out", Allow).Expect(0).Error);
    }

    [Theory]
    [InlineData("throws", "the plugin threw FormatException: bad")]
    [InlineData("cancels", "the plugin threw OperationCanceledException")]
    [InlineData("idles", "evaluated no point")]
    [InlineData("strays", "m is outside its bounds")]
    public void A_fault_fails_its_own_runs_alone(string fault, string message)
    {
        Exit exit = _lab.Run(Study($"class: Faulty, settings: {{fault: [{fault}, none]}}"), "out", Allow).Expect(1);
        Assert.Contains(message, exit.Error);
        Assert.DoesNotContain('\u001b', exit.Error);
        Assert.Matches($@"(?m)ERT +failed\s+─+\s+mine\[fault={fault}\] .* 1\s+mine\[fault=none\] .* 0\r?$", exit.Output);
        Assert.Equal(["failed", "ok"], _lab.Csv("out/runs.csv").Select(run => run["status"]));
    }

    [Theory]
    [InlineData("class: Blnd", "has no solver `Blnd`; did you mean `Blind`?")]
    [InlineData("max_evaluations: 5", "has more than one such solver; as `class`, choose from `MySolvers.Mine`")]
    [InlineData("class: Demanding", "needs a public constructor")]
    [InlineData("class: OnePoint, settings: {Hlf: 1}", "has no public property `Hlf` that can be set; did you mean `Half`?")]
    [InlineData("class: OnePoint, settings: {first_value: 1.5}", "`first_value` must be a whole number")]
    [InlineData("class: OnePoint, settings: {first_value: 1, FirstValue: 2}", "would be given twice")]
    [InlineData("class: OnePoint, settings: {side: up}", "must be one of `Left`, `Right`")]
    [InlineData("class: OnePoint, settings: {wait: 1}", "must be a number, bool, string or enum")]
    [InlineData("class: OnePoint, half: 1", "put it under `settings`")]
    public void A_wrong_class_or_setting_is_a_located_error(string entry, string message)
    {
        string error = _lab.Refusal(Study(entry));
        Assert.StartsWith("study.yaml:4:", error);
        Assert.Contains(message, error);
    }

    [Fact]
    public void A_missing_or_damaged_assembly_is_a_located_error()
    {
        byte[] whole = File.ReadAllBytes(_lab[$"bin/{Assembly}"]);
        foreach (int length in new[] { 3, 600, whole.Length / 3 })
        {
            _lab.Write($"bin/{Assembly}", whole[..length]);
            Assert.Contains("is no readable .NET assembly", _lab.Refusal(Study("class: Blind")));
        }

        File.Delete(_lab[$"bin/{Assembly}"]);
        Assert.Contains("build it with `dotnet build`", _lab.Refusal(Study("class: Blind")));
    }

    [Slow]
    [Fact]
    public void Only_a_command_with_the_flag_loads_any_of_its_code()
    {
        bool Loads(int code, params string[] args)
        {
            File.Delete(_lab["witness"]);
            Lab.Finish(_lab.Start("dotnet", [Lab.Tool, .. args], ("PLUGIN_WITNESS", _lab["witness"]))).Expect(code);
            return File.Exists(_lab["witness"]);
        }

        _lab.Write("study.yaml", Study("class: Mine, max_evaluations: 500, settings: {step: [0.1, 0.5]}", replications: 3));
        Assert.False(Loads(0, "check", "study.yaml"));
        Assert.False(Loads(2, "run", "study.yaml", "--out", "out"));
        Assert.False(Loads(2, "submit", "study.yaml", "--tasks", "2"));
        Assert.True(Loads(0, "run", "study.yaml", "--out", "out", "--no-report", Allow));
        Assert.False(Loads(0, "status", "out"));
        Assert.False(Loads(0, "report", "out"));
        Assert.Contains(Directory.GetFiles(_lab["out/figures"]), file => file.Contains("convergence"));
        Assert.False(Loads(2, "replay", "out", "--solver", "mine[step=0.1]"));
        Assert.True(Loads(0, "replay", "out", "--solver", "mine[step=0.1]", Allow));
    }

    [Slow]
    [Fact]
    public void The_starter_builds_and_runs_and_only_an_edit_makes_its_runs_again()
    {
        string Sweep()
        {
            _lab.Call("dotnet", "build", "mine", "--no-incremental", "--disable-build-servers").Expect(0);
            return _lab.Call("dotnet", Lab.Tool, "run", "first.yaml", "--no-report", Allow).Expect(0).Error;
        }

        Assert.Contains("dotnet build mine", _lab.Call("dotnet", Lab.Tool, "init", "first", "--plugin").Expect(0).Error);
        Assert.Contains("Made 200 runs", Sweep());
        Assert.DoesNotContain("Made", Sweep());

        _lab.Write("mine/Mine.cs", File.ReadAllText(_lab["mine/Mine.cs"]).Replace("(0, 12)", "(0, 10)"));
        Assert.Contains("Made 100 runs", Sweep());
    }

    [Theory]
    [InlineData("Moves/Step.cs", 60, true)]
    [InlineData("Moves/Step.cs", 1, false)]
    [InlineData("obj/Generated.cs", 60, false)]
    public void A_source_file_that_is_newer_than_the_assembly_is_warned_of(string source, int secondsLater, bool isWarnedOf)
    {
        _lab.Write(Path.ChangeExtension(Assembly, ".csproj"), "<Project />");
        DateTime built = File.GetLastWriteTimeUtc(_lab[$"bin/{Assembly}"]);
        File.SetLastWriteTimeUtc(_lab.Write(source, "// edited"), built.AddSeconds(secondsLater));
        string error = _lab.Run(Study("class: Blind"), "out", Allow).Expect(0).Error;
        Assert.Equal(isWarnedOf, error.Contains($"`{source}` is newer than this assembly"));
    }

    public void Dispose() => _lab.Dispose();

    private static string Study(string entry, int replications = 1) =>
        $"replications: {replications}\ninstances: [{{{Lab.Plant}}}]\nsolvers:\n  - {{name: mine, type: plugin, assembly: bin/{Assembly}, {entry}}}";
}
