using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Programs;

/// <summary>What real Python solvers do: they miss bounds by rounding, use threads and processes, and import late.</summary>
public sealed class PythonSolverTests : IDisposable
{
    private const string HasNumPy = $"{Python} -c 'import numpy'";

    // The least cost is 200/0.9 + 50·0.9 = 267.22…, at T = 0.9 and k = 3.
    private const string Shop = """
        models:
          shop:
            variables: {T: {type: real, min: 0.1, max: 0.9}, k: {min: 0, max: 9}}
            cost: 200 / T + 50 * T + (k - 3)^2
        instances: [{model: shop}]

        """;

    private readonly Lab _lab = new();

    public PythonSolverTests() => _lab.CopyInExamples();

    [Needs("Python with NumPy", HasNumPy)]
    public void A_value_that_is_off_by_rounding_is_snapped_whether_it_is_returned_or_evaluated()
    {
        Exit exit = Run("""
            import numpy as np
            POINTS = [[0.9000000000000001, 3], [0.9 + 9e-10, 3 - 1e-9],
                      np.array([0.9, 3], dtype=np.longdouble), [np.longdouble(0.9), 3]]
            def solve(run):
                run.evaluate([0.1 - 1e-12, -1e-12])
                point = POINTS[run.settings["point"]]
                return point if run.settings["returns"] else run.evaluate(point)
            """, "settings: {point: [0, 1, 2, 3], returns: [true, false]}").Expect(0);
        Assert.DoesNotContain("returned", exit.Error);
        Assert.Equal(Enumerable.Repeat("0.9 3 267.22222222222223", 8), Runs(run => $"{run["T"]} {run["k"]} {run["cost"]}"));
    }

    [Needs("Python", HasPython)]
    public void Anything_else_that_is_returned_is_refused_with_the_reason()
    {
        Exit exit = Run("""
            ANSWERS = [[0.90001, 3], [0.5, 2.5], [0.5, float("nan")], [0.5], ([0.9, 3], 267.2), {"x": [0.9, 3]}]
            def solve(run):
                if run.settings["evaluates"]: run.evaluate([0.1, 3])
                return ANSWERS[run.settings["answer"]]
            """, "settings: {evaluates: [true, false], answer: {from: 0, to: 5}}").Expect(1);
        Assert.Single(exit.Error.Split('\n'), line => line.Contains("` says: `solve` returned"));
        Assert.Equal(Enumerable.Repeat("2005", 6), Runs(run => run["cost"]).Where(cost => cost != ""));

        const string NoPoint = "a point is a list with one number for each variable, here 2.";
        string[] reasons =
        [
            "`T` must be a number from 0.1 to 0.9, not 0.90001.", "`k` must be a whole number from 0 to 9, not 2.5.",
            "`k` must be a whole number from 0 to 9, not nan.", NoPoint, NoPoint, NoPoint,
        ];
        IEnumerable<string> errors = Runs(run => run["error"]).Where(error => error != "");
        Assert.Equal(reasons, errors.Select(error => error.Split("not evaluated: ")[1]));
    }

    [Needs("Python", HasPython)]
    public void Each_thread_gets_the_cost_of_its_own_point_and_the_budget_ends_any_kind_of_pool()
    {
        Run("""
            import concurrent.futures, multiprocessing.pool, threading
            def solve(run):
                def check(i):
                    T = 0.1 + i % 80 / 100
                    if abs(run.evaluate([T, 3]) - (200 / T + 50 * T)) > 1e-9: os._exit(3)
                while run.settings["pool"] == "none":
                    threads = [threading.Thread(target=check, args=[i]) for i in range(40)]
                    for thread in threads: thread.start()
                    for thread in threads: thread.join()
                kinds = {"futures": concurrent.futures.ThreadPoolExecutor, "threads": multiprocessing.pool.ThreadPool}
                with kinds[run.settings["pool"]](8) as pool:
                    while True: list(pool.map(check, range(70)))
            """, "settings: {pool: [futures, threads, none]}, max_evaluations: 300, timeout: 120").Expect(0);
        Assert.Equal(["300", "300", "300"], Runs(run => run["evaluations"]));
        Assert.DoesNotContain("Traceback", File.ReadAllText(_lab["out/run.log"]));
    }

