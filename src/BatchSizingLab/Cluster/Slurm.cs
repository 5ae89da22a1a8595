using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Cluster;

/// <summary>Calls Slurm's own commands.</summary>
internal static partial class Slurm
{
    /// <summary>The site's limit on one array: MaxArraySize, or `max_array_tasks` if that is lower. Null if Slurm does not say.</summary>
    public static int? MostArrayTasks() =>
        Run("scontrol", ["show", "config"], "") is (0, var config, _) ? ArrayLimit().Matches(config).Min(match => (int?)int.Parse(match.Groups["limit"].Value)) : null;

    /// <summary>Returns the job's id.</summary>
    /// <exception cref="SlurmException">sbatch is missing, or refused the job.</exception>
    public static string Submit(SlurmJob job, Messages messages)
    {
        (int code, string output, string error) = Run("sbatch", job.Options, job.Script)
            ?? throw new SlurmException("sbatch was not found. Submit from a Slurm login node or, under another scheduler, use `batchlab run --shard I/N`.");
        foreach (string line in error.Split('\n', StringSplitOptions.RemoveEmptyEntries)) messages.Write(line);

        // The id may be followed by `;cluster`, and a site's plugin may print lines of its own.
        return code == 0 && JobId().Matches(output) is [.., var id] ? id.Groups["id"].Value : throw new SlurmException($"sbatch did not accept the job (exit code {code}).");
    }

    private static (int Code, string Output, string Error)? Run(string program, string[] arguments, string input)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
            try
            {
                process.StandardInput.Write(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // It gave up before reading the script; its own message says why.
            }

            process.WaitForExit();
            return (process.ExitCode, output.Result, error.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    [GeneratedRegex(@"(^MaxArraySize\s*=\s*|\bmax_array_tasks=)(?<limit>[0-9]{1,9})", RegexOptions.Multiline)]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(?<id>[0-9]+)(;.*)?$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}

internal sealed class SlurmException(string message) : Exception(message);
