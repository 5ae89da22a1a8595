using System.Diagnostics;
using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Programs;

/// <summary>When processes are started and given up, and that none is left.</summary>
public sealed class ProgramLifeTests : IDisposable
{
    private const string OnLinux = $"test -d /proc/self && {HasPython}";

    // A child, and an orphan whose parent has exited. Both hold the program's pipes open.
    private const string StartsFamily = """
        note("family", subprocess.Popen(["sleep", "600"]).pid)
        subprocess.run(["sh", "-c", "sleep 600 & echo $! >>family"])

        """;

    // The same in sessions of their own; the child also has no environment.
    private const string StartsStrays = """
        note("family", subprocess.Popen(["/bin/sleep", "600"], start_new_session=True, env={} if "bare" in run["settings"] else None).pid)
        subprocess.run(["sh", "-c", "sleep 600 >/dev/null 2>&1 & echo $! >>family"], start_new_session=True)

        """;

    private readonly Lab _lab = new();

    private IEnumerable<string> Started => _lab.Notes("starts").Concat(_lab.Notes("family"));

    [Slow]
    [Needs("Python on Linux", OnLinux)]
    public void No_process_outlives_a_timeout_a_crash_or_the_normal_end()
    {
        (string Ending, string Keys, int Code)[] endings =
        [
            ("time.sleep(600)", "timeout: 4, settings: {bare: 1}", 1),
            ("os._exit(3)", "name: crash", 1),
            ("ask([1, 1])\ndone()", "name: plain", 0),
            ("ask([1, 1])\ndone()\ntime.sleep(600)", "name: lingers, settings: {bare: 1}", 0),
        ];
        foreach ((string ending, string keys, int code) in endings)
        {
            File.Delete(_lab["family"]);
            _lab.RunAllowed($"replications: 1\n{OnePlant}\nsolvers: [{{{_lab.WriteLoop(StartsFamily + StartsStrays + ending)}, {keys}}}]").Expect(code);
            Assert.Equal(4, _lab.Notes("family").Length);
            Assert.DoesNotContain(Started, IsAlive);
        }
    }

    [Slow]
    [Needs("Python on Linux", OnLinux)]
    public void No_process_outlives_a_signal_and_the_run_is_not_stored_as_failed()
    {
        foreach ((string signal, int code) in new[] { ("INT", 130), ("TERM", 143) })
        {
            Process lab = StartHanging(StartsFamily + StartsStrays, family: 8);

            // A batch system signals every process, and may come to the program first.
            string[] targets = signal == "TERM" ? [.. _lab.Notes("starts"), $"{lab.Id}"] : [$"{lab.Id}"];
            _lab.Call("sh", "-c", $"kill -{signal} {string.Join(' ', targets)}").Expect(0);

            Assert.DoesNotContain("failed", Lab.Finish(lab).Expect(code).Error);
            Assert.DoesNotContain(Started, IsAlive);
            Assert.Contains("0 done, 0 failed, 2 missing", Lab.Batchlab("status", _lab["out"]).Expect(1).Output);
        }
    }

    [Slow]
    [Needs("Python on Linux", OnLinux)]
    public void A_killed_batchlab_takes_its_programs_with_it()
    {
        using Process lab = StartHanging(StartsFamily, family: 4);
        lab.Kill();
        Lab.WaitUntil(() => !Started.Any(IsAlive), "the programs have gone");
    }

