using BatchSizingLab.Programs;
using BatchSizingLab.Programs.Processes;
using BatchSizingLab.Terminal;
using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Programs;

/// <summary>Each fault of a real process costs its own run, and is named.</summary>
public sealed class BadProgramTests : IDisposable
{
    private const string OnLinux = $"cat /proc/self/syscall && {HasPython}";

    private readonly Lab _lab = new();

    [Needs("Python", HasPython)]
    public void A_bad_message_fails_its_run_and_the_next_run_has_a_new_process()
    {
        (string Line, string Cause)[] faults =
        [
            ("{'evaluate': [[1, 1]]}", "broken JSON: `{'evaluate': [[1, 1]]}` goes wrong at byte 2. JSON has double quotes"),
            ("""{"evaluate": [[1, 1]""", "broken JSON"),
            ("""{"evaluate": [[1, 1]]}}""", "broken JSON"),
            ("""{"id": 1, "evaluate": [[1 1]]}""", "broken JSON"),
            ("""{"done": True}""", "broken JSON"),
            ("""{"evaluate": [[1, NaN]]}""", "sent NaN as a value"),
            ("""{"evaluate": [[-Infinity, 1]]}""", "sent -Infinity as a value"),
            ("""{"evaluate": [[1, null]]}""", "sent null for `n`"),
            ("""{"evaluate": [["1", 1]]}""", "sent 1 for `m`, as text"),
            ("""{"evaluate": [1, 1]}""", "takes a list of points"),
            ("""{"evaluate": [[[1], [1]]]}""", "takes a list of points"),
            ("""{"evaluate": [[1]]}""", "a point with 1 value, but the instance has 2 variables: m, n"),
            ("""{"evaluate": [[1, 1], [1, 1, 1]]}""", "a point with 3 values"),
            ("""{"evaluate": [[0, 1]]}""", "sent 0 for `m`, outside its bounds of 1 to 1000"),
            ("""{"evaluate": [[1, 1e999]]}""", "sent 1e999 for `n`, outside its bounds"),
            ("""{"evaluate": [[1.5, 1]]}""", "sent 1.5 for `m`, which is an integer variable"),
            ("""{"evaluate": [[1, 1]], "done": true}""", "in one message"),
            ("""{"done": true}""", "without evaluating a point"),
        ];
        _lab.Write("lines", string.Join('\n', faults.Select(fault => fault.Line)));
        string entry = _lab.WriteLoop("""
            lines = open("lines").read().splitlines()
            if run["settings"]["line"] < len(lines):
                say(lines[run["settings"]["line"]])
                time.sleep(600)
            ask([14, 11])
            done()
            """);
        _lab.RunAllowed($"replications: 1\n{OnePlant}\nsolvers: [{{{entry}, settings: {{line: {{from: 0, to: {faults.Length}}}}}}}]").Expect(1);

        List<Dictionary<string, string>> runs = _lab.RunsOf("program");
        Assert.Equal([.. faults.Select(_ => "failed"), "ok"], runs.Select(run => run["status"]));
        Assert.All(faults.Zip(runs), pair => Assert.Contains(pair.First.Cause, pair.Second["error"]));
        Assert.DoesNotContain(_lab.Notes("starts"), IsAlive);
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_crash_is_told_with_its_code_or_signal_and_its_last_errors()
    {
        string error = FailureOf("ask([1, 1])\nprint('a \\x1b[2J b', file=sys.stderr)\nraise ValueError('=no luck')");
        Assert.Contains("exit code 1 after 1 of 5,000 evaluations", error);
        Assert.EndsWith("ValueError: =no luck", error);
        Assert.Contains(@"a \u001b[2J b", File.ReadAllText(_lab["out/run.log"]));

        Assert.EndsWith("at once", FailureOfEntry("type: program, command: [sh, -c, 'echo at once >&2']"));
        Assert.Contains("signal 11 (a segmentation fault)", FailureOf("os.kill(os.getpid(), 11)"));
        Assert.Contains("exit code 0 after 1 of 5,000 evaluations, without sending `done`", FailureOf("ask([1, 1])\nsys.exit()"));
        Assert.Contains("`costs` comes back short", FailureOf("while True: ask([1, 1])['costs'][0]"));
        Assert.Contains("closed its standard output", FailureOf("os.close(1)\ntime.sleep(600)"));
    }

    [Needs("a POSIX shell", "true")]
    public void A_program_that_cannot_start_is_told_with_the_remedy()
    {
        Assert.Contains("`no-such-program` was not found on the PATH", FailureOfEntry("type: program, command: [no-such-program]"));

        _lab.Write("plain.sh", "#!/bin/sh\n");
        Assert.Contains("is not executable. Allow it with `chmod +x`", FailureOfEntry("type: program, command: [./plain.sh]"));

        _lab.Call("install", _lab.Write("text", "#!/bin/sh\r\nexit\r\n"), "windows.sh").Expect(0);
        Assert.Contains("must not end in CR LF", FailureOfEntry("type: program, command: [./windows.sh]"));

        _lab.Call("install", _lab.Write("text", "print(1)\n"), "bare.py").Expect(0);
        Assert.Contains("put its interpreter first", FailureOfEntry("type: program, command: [./bare.py]"));
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_hang_ends_at_the_timeout()
    {
        Assert.Matches("stopped at its `timeout` of 1 s, after 0 of 5,000 evaluations. It may hang", FailureOf("while True: pass", "timeout: 1"));
        Assert.Contains("raise `timeout` or lower `max_evaluations`", FailureOf("while ask([1, 1]): time.sleep(0.01)", "timeout: 5"));
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void Without_a_timeout_only_silence_ends_a_run()
    {
        _lab.WriteLoop("for _ in range(run['budget']):\n    ask([1, 1])\n    time.sleep(run['settings']['pause'])\ndone()");
        using var said = new StringWriter();
        var messages = new Messages(said, said, isTerminal: false);
        using var signals = new StopSignals(messages);
        using var pool = new ProgramPool(messages, signals);
        var model = new LotSizingModel(
            new Plant { Demand = 4, ProductionRate = 5, SetupCost = 1, HoldingCost = 1, ShipmentSize = 1 }, new Material(1, 1));

        Solution Solve(double pause)
        {
            var call = new ProgramCall([Python, "raw.py"], _lab.Folder, $"{{\"pause\": {pause}}}", null);
            Assert.Equal(new TimeLimits(double.PositiveInfinity, 600), call.Limits);
            return new ProgramSolver(call with { Limits = call.Limits with { SilentSeconds = 3 } }, 40).Solve(model);
        }

        Assert.Equal(40, Solve(pause: 0.1).Evaluations);
        Assert.Contains("sent no message for 3 s, after 1 of 40", Assert.Throws<ProgramException>(() => Solve(pause: 600)).Message);
        Assert.Contains("unless the solver has a `timeout`", said.ToString());
    }

    [Slow]
    [Needs("Python, and a /proc that shows system calls", OnLinux)]
    public void A_deadlock_is_found_without_a_timeout()
    {
        Assert.Contains("It must flush its output", FailureOf("print(json.dumps({'evaluate': [[1, 1]]}))\nreceive()"));
        Assert.Contains("with no newline", FailureOf("print(json.dumps({'evaluate': [[1, 1]]}), end='', flush=True)\nreceive()"));
        Assert.Contains("`{not json`, was not taken for a message", FailureOf("say('{not json')\nreceive()"));
        Assert.Contains("does not read its input", FailureOf("while True: say('{\"evaluate\": [[1, 1]]}')", budget: 100_000));
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_program_that_pauses_while_one_of_its_threads_reads_is_no_deadlock()
    {
        string entry = _lab.WriteScript("""
            import queue, threading
            lines = queue.Queue()
            threading.Thread(target=lambda: [lines.put(line) for line in open(0, closefd=False)], daemon=True).start()
            lines.get()
            threading.Event().wait(3)
            say('{"evaluate": [[14, 11]]}')
            lines.get()
            done()
            """);
        _lab.RunAllowed(Study(entry)).Expect(0);
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_program_that_never_reads_cannot_block_a_long_line()
    {
        string entry = _lab.WriteScript("time.sleep(600)");
        string plant = Lab.Plant.Replace("order_cost: 3000, ", "").Replace("material_holding_cost: 1, ", "");
        string materials = "materials: [{name: part, count: 900, order_cost: {uniform: [1, 99]}, material_holding_cost: 1}]";
        string study = $"replications: 1\ninstances: [{{{plant}, {materials}}}]\nsolvers: [{{ENTRY}}]";
        Assert.Contains("`timeout`", _lab.RunAllowed(study.Replace("ENTRY", $"{entry}, timeout: 1")).Expect(1).Error);

        entry = _lab.WriteScript("say('banner\\n' * 50000)\nask([1] * len(receive()['run']['variables']))\ndone()");
        _lab.RunAllowed(study.Replace("ENTRY", entry)).Expect(0);
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void Floods_and_endless_lines_are_cut_off_and_the_log_stays_small()
    {
        (string Code, string Cause)[] floods =
        [
            ("while True: sys.stdout.write('x' * 65536)", "a line of over 16 MB"),
            ("while True: sys.stdout.write(('\\x07' * 99 + '\\n') * 999)", "flooded its standard output"),
            ("while True: sys.stderr.write('\\x1b[2J\\n' * 9999)", "flooded its standard error"),
            ("while True: sys.stderr.write('x' * 65536)", "flooded its standard error"),
            ("while True: ask()", "with no points 1,000 times"),
        ];
        foreach ((string code, string cause) in floods)
        {
            Assert.Contains(cause, FailureOf(code));
            Assert.InRange(new FileInfo(_lab["out/run.log"]).Length, 1, 1_100_000);
            Assert.DoesNotContain(File.ReadAllText(_lab["out/run.log"]), c => char.IsControl(c) && c != '\n');
        }
    }

    [Needs("Python", HasPython)]
    public void A_program_that_asks_on_after_its_budget_keeps_its_runs()
    {
        string entry = _lab.WriteLoop("while True: ask([14, 11])");
        string said = _lab.RunAllowed(Study($"{entry}, max_evaluations: 7", replications: 3)).Expect(0).Error;
        Assert.Single(said.Split('\n'), line => line.Contains("kept asking after its budget", StringComparison.Ordinal));
        Assert.Equal(["7", "7", "7"], _lab.RunsOf("program").Select(run => run["evaluations"]));
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_program_may_exit_after_each_run()
    {
        string entry = _lab.WriteScript("receive()\nask([14, 11])\nprint('{\"done\": true}', end=['', '\\n'][os.getpid() % 2], flush=True)\ntime.sleep(0.05)");
        _lab.RunAllowed(Study(entry, replications: 12), threads: 2).Expect(0);
        Assert.Equal(12, _lab.Notes("starts").Length);
    }

    [Needs("Python", HasPython)]
    public void A_program_whose_file_has_changed_is_not_started_again()
    {
        string entry = _lab.WriteScript("receive()\nask([14, 11])\nnote('raw.py', '# edited')\ndone()");
        Assert.Contains("`raw.py` has changed", _lab.RunAllowed(Study(entry, replications: 2)).Expect(1).Error);
        Assert.Equal(["ok", "failed"], _lab.RunsOf("program").Select(run => run["status"]));
    }

    public void Dispose() => _lab.Dispose();

    private static string Study(string entry, int replications = 1) => $"replications: {replications}\n{OnePlant}\nsolvers: [heuristic, {{{entry}}}]";

    private string FailureOf(string body, string keys = "name: program", int budget = 5000) =>
        FailureOfEntry($"{_lab.WriteLoop(body)}, max_evaluations: {budget}, {keys}");

    /// <summary>Also checks that the other solver has its result, that the terminal was told in inert text, and that no process is left.</summary>
    private string FailureOfEntry(string entry)
    {
        if (Directory.Exists(_lab["out"])) Directory.Delete(_lab["out"], recursive: true);
        string said = _lab.RunAllowed(Study(entry)).Expect(1).Error;
        string error = _lab.RunsOf("program").Single()["error"];

        Assert.Equal("ok", _lab.RunsOf("heuristic").Single()["status"]);
        Assert.Contains(error, said);
        Assert.DoesNotContain(said, c => char.IsControl(c) && c != '\n');
        Assert.DoesNotContain(_lab.Notes("starts"), IsAlive);
        return error;
    }
}
