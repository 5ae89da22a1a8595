using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Programs;

/// <summary>batchlab.py and its two examples.</summary>
public sealed class PythonModuleTests : IDisposable
{
    private const string HasSciPy = $"{Python} -c 'import scipy'";

    // Its optimum, 14 at x = 7 and k = 2, is on the constraint, and a random point is rarely feasible.
    private const string Corner = """
        models:
          corner:
            variables: {k: {min: 0, max: 50}, x: {type: real, min: 0, max: 100}}
            cost: (x - 10)^2 + 5 + 9 * (k - 2)^2
            constraints: [x + k <= 9]
        instances: [{model: corner}]

        """;

    private readonly Lab _lab = new();

    public PythonModuleTests() => _lab.CopyInExamples();

    [Slow]
    [Needs("Python with SciPy", HasSciPy)]
    public void Both_examples_spend_their_budget_and_find_a_constrained_optimum()
    {
        string solvers = $"[{{name: mine, {Entry("mine.py")}, BUDGET}}, {{name: de, {Entry("scipy_de.py")}, settings: {{strategy: rand1bin}}, BUDGET}}]";
        string study = $"replications: 2\n{Corner}solvers: {solvers.Replace("BUDGET", "max_evaluations: 4001")}";
        _lab.RunAllowed(study).Expect(0);
        Assert.All(_lab.Csv("out/runs.csv"), run =>
        {
            Assert.Equal("4001", run["evaluations"]);
            Assert.Equal(14, double.Parse(run["cost"]), tolerance: 0.01);
        });

        _lab.RunAllowed(study, "again", threads: 2).Expect(0);
        Assert.Equal(_lab.Results(), _lab.Results("again"));
    }

    [Needs("Python with SciPy", HasSciPy)]
    public void Prints_children_and_NumPy_values_disturb_nothing()
    {
        _lab.Write("noisy.py", """
            import fractions, os, random, subprocess
            import numpy as np
            import batchlab
            print("loading", end="", flush=True)

            def solve(run):
                print('{"done": true}', "naïve", end="")
                os.write(1, b'{"evaluate": [[0]]}\n')
                subprocess.run("cat; echo child", shell=True)
                assert run.evaluate(np.array([2, 7], dtype=np.float32)) == 14
                assert run.evaluate_many(np.array([[2, 6], [2, 5]])) == [21, 30]
                assert run.evaluate(value for value in (np.int64(2), fractions.Fraction(13, 2))) == 17.25
                near, far = run.evaluate_many([(2, 8), (50, 100)])
                assert batchlab.INFEASIBLE < near < far and run.violations == [2, 142]
                assert run.evaluate_many([]) == [] and run.left == run.budget - 6
                run.evaluate([2, 6.9 + random.random() / 100 + np.random.rand() / 100])
                while True:
                    try:
                        run.evaluate_many([[0, 0]] * 60000)
                    except Exception:
                        pass

            batchlab.serve(solve)
            """);
        _lab.RunAllowed($"replications: 2\n{Corner}solvers: [{{{Entry("noisy.py")}, max_evaluations: 70000}}]").Expect(0);
        Assert.All(_lab.Csv("out/runs.csv"), run => Assert.Equal(("14", "70000"), (run["cost"], run["evaluations"])));
        Assert.All(["loading", "naïve", "child"], word => Assert.Contains(word, File.ReadAllText(_lab["out/run.log"])));
    }

    [Slow]
    [Needs("Python with SciPy", HasSciPy)]
    public void The_shared_generators_follow_from_the_run()
    {
        _lab.Write("shared.py", "import random, numpy, batchlab\nbatchlab.serve(lambda run: run.evaluate([2, random.random() + numpy.random.rand()]))");
        string study = $"replications: 4\n{Corner}solvers: [{{{Entry("shared.py")}}}]";
        _lab.RunAllowed(study).Expect(0);
        _lab.RunAllowed(study, "again", threads: 2).Expect(0);
        Assert.Equal(_lab.Results(), _lab.Results("again"));
        Assert.Equal(4, _lab.Csv("out/runs.csv").DistinctBy(run => run["x"]).Count());
    }

    [Needs("Python", HasPython)]
    public void Started_in_a_terminal_it_says_how_to_use_it()
    {
        string inTerminal = "import pty, subprocess, sys; sys.exit(subprocess.run([sys.executable, 'mine.py'], stdin=pty.openpty()[1]).returncode)";
        Assert.Contains("command: [python3, mine.py]", _lab.Call(Python, "-c", inTerminal).Expect(1).Error);
    }

    [Needs("Python with SciPy", HasSciPy)]
    public void A_returned_point_is_evaluated_within_the_budget_and_nothing_else_is()
    {
        _lab.Write("answers.py", """
            import numpy, batchlab
            ANSWERS = [[2, 7], numpy.array([2, 7]), ([2, 7], 14), [2.5, 6], [2, -1], [2, float("nan")], [2, 7, 0], 14]

            def solve(run):
                run.evaluate([2, 6])
                return ANSWERS[run.settings["answer"]]

            batchlab.serve(solve)
            """);
        string any = $"{{name: any, {Entry("answers.py")}, settings: {{answer: {{from: 0, to: 7}}}}}}";
        string spent = $"{{name: spent, {Entry("answers.py")}, settings: {{answer: 0}}, max_evaluations: 1}}";
        _lab.RunAllowed($"replications: 1\n{Corner}solvers: [{any}, {spent}]").Expect(0);
        string[] expected = ["14 in 2", "14 in 2", .. Enumerable.Repeat("21 in 1", 7)];
        Assert.Equal(expected, _lab.Csv("out/runs.csv").Select(run => $"{run["cost"]} in {run["evaluations"]}"));
    }

    [Needs("Python", HasPython)]
    public void A_slip_in_using_the_module_is_told_in_its_terms()
    {
        _lab.Write("unserved.py", "import batchlab\ndef solve(run): run.evaluate([2, 7])");
        _lab.Write("nested.py", "import batchlab\nbatchlab.serve(lambda run: run.evaluate([[2, 7], [2, 6]]))");
        string solvers = $"[{{name: unserved, {Entry("unserved.py")}}}, {{name: nested, {Entry("nested.py")}}}]";
        _lab.RunAllowed($"replications: 1\n{Corner}solvers: {solvers}").Expect(1);
        Assert.Contains("must end with `batchlab.serve(solve)`", _lab.RunsOf("unserved")[0]["error"]);
        Assert.Contains("`run.evaluate_many`", _lab.RunsOf("nested")[0]["error"]);
    }

    [Needs("Python", HasPython)]
    public void The_notice_of_failed_runs_lists_no_zeros_and_points_to_their_cause()
    {
        _lab.Write("picky.py", "import batchlab\nbatchlab.serve(lambda run: run.evaluate([2, 7 / run.settings['by']]))");
        string study = _lab.Write("study.yaml", $"replications: 1\n{Corner}solvers: [{{name: mine, {Entry("picky.py")}, settings: {{by: [0, 1]}}}}]");
        string[] command = ["run", study, "--out", _lab["out"], "--allow-programs"];
        Assert.Contains("of 2 runs, 1 failed (mine[by=0]: 1). The figures cover only the rest. See the `error` column", Lab.Batchlab(command).Expect(1).Error);
    }

    public void Dispose() => _lab.Dispose();
}
