using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;
using BatchSizingLab.Journal;
using BatchSizingLab.Storage;

namespace BatchSizingLab.Tests.EndToEnd;

/// <summary>A result folder that other programs and machines use too. .ci/other-systems tries held files under Windows' rules.</summary>
public sealed class SharedFolderTests : IDisposable
{
    private const string First = $"name: first\ninstances: [{{{Lab.Plant}}}]\nsolvers: [exact]";
    private const string Second = $"name: second\ninstances: [{{{Lab.Plant}}}]\nsolvers: [exact, heuristic]";

    private readonly Lab _lab = new();

    [Fact]
    public void A_step_on_a_held_file_is_tried_again_until_the_file_is_free()
    {
        string path = _lab.Write("held.csv", "text");
        using FileStream holder = Hold("held.csv");
        int tries = 0;
        string text = HeldFile.Open(path, () =>
        {
            if (++tries == 2) holder.Dispose();
            return File.ReadAllText(path);
        });
        Assert.Equal(("text", 2), (text, tries));
    }

    [Slow]
    [Fact]
    public void A_move_that_stays_denied_is_an_error_that_names_the_file()
    {
        int tries = 0;
        var error = Assert.Throws<HeldFileException>(() => HeldFile.Change("runs.csv", () => throw new UnauthorizedAccessException($"denial {++tries}")));
        Assert.StartsWith("runs.csv is open in another program", error.Message);
        Assert.True(tries > 1);
    }

    [Slow]
    [Fact]
    public void The_manifest_names_a_held_file_that_is_out_of_date()
    {
        _lab.Run(First).Expect(0);
        Assert.Empty(Manifest().GetProperty("written_beside").EnumerateObject());
        using (Hold("out/runs.csv")) Assert.Contains("runs.csv is open in another program", _lab.Run(Second).Expect(0).Error);
        Assert.Equal("runs.new.csv", Manifest().GetProperty("written_beside").GetProperty("runs.csv").GetString());
    }

    [Slow]
    [Needs("a system that renames open files", "true")]
    public void A_held_manifest_does_not_go_on_vouching_for_the_folder()
    {
        _lab.Run(First).Expect(0);
        using (Hold("out/manifest.json")) Assert.Contains("manifest.json is open in another program", _lab.Run(Second).Expect(0).Error);
        Assert.Equal("second", Manifest().GetProperty("name").GetString());
    }

    [Fact]
    public void A_read_only_file_is_kept_and_the_new_one_goes_beside_it()
    {
        _lab.RunWithReport(First);
        string before = File.ReadAllText(_lab["out/runs.csv"]);
        FileInfo[] kept = [new(_lab["out/runs.csv"]), new(_lab["out/report.html"])];
        foreach (FileInfo file in kept) file.IsReadOnly = true;

        string warnings = _lab.Run(Second).Expect(0).Error;
        foreach (FileInfo file in kept) file.IsReadOnly = false;

        Assert.Contains("runs.csv is read-only, so the new one is", warnings);
        Assert.Contains("report.html is no part of these results, but stays because it is read-only", warnings);
        Assert.Equal(before, File.ReadAllText(_lab["out/runs.csv"]));
        Assert.NotEqual(before, File.ReadAllText(_lab["out/runs.new.csv"]));
    }

    [Fact]
    public void An_edited_manifest_is_kept_under_another_name()
    {
        _lab.Run(First).Expect(0);
        File.AppendAllText(_lab["out/manifest.json"], "my note");
        Assert.Contains("manifest.old.json", _lab.Run(Second).Expect(0).Error);
        Assert.Equal("second", Manifest().GetProperty("name").GetString());
        Assert.EndsWith("my note", File.ReadAllText(_lab["out/manifest.old.json"]));
    }

    [Fact]
    public void Another_programs_manifest_keeps_its_name()
    {
        _lab.Write("out/manifest.json", """{"name": "my site"}""");
        Assert.Contains("manifest.new.json", _lab.Run(First).Expect(0).Error);
        Assert.Equal("my site", Manifest().GetProperty("name").GetString());
    }

