using System.Text;
using BatchSizingLab.Definitions;
using BatchSizingLab.Planning;
using BatchSizingLab.Storage;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Hosting;

/// <summary>The inputs with which a result folder was last run. They tell the user why work is made again.</summary>
/// <param name="Snapshot">The folder's copy of the experiment file.</param>
/// <param name="Edition">The rules by which that was read.</param>
internal sealed record EarlierInputs(string Snapshot, Edition Edition)
{
    /// <summary>Call it before the folder takes new inputs. Null for a new folder.</summary>
    public static EarlierInputs? Of(ResultFolder folder) =>
        folder.CurrentInput is { } snapshot ? new EarlierInputs(snapshot, ResultFolder.EditionOf(snapshot)) : null;

    /// <summary>Call it where the journal lacks some of the experiment's work.</summary>
    /// <param name="experiment">As it is read now.</param>
    /// <param name="corrected">Some work that the journal holds only from before a correction; null if there is none.</param>
    /// <param name="messages">Takes the reasons.</param>
    public void ExplainMissingWork(Experiment experiment, RunGroup? corrected, Messages messages)
    {
        string[] changes = [.. ChangesIn(experiment)];
        if (changes.Length > 0)
        {
            string files = Wording.Few(changes, changes.Length);
            messages.Info($"Changed since the last run in this folder: {files}. Any work that this affects is made again.");
        }

        if (corrected is not null)
        {
            string example = $"{corrected.Solver.Name} on {corrected.Instance.Name}";
            messages.Warn($"this release corrects a fault that may have affected results stored here, such as {example}. "
                + "That work is made again, so its figures may change.");
        }
        else if (Edition < experiment.Edition)
        {
            messages.Info("This folder is of an earlier release. Where an input is now read differently, "
                + "its work is made again.");
        }
    }

    private IEnumerable<string> ChangesIn(Experiment experiment)
    {
        InputFile yaml = experiment.Inputs[0];
        if (Read(Snapshot) is { } before && !before.SequenceEqual(yaml.Bytes))
            yield return $"{Diagnostics.Quote(yaml.StoredName)} (first at line {FirstChangedLine(before, yaml.Bytes):N0})";

        // The copies of tables lie in a folder that is named after the experiment file.
        if (Path.GetFileName(Snapshot) != yaml.StoredName) yield break;

        string folder = Path.GetDirectoryName(Path.GetFullPath(yaml.Path))!;
        foreach (InputFile file in experiment.Inputs.Skip(1))
        {
            byte[]? copy = Read(Path.Combine(Path.GetDirectoryName(Snapshot)!, file.StoredName));
            string name = Diagnostics.Quote(Path.GetRelativePath(folder, file.Path));
            if (!file.IsListOfFiles && !file.Bytes.SequenceEqual(copy)) yield return copy is null ? $"{name} (new)" : name;
            if (!file.IsListOfFiles || copy is null) continue;

            foreach (string gone in LinesOf(copy).Except(LinesOf(file.Bytes)))
                yield return $"{Diagnostics.Quote(gone)} (no longer used)";
        }
    }

    private static int FirstChangedLine(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after) =>
        1 + after[..after.CommonPrefixLength(before)].Count((byte)'\n');

    private static string[] LinesOf(byte[] text) => Encoding.UTF8.GetString(text).Split('\n');

    /// <summary>Null if it is missing or cannot be read: an explanation is not worth stopping the sweep for.</summary>
    private static byte[]? Read(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