    [Needs("Python", HasPython)]
    public void Another_process_is_told_that_it_cannot_evaluate()
    {
        Run("""
            import multiprocessing
            def cost(point): return current.evaluate(point)
            def solve(run):
                global current
                current = run
                with multiprocessing.get_context("fork").Pool(2) as pool:
                    pool.map(run.evaluate if run.settings["pickles"] else cost, [[0.5, 3], [0.6, 3]])
            """, "settings: {pickles: [true, false]}, timeout: 120").Expect(1);
        Assert.All(Runs(run => run["error"]), error => Assert.Contains("A run cannot be used from another process", error));
    }

    /// <summary>On Windows a worker's standard input passes for a terminal.</summary>
    [Needs("Python", HasPython)]
    public void A_spawned_worker_does_not_serve_though_the_script_has_no_guard()
    {
        Run("""
            import multiprocessing, sys
            if __name__ != "__main__": sys.stdin.isatty = lambda: True
            def third(x): return x / 3
            def solve(run):
                with multiprocessing.get_context("spawn").Pool(1) as pool:
                    return pool.apply_async(third, [1.5]).get(timeout=60), 3
            """).Expect(0);
        Assert.Equal(["425"], Runs(run => run["cost"]));
    }

    [Slow]
    [Needs("Python with NumPy", HasNumPy)]
    public void Runs_repeat_though_NumPy_is_imported_late_and_a_set_of_strings_is_walked()
    {
        Run("""
            def solve(run):
                import numpy as np
                assert np.random.rand() == np.random.RandomState(run.seed + 2**31).rand()
                order = "".join({str(number) for number in range(40)})
                run.evaluate([0.1 + 0.8 * float("0." + order), 3])
                sys.exit(run._end(None))
            """, "settings: {process: [1, 2, 3]}").Expect(0);
        Assert.Single(Runs(run => run["T"]).Distinct());
    }

    [Needs("a shell", "true")]
    public void The_placeholder_for_Python_on_Windows_is_named()
    {
        const string Printed = "Python was not found; run without arguments to install from the Microsoft Store";
        _lab.WriteProgram("python", $"echo '{Printed}' >&2; exit 49");
        _lab.RunAllowed($"replications: 1\n{Shop}solvers: [{{type: program, command: [bin/python, mine.py]}}]").Expect(1);
        Assert.Contains("Windows' placeholder for Python", _lab.RunsOf("program").Single()["error"]);
    }

    [Fact]
    public void The_module_of_the_first_release_is_warned_of()
    {
        string study = _lab.Write("study.yaml", $"{Shop}solvers: [{{{Entry("mine.py")}}}]");
        Assert.Equal("", Lab.Batchlab("check", study).Expect(0).Error);

        _lab.Write("batchlab.py", OldModule().ReplaceLineEndings("\r\n"));
        Assert.Contains("`batchlab.py` is that of release 1.0.0", Lab.Batchlab("check", study).Expect(0).Error);
    }

    [Needs("Python", HasPython)]
    public void The_module_of_the_first_release_still_works()
    {
        _lab.Write("batchlab.py", OldModule());
        Run("def solve(run): run.evaluate([0.9000000000000001, 3])").Expect(0);
        Assert.Equal(["267.22222222222223"], Runs(run => run["cost"]));
    }

    public void Dispose() => _lab.Dispose();

    private static string OldModule() =>
        File.ReadAllText(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/python-1.0.0/batchlab.py"));

    private Exit Run(string code, string keys = "max_evaluations: 10")
    {
        _lab.Write("solver.py", $"import os, sys, batchlab\n{code}\nbatchlab.serve(solve)\n");
        return _lab.RunAllowed($"replications: 1\n{Shop}solvers: [{{name: mine, {Entry("solver.py")}, {keys}}}]");
    }

    private string[] Runs(Func<Dictionary<string, string>, string> show) => [.. _lab.RunsOf("mine").Select(show)];
}