    [Needs("Python", HasPython)]
    public void A_thread_keeps_one_process_for_all_runs_and_settings_and_lets_it_tidy_up()
    {
        _lab.WriteScript("""
            try:
                while receive():
                    ask([1, 1])
                    done()
            finally:
                note("ends", os.environ["OMP_NUM_THREADS"])
                say("goodbye")
            """);
        _lab.RunAllowed($"replications: 20\n{OnePlant}\nsolvers: [{{{Entry("raw.py")}, settings: {{a: [1, 2, 3]}}}}]", threads: 2).Expect(0);
        Assert.InRange(_lab.Notes("starts").Length, 1, 2);
        Assert.Equal(_lab.Notes("starts").Length, _lab.Notes("ends").Length);
        Assert.Contains("> goodbye", File.ReadAllText(_lab["out/run.log"]));
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_program_that_is_listed_last_is_tried_first()
    {
        string entry = _lab.WriteScript("sys.exit('no luck')");
        string endless = "{type: annealing, min_temperature: 0, max_evaluations: 1e14}";
        _lab.Write("study.yaml", $"{OnePlant}\nsolvers: [{endless}, {{{entry}}}]");
        using Process lab = _lab.StartTool("run", "study.yaml", "--allow-programs", "--threads", "1", "--quiet");
        Task<string> firstLine = Task.Factory.StartNew(lab.StandardError.ReadLine, TaskCreationOptions.LongRunning);
        try
        {
            Lab.WaitUntil(() => firstLine.IsCompleted, "the failure is told");
            Assert.EndsWith("no luck", firstLine.GetAwaiter().GetResult());
        }
        finally
        {
            lab.Kill();
            lab.WaitForExit();
        }
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_program_that_always_hangs_is_given_up_and_the_next_run_makes_its_runs()
    {
        string entry = _lab.WriteLoop("if not os.path.exists('mended'): time.sleep(600)\nask([14, 11])\ndone()");
        string study = $"replications: 200\n{OnePlant}\nsolvers: [{{type: descent, max_evaluations: 100}}, {{{entry}, timeout: 2.5}}]";
        string said = _lab.RunAllowed(study, threads: 3).Expect(1).Error;
        Assert.Contains("keeps failing and has not succeeded once", said);

        int tried = _lab.RunsOf("program").Count(run => run["error"].Contains("`timeout`", StringComparison.Ordinal));
        Assert.InRange(tried, 5, 8);
        Assert.Contains($"without starting {200 - tried} of them", said);
        Assert.Equal(200 - tried, _lab.RunsOf("program").Count(run => run["error"].StartsWith("not started", StringComparison.Ordinal)));
        Assert.Equal(200, _lab.RunsOf("descent").Count(run => run["status"] == "ok"));

        _lab.Write("mended", "");
        _lab.RunAllowed(study.Replace("2.5", "60")).Expect(0);
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_program_that_fails_on_some_instances_and_settings_keeps_its_good_runs()
    {
        string entry = _lab.WriteLoop("""
            if run["parameters"]["setup_cost"] < 4 or run["settings"]["mode"] == "bad": sys.exit(1)
            ask([14, 11])
            done()
            """);
        string plants = OnePlant.Replace("setup_cost: 50", "setup_cost: [1, 2, 3, 4]");
        _lab.RunAllowed($"replications: 6\n{plants}\nsolvers: [{{{entry}, settings: {{mode: [bad, good]}}}}]", threads: 2).Expect(1);
        Assert.Equal(Enumerable.Repeat("good 4", 6), _lab.RunsOf("program").Where(run => run["status"] == "ok").Select(run => $"{run["mode"]} {run["setup_cost"]}"));
    }

    public void Dispose() => _lab.Dispose();

    /// <summary>The real tool with two programs, each in a run that never ends.</summary>
    private Process StartHanging(string starts, int family)
    {
        File.Delete(_lab["starts"]);
        File.Delete(_lab["family"]);
        _lab.Write("study.yaml", $"replications: 2\n{OnePlant}\nsolvers: [{{{_lab.WriteLoop(starts + "time.sleep(600)")}}}]");

        // A test host in the background ignores SIGINT, and its children would inherit that.
        Process lab = _lab.Start("env", ["--default-signal=INT", "dotnet", Lab.Tool, "run", "study.yaml", "--out", "out", "--allow-programs", "--threads", "2"]);
        Lab.WaitUntil(() => _lab.Notes("family").Length == family, "both programs have started their children");
        Assert.All(Started, process => Assert.True(IsAlive(process)));
        return lab;
    }
}
