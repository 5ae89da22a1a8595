using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Tuning;

/// <summary>A tuning during which the researcher's program stops working, for a cause that is none of its settings.</summary>
public sealed class OutageTests : IDisposable
{
    private const int Budget = 80;

    private readonly Lab _lab = new();

    // It goes down at the call that the file `arm` numbers, and stays so while the file `down` is there.
    public OutageTests() => _lab.WriteLoop("""
        note("calls", run["settings"].get("m"))
        if os.path.exists("arm") and len(open("calls").readlines()) >= int(open("arm").read()): note("down", "")
        if os.path.exists("hangs"): time.sleep(600)
        m = run["settings"].get("m", 1)
        if not os.path.exists("down") and m < int(open("limit").read()): ask([m, 11])
        done()
        """);

    [Slow]
    [Needs("Python", HasPython)]
    public void An_outage_at_any_stage_stops_the_tuning_and_once_over_has_changed_nothing()
    {
        _lab.Write("limit", "1000");
        Tune("unbroken").Expect(0);
        foreach (int call in new[] { 20, 60, Budget - 1 })
        {
            File.Delete(_lab["calls"]);
            _lab.Write("arm", $"{call}");
            Assert.Contains("`mine` now fails even on a run that succeeded before", Tune($"at{call}").Expect(1).Error);
            Assert.False(File.Exists(_lab[$"at{call}/tuned.yaml"]));

            File.Delete(_lab["arm"]);
            File.Delete(_lab["down"]);
            Assert.DoesNotContain("the winners stand", Tune($"at{call}").Expect(0).Error);
            Assert.Equal(_lab.Rows("unbroken/tuning.csv"), _lab.Rows($"at{call}/tuning.csv"));
        }
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_streak_that_the_settings_cause_does_not_stop_it()
    {
        _lab.Write("limit", "12");
        Tune("out").Expect(0);
        Assert.All(_lab.Csv("out/tuning.csv"), row => Assert.Equal(int.Parse(row["m"]) < 12 ? "0" : row["runs"], row["failed"]));
        Assert.Contains("the winners stand", Tune("out").Expect(0).Error);
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_program_that_hangs_is_given_up_after_a_few_timeouts_and_tried_anew()
    {
        _lab.Write("limit", "1000");
        _lab.Write("hangs", "");
        Assert.Contains("6 runs hung or took too long", Tune("out", timeout: 0.3).Expect(1).Error);
        Assert.InRange(_lab.Notes("starts").Length, 1, 8);

        File.Delete(_lab["hangs"]);
        Tune("out").Expect(0);
        Assert.All(_lab.Csv("out/tuning.csv"), row => Assert.Equal("0", row["failed"]));
    }

    /// <summary>The fixture's program went down for good half-way, and release 1.0.0 stored the winner of the failures.</summary>
    [Slow]
    [Needs("Python", HasPython)]
    public void An_outage_that_an_earlier_release_stored_is_shown_as_it_was_until_it_is_tuned_again()
    {
        _lab.CopyIn(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/format-2/outage"), "out");
        Lab.Batchlab("report", _lab["out"]).Expect(1);
        Assert.Equal(41, _lab.Csv("out/tuning.csv").Sum(row => int.Parse(row["failed"])));

        string input = Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single();
        Exit exit = Lab.Batchlab("tune", input, "--out", _lab["out"], "--no-report", "--allow-programs").Expect(0);
        Assert.Contains("so its failed runs are made again", exit.Error);
        Assert.All(_lab.Csv("out/tuning.csv"), row => Assert.Equal("0", row["failed"]));
    }

    public void Dispose() => _lab.Dispose();

    private Exit Tune(string output, double timeout = 120)
    {
        string study = _lab.Write("study.yaml", $$"""
            replications: 2
            tuning: {budget: {{Budget}}}
            {{OnePlant.Replace("setup_cost: 50", "setup_cost: {uniform: [40, 60]}, count: 6")}}
            solvers: [{name: mine, {{Entry("raw.py")}}, settings: {m: {integer: [1, 99]} }, timeout: {{timeout}} }]
            """);
        return Lab.Batchlab("tune", study, "--out", _lab[output], "--no-report", "--allow-programs", "--threads", "2");
    }
}
