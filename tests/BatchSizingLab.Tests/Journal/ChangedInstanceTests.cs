namespace BatchSizingLab.Tests.Journal;

public sealed class ChangedInstanceTests : IDisposable
{
    private const string Plain = """
        replications: 2
        instances:
          - {count: 60, Dp: {uniform: [1e6, 4e6]}, Pp: 5e6, Ap: 50, Ai: [200, 300], Hp: 1.2, Hi: 1, x: 1000, bounds: {m: {max: 99}, n: {max: 99}}}
        solvers: [heuristic, {type: random, max_evaluations: 50}]
        """;

    private static readonly string WithPolicies = Plain.Replace("count: 60", "count: 60, sensitivity: true, baseline: {Ai: 200}");

    private readonly Lab _lab = new();

    [Slow]
    [Fact]
    public void They_change_no_other_table_and_only_they_are_run_when_added()
    {
        _lab.Run(Plain).Expect(0);
        string[] before = _lab.Results();

        Assert.Contains("Reusing 360 of 360 runs and 120 of 120 references and 0 of", _lab.Run(WithPolicies).Expect(0).Error);
        Assert.Contains("nothing is left to run", _lab.Run(WithPolicies).Expect(0).Error);
        Assert.Equal(120 * 28, _lab.Csv("out/sensitivity.csv").Count);
        Assert.Equal(before, _lab.Results().Except([.. PolicyRows("out"), "sensitivity.csv", "savings.csv"]));

        _lab.Run(Plain).Expect(0);
        Assert.False(File.Exists(_lab["out/sensitivity.csv"]) || File.Exists(_lab["out/savings.csv"]));
    }

    [Slow]
    [Fact]
    public void Shards_and_threads_give_the_same_bytes_and_partial_results_say_so()
    {
        _lab.Run(WithPolicies, "whole", "--threads", "1").Expect(0);
        _lab.Run(WithPolicies, "out", "--shard", "1/2").Expect(0);

        Assert.Matches(@"Sensitivity runs: [1-9][\d,]* done, 0 failed, [1-9][\d,]* missing", Lab.Batchlab("status", _lab["out"]).Expect(1).Output);
        Assert.Matches("PARTIAL RESULTS.* rows of sensitivity.csv", Lab.Batchlab("report", _lab["out"]).Expect(1).Error);
        Assert.Contains(_lab.Csv("out/sensitivity.csv"), row => row["status"] == "missing");

        _lab.Run(WithPolicies, "out", "--shard", "2/2").Expect(0);
        Lab.Batchlab("report", _lab["out"], "--threads", "5").Expect(0);
        foreach (string file in new[] { "sensitivity.csv", "savings.csv" })
            Assert.Equal(File.ReadAllBytes(_lab[$"whole/{file}"]), File.ReadAllBytes(_lab[$"out/{file}"]));
    }

    [Fact]
    public void One_that_equals_another_instance_is_not_made_again()
    {
        // 100 and 200 become 50, 150, 100 and 300; of those, 100 is in the file. The zero stays as it is.
        string study = _lab.Write("study.yaml", """
            models: {own: {variables: {n: {max: 50}}, cost: a / n + n + b}}
            instances: [{model: own, a: [100, 200], b: 0, sensitivity: {change: [-50%, 50%]}}]
            """);

        Assert.Contains("2 instances and 3 changed instances, no solvers", Lab.Batchlab("check", study).Expect(0).Output);
        Assert.Contains("Made 2 references and 3 sensitivity runs", Lab.Batchlab("run", study, "--out", _lab["out"]).Expect(0).Error);
        Assert.Equal(Enumerable.Repeat("ok", 8), _lab.Csv("out/sensitivity.csv").Select(row => row["status"]));
    }

    [Theory]
    [InlineData("--sensitivity")]
    [InlineData("--sensitivity --formula")]
    public void Every_command_copes_with_the_starter_that_has_no_solvers(string options)
    {
        Lab.Batchlab(["init", _lab["new"], .. options.Split(' ')]).Expect(0);
        Assert.Contains("--array=0-1", Lab.Batchlab("submit", _lab["new.yaml"], "--tasks", "2", "--out", _lab["out"], "--dry-run").Expect(0).Output);
        Assert.DoesNotContain("warning", Lab.Batchlab("run", _lab["new.yaml"], "--out", _lab["out"]).Expect(0).Error);

        Assert.Contains("complete", Lab.Batchlab("status", _lab["out"]).Expect(0).Output);
        Lab.Batchlab("report", _lab["out"]).Expect(0);
        Assert.Contains("no solvers", Lab.Batchlab("replay", _lab["out"]).Expect(2).Error);
        Assert.Empty(_lab.Csv("out/runs.csv"));
        Assert.NotEqual("", _lab.Csv("out/instances.csv").Single()["reference_cost"]);
        Assert.Contains(_lab.Csv("out/sensitivity.csv"), row => row["status"] == "ok");
    }

    public void Dispose() => _lab.Dispose();

    private string[] PolicyRows(string folder) => [.. _lab.Rows($"{folder}/sensitivity.csv"), .. _lab.Rows($"{folder}/savings.csv")];
}
