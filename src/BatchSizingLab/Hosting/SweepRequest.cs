using BatchSizingLab.Definitions;
using BatchSizingLab.Planning;
using BatchSizingLab.Storage;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Hosting;

/// <summary>What `batchlab run` or `tune` was asked to do.</summary>
/// <param name="Files">The experiment files.</param>
/// <param name="Output">The value of --out, if it was given.</param>
/// <param name="Shard">Null for a whole run, which also writes the results.</param>
internal sealed record SweepRequest(IReadOnlyList<string> Files, string? Output, Shard? Shard)
{
    public ReadingPurpose Purpose { get; init; }

    public bool AllowsPrograms { get; init; }

    /// <exception cref="UsageException">Two experiments would share a folder.</exception>
    public ResultFolder[] FoldersFor(IReadOnlyList<Experiment> experiments)
    {
        if (Output is not null && experiments.Count == 1) return [new ResultFolder(Output)];

        ResultFolder[] folders = [.. experiments.Select(experiment => ResultFolder.For(experiment, Output))];
        foreach ((string root, int count) in folders.CountBy(folder => folder.Root, StringComparer.OrdinalIgnoreCase))
            if (count > 1) throw new UsageException($"two of the files would write to `{root}`; give each its own `name`");
        return folders;
    }
}
