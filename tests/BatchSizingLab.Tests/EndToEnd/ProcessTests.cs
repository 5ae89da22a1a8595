using System.Diagnostics;
using System.Text.Json;

namespace BatchSizingLab.Tests.EndToEnd;

public sealed class ProcessTests : IDisposable
{
    private const string Medium = $"replications: 4000\ninstances: [{{{Lab.Plant}}}]\nsolvers: [annealing, {{type: descent, max_evaluations: 500}}]";

    private readonly Lab _lab = new();

    [Slow]
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Threads_vector_width_and_locale_change_no_result(bool hasRealVariables)
    {
        _lab.Write("study.yaml", hasRealVariables ? Studies.Real : Studies.Mixed);
        (string, string)[][] machines =
        [
            [], [("DOTNET_PreferredVectorBitWidth", "512")], [("DOTNET_EnableAVX512", "0")], [("DOTNET_EnableAVX2", "0")], [("DOTNET_EnableHWIntrinsic", "0")],
            [("LC_ALL", "de_DE.UTF-8"), ("LANG", "de_DE.UTF-8")],
        ];
        var widths = new HashSet<int>();
        foreach ((int i, (string, string)[] machine) in machines.Index())
        {
            Lab.Finish(_lab.Start("dotnet", [Lab.Tool, "run", "study.yaml", "--out", $"out{i}", "--no-report", "--threads", $"{1 + i}"], machine)).Expect(0);
            Assert.Equal(_lab.Results("out0"), _lab.Results($"out{i}"));
            widths.Add(JsonElement.Parse(File.ReadAllText(_lab[$"out{i}/manifest.json"])).GetProperty("machine").GetProperty("vector_bits").GetInt32());
        }

        // Every width up to this machine's widest was really used.
        Assert.Equal(new[] { 64, 128, 256, 512 }.Where(bits => bits <= widths.Max()), widths.Order());
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(_lab["out0/runs.csv"])[..3]);
    }

    [Slow]
    [Fact]
    public void After_20_kills_at_random_moments_the_results_equal_those_of_an_unbroken_run()
    {
        var random = new Random(1);
        string study = null;
        for (int kills = 0, seeds = 1; kills < 20;)
        {
            study = $"{Medium}\nseeds: {{from: 1, to: {seeds}}}";
            using Process process = _lab.StartTool("run", _lab.Write("study.yaml", study), "--out", "out", "--no-report");

            // Half the kills come anywhere from the start; the others wait until work is under way.
            if (kills % 2 == 1) process.StandardError.ReadLine();
            if (!process.WaitForExit(random.Next(700))) process.Kill();
            process.WaitForExit();
            if (process.ExitCode == 0) seeds++;
            else kills++;
            Assert.Contains(process.ExitCode, new[] { 0, 137, -1 });
        }

        Assert.Contains("Reusing", _lab.Run(study).Expect(0).Error);
        _lab.Run(study, "unbroken").Expect(0);
        Assert.Equal(_lab.Results("unbroken"), _lab.Results());
    }

    [Slow]
    [Needs("POSIX signals", "true")]
    public void A_signal_stops_an_endless_run_or_enumeration_and_keeps_what_is_finished()
    {
        foreach ((string signal, int code, string solver) in new[] { ("TERM", 143, "{type: annealing, min_temperature: 0, max_evaluations: 1e14}"), ("INT", 130, "enumeration") })
        {
            _lab.Write("study.yaml", $"reference: exact\ninstances: [{{{Lab.Plant}, bounds: {{m: {{max: 1e9}}, n: {{max: 1e4}}}}}}]\nsolvers: [heuristic, {solver}]");

            // A test host in the background ignores SIGINT, and its children would inherit that.
            string[] reset = OperatingSystem.IsLinux() ? ["--default-signal=INT"] : [];
            Process process = _lab.Start("env", [.. reset, "dotnet", Lab.Tool, "run", "study.yaml", "--out", signal, "--threads", "8"]);
            Lab.WaitUntil(() => _lab.Journals(signal).Length > 0, "work is in the journal");
            _lab.Call("sh", "-c", $"kill -{signal} {process.Id}").Expect(0);
            Assert.Contains("run the same command again", Lab.Finish(process).Expect(code).Error);
            Assert.DoesNotContain("damaged", Lab.Batchlab("status", _lab[signal]).Expect(1).Error);
        }
    }

    [Slow]
    [Fact]
    public void Several_processes_in_one_folder_do_not_corrupt_it()
    {
        _lab.Write("study.yaml", Medium);
        string[][] options = [["--no-report"], ["--no-report"], ["--shard", "1/2"], ["--shard", "1/2"]];
        Process[] processes = [.. options.Select(option => _lab.StartTool(["run", "study.yaml", "--out", "out", .. option]))];
        Assert.All(processes, process => Lab.Finish(process).Expect(0));
        _lab.Run(Medium, "alone").Expect(0);
        Assert.Equal(_lab.Results("alone"), _lab.Results());
    }

    [Slow]
    [Needs("a private tmpfs to fill", "unshare -rm mount -t tmpfs none /tmp")]
    public void A_full_disk_is_a_clear_error_and_the_folder_resumes()
    {
        _lab.Run(Medium, "whole").Expect(0);

        // The first size ends in the journal, the second in runs.csv.
        foreach (string size in new[] { "100k", "600k" })
        {
            Directory.CreateDirectory(_lab["disk"]);
            Exit exit = _lab.Call("unshare", "-rm", "sh", "-c", $"mount -t tmpfs -o size={size} none disk && dotnet \"$0\" run study.yaml --out disk/out; code=$?; cp -r disk/out {size}; exit $code", Lab.Tool).Expect(1);
            Assert.Matches("No space left on device.*run the same command again", exit.Error);
            Assert.DoesNotContain("   at ", exit.Error);
            Assert.False(File.Exists(_lab[$"{size}/runs.csv"]));
            Assert.Contains("Reusing", _lab.Run(Medium, size).Expect(0).Error);
            Assert.Equal(_lab.Results("whole"), _lab.Results(size));
        }
    }

    [Slow]
    [Needs("a device that is always full", "test -c /dev/full")]
    public void A_log_that_cannot_be_written_is_a_warning_and_costs_no_result()
    {
        Directory.CreateDirectory(_lab["out"]);
        File.CreateSymbolicLink(_lab["out/run.log"], "/dev/full");
        Assert.Contains("run.log is incomplete", _lab.Run(Medium).Expect(0).Error);
        Assert.Equal(8000, _lab.Csv("out/runs.csv").Count);
    }

    [Slow]
    [Needs("a device that is always full", "test -c /dev/full")]
    public void A_lost_terminal_does_not_stop_the_next_experiment()
    {
        foreach (string name in new[] { "first", "second" }) _lab.Write($"{name}.yaml", $"instances: [{{{Lab.Plant}}}]\nsolvers: [exact]");
        _lab.Call("sh", "-c", "dotnet \"$0\" run first.yaml second.yaml --no-report >/dev/full 2>&1", Lab.Tool).Expect(0);
        Assert.Single(_lab.Csv("results/second/runs.csv"));
    }

    [Slow]
    [Fact]
    public void A_lack_of_memory_is_named_as_such()
    {
        // The table is about as large as the heap.
        IEnumerable<string> rows = Enumerable.Range(1, 400_000).Select(i => $"{i:D100},4e6,5e6,50,{i},1.2,1,1000");
        File.WriteAllLines(_lab["plants.csv"], rows.Prepend("name,Dp,Pp,Ap,Ai,Hp,Hi,x"));
        _lab.Write("study.yaml", "instances: [{file: plants.csv}]\nsolvers: [exact]");
        string error = Lab.Finish(_lab.Start("dotnet", [Lab.Tool, "run", "study.yaml"], ("DOTNET_GCHeapHardLimit", "0x3000000"))).Expect(1).Error;
        Assert.StartsWith("error: batchlab ran out of memory; it may use at most 50 MB here.", error);
    }

    [Slow]
    [Fact]
    public void An_experiments_name_cannot_lead_out_of_the_results_folder()
    {
        _lab.Write("work/study.yaml", $"name: ../../escape\ninstances: [{{{Lab.Plant}}}]\nsolvers: [exact]");
        Lab.Finish(_lab.StartTool("run", "work/study.yaml", "--no-report")).Expect(0);
        Assert.Equal(["results", "work"], Directory.GetFileSystemEntries(_lab.Folder).Select(Path.GetFileName).Order());
        Assert.True(File.Exists(Path.Combine(Directory.GetDirectories(_lab["results"]).Single(), "runs.csv")));
    }

    public void Dispose() => _lab.Dispose();
}
