using BatchSizingLab.Terminal;

namespace BatchSizingLab.Cluster;

/// <summary>One call of sbatch. Paths appear only as arguments and as quoted shell words, never in an #SBATCH line.</summary>
internal sealed record SlurmJob(string[] Options, string Script)
{
    public const string LogFolder = "slurm";

    // The first is set only when --cpus-per-task is given.
    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";
    private const int LongestIndexList = 10_000;

    public static bool IsOursToSet(string option) =>
        option.StartsWith("-a", StringComparison.Ordinal) || option.Split('=')[0] is "--array" or "--wrap";

    /// <summary>Array indices count from 0, since MaxArraySize caps the highest index at one less than itself.</summary>
    public static SlurmJob Array(string experimentFile, string folder, IEnumerable<int> shards, int shardCount, string[] userOptions)
    {
        int[] indices = [.. shards.Select(shard => shard - 1).Order()];
        string list = string.Join(',', indices.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item).Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
        return new SlurmJob(
            [.. Defaults("batchlab", folder, "%A_%a"), .. userOptions, "--parsable", $"--array={(list.Length <= LongestIndexList ? list : $"{indices[0]}-{indices[^1]}")}"],
            ScriptOf(["run", Path.GetFullPath(experimentFile), "--out", Path.GetFullPath(folder)], $"--shard \"$((SLURM_ARRAY_TASK_ID + 1))/{shardCount}\" {Threads}"));
    }

    /// <summary>`afterany` starts it however the array's tasks end.</summary>
    public static SlurmJob Report(string folder, string? arrayId, string[] userOptions) => new(
        [.. Defaults("batchlab-report", folder, "report-%j"), .. userOptions, "--parsable", .. arrayId is null ? System.Array.Empty<string>() : [$"--dependency=afterany:{arrayId}"]],
        ScriptOf(["report", Path.GetFullPath(folder)], Threads));

    /// <summary>These come first, so that the user's options override them. A requeued task would otherwise truncate its log.</summary>
    private static string[] Defaults(string name, string folder, string log) =>
        [$"--job-name={name}", "--nodes=1", "--ntasks=1", "--requeue", "--open-mode=append", $"--output={LogPath(Path.GetFullPath(Path.Combine(folder, LogFolder)), log)}"];

    /// <summary>In a file pattern `%%` is a percent sign, and a backslash turns all replacement off, so the tasks then share one log.</summary>
    private static string LogPath(string folder, string log) => folder.Contains('\\') ? $"{folder.Replace(@"\", @"\\")}/tasks.log" : $"{folder.Replace("%", "%%")}/{log}.log";

    /// <summary>`exec` lets Slurm's SIGTERM reach batchlab itself.</summary>
    private static string ScriptOf(string[] arguments, string expansions)
    {
        string host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, typeof(SlurmJob).Assembly.Location] : [host];
        return $"#!/bin/sh\nexec {Shell.Line([.. program, .. arguments])} {expansions}\n";
    }
}
