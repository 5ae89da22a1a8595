using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using static BatchSizingLab.Tests.Programs.Scripts;

namespace BatchSizingLab.Tests.Journal;

/// <summary>Whenever stored work is made again, the user is told why.</summary>
public sealed class RedoneWorkTests : IDisposable
{
    private const string Changed = "Changed since the last run in this folder: ";
    private const string Corrected = "this release corrects a fault that may have affected results stored here";

    private readonly Lab _lab = new();

    [Fact]
    public void Each_input_that_changed_is_named_unless_no_work_is_missing()
    {
        _lab.CopyInPlugins();
        _lab.Write("data/a.txt", "a");
        _lab.Write("data/b.txt", "b");
        _lab.Write("plants.csv", "name,setup_cost\nnorth,50");
        string study = $$"""
            replications: 1
            instances: [{file: plants.csv, {{Lab.Plant.Replace("setup_cost: 50, ", "")}} }]
            solvers:
              - {name: mine, {{PluginEntry("Blind")}}, files: [data], max_evaluations: 5}
            """;
        string Said() => _lab.RunAllowed(study).Expect(0).Error.Replace('\\', '/');
        Assert.DoesNotContain(Changed, Said());

        study += "\n# A remark.";
        Assert.DoesNotContain(Changed, Said());

        study = study.Replace("evaluations: 5", "evaluations: 6");
        Assert.Contains($"{Changed}`study.yaml` (first at line 4).", Said());

        _lab.Write("plants.csv", "name,setup_cost\nnorth,60");
        Assert.Contains($"{Changed}`plants.csv`.", Said());

        _lab.Write("data/a.txt", "A");
        File.Move(_lab["data/b.txt"], _lab["data/c.txt"]);
        Assert.Matches($@"{Changed}`data/a.txt`, `data/c.txt` \(new\).* `data/b.txt` \(no longer used\)\.", Said());
    }

    [Slow]
    [Needs("Python", HasPython)]
    public void A_file_that_the_sweep_writes_is_warned_of_from_the_first_run_if_the_entry_names_it()
    {
        string entry = _lab.WriteLoop("note('logs/my.log', 1)\nask([14, 11])\ndone()");
        _lab.Write("logs/old.log", "old");
        string Said(string named) =>
            _lab.RunAllowed($"replications: 1\n{OnePlant}\nsolvers: [{{{named}}}]", $"out{named.Length}").Expect(0).Error;

        const string Warning = "warning: `logs/my.log` changed during the sweep";
        string[] entries =
            [entry.Replace("]", ", --log=logs/my.log]"), $"{entry}, files: [logs]", $"{entry}, files: [logs/*.log]"];
        foreach (string named in entries)
        {
            File.Delete(_lab["logs/my.log"]);
            Assert.Contains(Warning, Said(named));

            string again = Said(named);
            Assert.Contains($"{Changed}`logs/my.log` (new).", again);
            Assert.Contains(Warning, again);
        }

        Assert.DoesNotContain(Warning, Said(entry));
    }

    [Fact]
    public void A_corrected_model_is_given_as_the_reason_once()
    {
        _lab.CopyIn(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/format-1/rounding"), "out");
        string input = Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single();
        string Said() => Lab.Batchlab("run", input, "--out", _lab["out"], "--no-report").Expect(0).Error;

        string first = Said();
        Assert.Contains(Corrected, first);
        Assert.DoesNotContain(Changed, first);
        Assert.DoesNotContain(Corrected, Said());
    }

    [Fact]
    public void So_is_a_corrected_solver_but_not_a_new_one()
    {
        string study = $"replications: 1\n{OnePlant}\nsolvers: [heuristic]";
        _lab.Run(study).Expect(0);
        using JournalIndex journal = JournalIndex.Load(_lab["out/journal"], new ParallelOptions());

        string FirstCorrected(string type)
        {
            Experiment experiment = Reading.Of(study.Replace("heuristic", type)).Experiment;
            SolverVariant old = experiment.Solvers.Single();
            SolverType corrected = old.Type with { Revision = old.Type.Revision + 2 };
            var raised = new SolverVariant(old.Name, old.Entry, corrected, old.Settings, old.Place);
            var workload = new Workload(new Plan(experiment with { Solvers = [raised] }), journal, Shard.Whole);
            return RemainingWork.Survey(workload, new ParallelOptions()).Status.FirstCorrected?.Solver.Name;
        }

        Assert.Equal("heuristic", FirstCorrected("heuristic"));
        Assert.Null(FirstCorrected("separate"));
    }

    public void Dispose() => _lab.Dispose();
}
