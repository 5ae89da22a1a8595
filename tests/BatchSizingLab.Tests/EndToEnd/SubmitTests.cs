namespace BatchSizingLab.Tests.EndToEnd;

/// <summary>What `submit` asks of sbatch, and how it takes the answers that the test cluster cannot give.</summary>
public sealed class SubmitTests : IDisposable
{
    private const string Shell = "a POSIX shell", Probe = "true";

    private readonly Lab _lab = new();

    public SubmitTests() => _lab.Write("study.yaml", Studies.Mixed);

    [Fact]
    public void The_array_can_be_throttled_and_the_report_job_has_options_of_its_own()
    {
        string[] jobs = DryRun("--throttle", "2", "--report-option=--time=1:00:00", "--report-option", "--mem=9G", "--", "--mem-per-cpu", "1G", "--time=5");
        Assert.Contains(" --mem-per-cpu 1G --time=5 --parsable --array=0-2%2 ", jobs[0]);
        Assert.Contains(".log --time=5 --time=1:00:00 --mem=9G --parsable ", jobs[1].Replace("'", ""));
    }

    [Theory]
    [InlineData("--quiet")]
    [InlineData("--qui")]
    [InlineData("-Q")]
    public void An_option_that_hides_the_jobs_id_is_left_out(string option) => Assert.Equal(DryRun("--", "--qos=low"), DryRun("--", option, "--qos=low"));

    [Theory]
    [InlineData("-- --arr=0-9%2", "--throttle")]
    [InlineData("--report-option=--wrap=ls", "sets `--wrap=ls` itself")]
    [InlineData("--report-option=mem=9G", "one whole option")]
    [InlineData("-- --version", "submits nothing")]
    [InlineData("--throttle 0", "from 1")]
    public void An_option_that_cannot_work_is_refused(string options, string message) =>
        Assert.Contains(message, Lab.Batchlab(["submit", _lab["study.yaml"], "--tasks", "3", "--dry-run", .. options.Split(' ')]).Expect(2).Error);

    [Needs(Shell, Probe)]
    public void An_array_without_an_id_is_still_followed_by_its_report()
    {
        Exit exit = Submit(sbatchDoes: "true").Expect(0);
        Assert.Contains("Submitted the job array; sbatch printed no id", exit.Output);
        Assert.Matches("^--job-name=batchlab .* --dependency=singleton$", Calls()[1]);
    }

    [Slow]
    [Needs(Shell, Probe)]
    public void The_report_follows_the_array_to_its_cluster()
    {
        foreach (string answer in new[] { "41;north", "Submitted batch job 41 on cluster north" })
        {
            Submit($"echo 'Welcome'; echo '{answer}'").Expect(0);
            Assert.EndsWith("--dependency=afterany:41 --clusters=north", Calls()[^1]);
        }
    }

    [Slow]
    [Needs(Shell, Probe)]
    public void A_job_that_was_waited_for_and_failed_is_not_called_refused()
    {
        Exit exit = Submit("echo 41; exit 3").Expect(1);
        Assert.Contains("exit code 3, as it does under --wait", exit.Error);
        Assert.DoesNotContain("did not accept", exit.Error);
        Assert.EndsWith("--dependency=afterany:41", Calls()[1]);
    }

    [Slow]
    [Needs(Shell, Probe)]
    public void A_job_finds_the_runtime_without_the_submitters_environment()
    {
        Submit("echo 41").Expect(0);
        string root = _lab.Call("sh", "-c", "sed -n '/^export/p' script >setting; env -i sh -c '. ./setting; echo \"$DOTNET_ROOT\"'").Expect(0).Output;
        Assert.StartsWith(Path.Combine(root.TrimEnd(), "shared"), typeof(object).Assembly.Location);
    }

    public void Dispose() => _lab.Dispose();

    private string[] DryRun(params string[] options)
    {
        Exit exit = Lab.Batchlab(["submit", _lab["study.yaml"], "--tasks", "3", "--out", _lab["out"], "--dry-run", .. options]).Expect(0);
        return [.. exit.Output.Split('\n').Where(line => line.StartsWith("sbatch", StringComparison.Ordinal))];
    }

    private Exit Submit(string sbatchDoes)
    {
        _lab.WriteProgram("scontrol", "exit 1");
        _lab.WriteProgram("sbatch", $"echo \"$*\" >>calls; cat >script; {sbatchDoes}");
        return Lab.Finish(_lab.Start("dotnet", [Lab.Tool, "submit", "study.yaml", "--tasks", "3"], _lab.OwnProgramsFirst));
    }

    private string[] Calls() => File.ReadAllLines(_lab["calls"]);
}