    [Needs("a system that cannot tell whether Excel has a file", "true")]
    public void A_spreadsheets_mark_is_named_wherever_it_keeps_a_file()
    {
        _lab.Run(First).Expect(0);
        Lab.Batchlab("report", _lab["out"]).Expect(0);
        foreach (string name in new[] { "~$results.xlsx", ".~lock.results.xlsx#" })
        {
            string mark = _lab.Write($"out/{name}", "");
            Assert.Contains($"delete the hidden file {mark}), so the new one is", Lab.Batchlab("report", _lab["out"]).Expect(0).Error);
            Assert.Contains("results.xlsx is no part of these results", _lab.Run(First).Expect(0).Error);
            File.Delete(mark);
        }

        Assert.DoesNotContain("warning", Lab.Batchlab("report", _lab["out"]).Expect(0).Error);
        Assert.Equal([_lab["out/results.xlsx"]], Directory.GetFiles(_lab["out"], "*.xlsx"));
    }

    [Slow]
    [Fact]
    public void Without_locks_only_the_pending_files_of_dead_or_long_silent_writers_are_removed()
    {
        using Process ended = _lab.StartTool("--version");
        ended.WaitForExit();
        string here = PendingName.New();
        string live = Pending(here, hoursOld: 2);
        string elsewhere = Pending($".batchlab-00000000-{ended.Id}-a.tmp", hoursOld: 2);
        string unsigned = Pending(".batchlab-0123456789abcdef0123456789abcdef.tmp", hoursOld: 2);
        Pending(here.Replace($"-{Environment.ProcessId}-", $"-{ended.Id}-"), hoursOld: 0);
        Pending(".batchlab-00000000-1-b.tmp", hoursOld: 30);

        string[] run = [Lab.Tool, "run", _lab.Write("study.yaml", First), "--out", "out", "--no-report"];
        Lab.Finish(_lab.Start("dotnet", run, ("DOTNET_SYSTEM_IO_DISABLEFILELOCKING", "1"))).Expect(0);
        Assert.Equal(new[] { live, elsewhere, unsigned }.Order(), Directory.GetFiles(_lab["out"], "*.tmp").Order());
    }

    [Fact]
    public void A_long_path_keeps_its_log_and_each_command_adds_to_it()
    {
        string folder = Path.Combine([.. Enumerable.Repeat(new string('x', 100), 4)]);
        _lab.Run(First, folder).Expect(0);
        _lab.Run(Second, folder).Expect(0);
        Assert.Matches(@"(?s)\[INF\] first: .*\[INF\] second: ", File.ReadAllText(_lab[$"{folder}/run.log"]));
    }

    [Fact]
    public void A_log_that_cannot_be_opened_is_a_warning()
    {
        Directory.CreateDirectory(_lab["out/run.log"]);
        Assert.Contains("run.log is incomplete", _lab.Run(First).Expect(0).Error);
    }

    [Fact]
    public void The_manifest_has_the_SHA_256_that_the_system_gives()
    {
        _lab.Run(First).Expect(0);
        string expected = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(_lab["study.yaml"])));
        Assert.Equal(expected, Manifest().GetProperty("inputs")[0].GetProperty("sha256").GetString());
    }

    [Slow]
    [Needs("a limit on open files", "ulimit -n 1024")]
    public void A_journal_may_have_more_files_than_a_process_may_open()
    {
        _lab.Run(Studies.Mixed, "whole").Expect(0);
        for (int shard = 1; shard <= 4; shard++) _lab.Run(Studies.Mixed, "out", "--shard", $"{shard}/4").Expect(0);

        // These sort first, so the files that hold the work are among those that cannot stay open.
        byte[] emptyBlock = new byte[BlockFormat.HeaderBytes];
        BlockFormat.Seal(emptyBlock);
        for (int i = 0; i < 1100; i++) _lab.Write($"out/journal/0-{i}.journal", emptyBlock);
        foreach (int limit in new[] { 1024, 256 })
        {
            _lab.Call("sh", "-c", $"ulimit -n {limit} && dotnet \"$0\" report out --threads 4", Lab.Tool).Expect(0);
            Assert.Equal(_lab.Results("whole"), _lab.Results());
        }
    }

    public void Dispose() => _lab.Dispose();

    private FileStream Hold(string name) => File.Open(_lab[name], FileMode.Open, FileAccess.Read, FileShare.None);

    private JsonElement Manifest() => JsonElement.Parse(File.ReadAllText(_lab["out/manifest.json"]));

    private string Pending(string name, int hoursOld)
    {
        string path = _lab.Write(Path.Combine("out", name), "half a table");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-hoursOld));
        return path;
    }
}
