using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Cluster;

/// <summary>Calls Slurm's own commands.</summary>
internal static partial class Slurm
{
    /// <summary>The site's limit on one array: MaxArraySize, or `max_array_tasks` if that is lower. Null if Slurm does not say.</summary>
    public static int? MostArrayTasks()
    {
        CommandOutput? config = Run("scontrol", ["show", "config"], input: "");
        if (config is not { ExitCode: 0 }) return null;

        int[] limits = [.. ArrayLimit().Matches(config.Output).Select(match => int.Parse(match.Groups["limit"].Value))];
        return limits.Length == 0 ? null : limits.Min();
    }

    /// <exception cref="SlurmException">sbatch is missing, or refused the job.</exception>
    public static QueuedJob Submit(SlurmJob job, Messages messages)
    {
        CommandOutput reply = Sbatch(job);
        PassOn(reply, messages);

        // A site's plugin may print lines of its own. An id shows that the job was accepted, since under --wait the exit code is the job's.
        Match? answer = JobId().Matches(reply.Output).LastOrDefault();
        if (answer is null && reply.ExitCode != 0) throw Refusal(reply);
        if (answer is null) return new QueuedJob(Id: null);

        Group cluster = answer.Groups["cluster"];
        return new QueuedJob(answer.Groups["id"].Value, cluster.Success ? cluster.Value : null, reply.ExitCode);
    }

    /// <summary>Asks whether sbatch would accept the job, and says nothing if so.</summary>
    /// <exception cref="SlurmException">sbatch is missing, or would refuse the job.</exception>
    public static void Check(SlurmJob job, Messages messages)
    {
        CommandOutput reply = Sbatch(job with { Options = [.. job.Options, "--test-only"] });
        if (reply.ExitCode == 0) return;

        PassOn(reply, messages);
        throw Refusal(reply);
    }

    private static CommandOutput Sbatch(SlurmJob job) => Run("sbatch", job.Options, job.Script)
        ?? throw new SlurmException("sbatch was not found. Submit from a Slurm login node or, under another scheduler, use `batchlab run --shard I/N`.");

    private static void PassOn(CommandOutput reply, Messages messages)
    {
        foreach (string line in reply.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)) messages.Write(line);
    }

    private static SlurmException Refusal(CommandOutput reply) =>
        new($"sbatch did not accept the job (exit code {reply.ExitCode}).");

    /// <summary>Null if the program cannot be started.</summary>
    private static CommandOutput? Run(string program, string[] arguments, string input)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // It would make an array of the report job.
        start.Environment.Remove("SBATCH_ARRAY_INX");
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> error = process.StandardError.ReadToEndAsync();
            Feed(process, input);
            process.WaitForExit();
            return new CommandOutput(process.ExitCode, output.Result, error.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static void Feed(Process process, string input)
    {
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It gave up before reading the script; its own message says why.
        }
    }

    [GeneratedRegex(@"(^MaxArraySize\s*=\s*|\bmax_array_tasks=)(?<limit>[0-9]{1,9})", RegexOptions.Multiline)]
    private static partial Regex ArrayLimit();

    /// <summary>As --parsable has it, or in the plain words that a site's wrapper may pass on.</summary>
    [GeneratedRegex(@"^(Submitted batch job )?(?<id>[0-9]+)((;| on cluster )(?<cluster>.+))?$", RegexOptions.Multiline)]
    private static partial Regex JobId();

    private sealed record CommandOutput(int ExitCode, string Output, string Error);
}
