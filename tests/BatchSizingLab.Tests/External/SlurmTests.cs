using System.Text.RegularExpressions;

namespace BatchSizingLab.Tests.External;

/// <summary>These run only against the throwaway cluster of .ci/slurm, never against one that people use.</summary>
[Slow]
public sealed class SlurmTests : IDisposable
{
    private const string Cluster = "the test cluster from .ci/slurm", Probe = "grep -qx ClusterName=batchlabtest \"$SLURM_CONF\" && sinfo";
    private const string Study = "instances: [{file: my plants.csv}]\nreplications: 90000\nsolvers: [heuristic, annealing]";
    private const string Folder = "it's \"50%a\" $HOME";

    private readonly Lab _lab = new();

    [Needs(Cluster, Probe)]
    public void A_sweep_with_a_cancelled_and_a_requeued_task_ends_with_the_results_of_a_local_run()
    {
        const string Table = "Dp,Pp,Ap,Ai,Hp,Hi,x\n4e6,5e6,50,3000,1.2,1,1000\n";
        _lab.Write("my plants.csv", Table);
        _lab.Run(Study, "local").Expect(0);

        // Held, so that the inputs are certainly edited while the jobs wait.
        Exit first = Submit("--tasks", "50", "--", "--hold").Expect(0);
        Assert.Contains("allows 4 tasks", first.Error);
        string[] jobs = [.. Regex.Matches(first.Output, "[0-9]+").Select(id => id.Value)];
        _lab.Write("my plants.csv", "broken");
        _lab.Write("study.yaml", "broken");
        _lab.Call("scontrol", "release", string.Join(',', jobs)).Expect(0);

        bool HasStarted(int task) => File.Exists(_lab[$"{Folder}/journal/shard-{task + 1}-of-4.log"]);
        Lab.WaitUntil(() => HasStarted(0) && HasStarted(1) && _lab.Journals(Folder).Length >= 3, "the tasks are at work");
        _lab.Call("scancel", $"{jobs[0]}_0").Expect(0);
        _lab.Call("scontrol", "requeue", $"{jobs[0]}_1").Expect(0);
        WaitForQueue();
        Assert.Matches("Stopped(.|\n)*Reusing(.|\n)*Shard 2/4 has ended", File.ReadAllText(_lab[$"{Folder}/slurm/{jobs[0]}_1.log"]));
        Assert.Contains("PARTIAL RESULTS", File.ReadAllText(_lab[$"{Folder}/PARTIAL.txt"]));

        _lab.Write("my plants.csv", Table);
        _lab.Write("study.yaml", Study);
        Assert.Contains("1 task of 4 will do the rest", Submit("--tasks", "4", "--", "--cpus-per-task=2").Expect(0).Error);
        WaitForQueue();
        Assert.Contains(Directory.GetFiles(_lab[$"{Folder}/slurm"]), log => File.ReadAllText(log).Contains("on 2 threads"));
        Assert.Equal(_lab.Results("local"), _lab.Results(Folder));
    }

    [Needs(Cluster, Probe)]
    public void A_programs_sweep_runs_from_the_copies_and_ends_with_the_results_of_a_local_run()
    {
        Lab.Batchlab("init", _lab["study"], "--program").Expect(0);
        Lab.Batchlab("run", _lab["study.yaml"], "--out", _lab["local"], "--no-report", "--allow-programs").Expect(0);
        Submit("--tasks", "2").Expect(2);
        Assert.False(Directory.Exists(_lab[Folder]));

        Exit submitted = Submit("--tasks", "2", "--allow-programs", "--", "--hold").Expect(0);
        Assert.Contains("copies of batchlab.py, mine.py", submitted.Error);
        _lab.Write("mine.py", "broken");
        _lab.Call("scontrol", "release", string.Join(',', Regex.Matches(submitted.Output, "[0-9]+"))).Expect(0);
        WaitForQueue();
        Assert.Equal(_lab.Results("local"), _lab.Results(Folder));
        Assert.True(File.Exists(_lab[$"{Folder}/report.html"]));
    }

    [Needs(Cluster, Probe)]
    public void A_refusal_from_sbatch_is_shown()
    {
        _lab.Write("study.yaml", Studies.Mixed);
        Assert.Contains("invalid partition", Submit("--tasks", "2", "--", "--partition=nowhere").Expect(1).Error);
    }

    [Needs(Cluster, Probe)]
    public void A_quiet_throttled_array_runs_without_the_environment_and_is_reported()
    {
        _lab.Write("study.yaml", Studies.Mixed);
        string[] options = ["--tasks", "2", "--throttle", "1", "--report-option=--time=7", "--", "--quiet", "--export=NONE", "--time=5", "--hold"];
        string launcher = Path.ChangeExtension(Lab.Tool, null);
        string[] jobs = [.. Regex.Matches(_lab.Call(launcher, ["submit", "study.yaml", "--out", "out", .. options]).Expect(0).Output, "[0-9]+").Select(id => id.Value)];
        Assert.Matches("(?s)ArrayTaskThrottle=1.*TimeLimit=00:05:00", _lab.Call("scontrol", "show", "job", jobs[0]).Output);
        Assert.Matches($"(?s)Dependency=afterany:{jobs[0]}.*TimeLimit=00:07:00", _lab.Call("scontrol", "show", "job", jobs[1]).Output);

        _lab.Call("scontrol", "release", string.Join(',', jobs)).Expect(0);
        WaitForQueue();
        Assert.Equal(560, _lab.Csv("out/runs.csv").Count);
    }

    [Needs(Cluster, Probe)]
    public void Neither_a_trial_nor_a_refused_report_job_leaves_anything_behind()
    {
        _lab.Write("study.yaml", Studies.Mixed);
        Assert.Contains("nothing is submitted", Submit("--tasks", "2", "--", "--test-only").Expect(0).Output);
        Assert.Matches("(?s)invalid partition.*nothing is submitted", Submit("--tasks", "2", "--report-option=--partition=nowhere").Expect(1).Error);
        Assert.Equal("", _lab.Call("squeue", "-h").Expect(0).Output);
        Assert.False(Directory.Exists(_lab[Folder]));
    }

    public void Dispose() => _lab.Dispose();

    private Exit Submit(params string[] options) => Lab.Finish(_lab.StartTool(["submit", "study.yaml", "--out", Folder, .. options]));

    private void WaitForQueue() => Lab.WaitUntil(() => _lab.Call("sh", "-c", "sleep 0.5; squeue -h").Expect(0).Output.Length == 0, "the queue is empty");
}
