using System.IO.Hashing;
using System.Text;
using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Storage;

/// <summary>Where one experiment's journal, inputs and results live. Nothing in it names its own path, so it can be moved.</summary>
internal sealed class ResultFolder(string root)
{
    private const string EditionFile = ".edition";

    public string Root => root;

    public string Journal => Path.Combine(root, "journal");

    public string Log => Path.Combine(root, "run.log");

    private string Inputs => Path.Combine(root, "inputs");

    private string Pointer => Path.Combine(Journal, "current-input.txt");

    /// <summary>The copy of the experiment file that the results describe; null if this is no result folder.</summary>
    public string? CurrentInput => File.Exists(Pointer) ? Path.Combine(root, File.ReadAllText(Pointer).Trim()) : null;

    public static ResultFolder For(Experiment experiment, string? parent = null) =>
        new(Path.Combine(parent ?? "results", FileName.Safe(experiment.Name)));

    /// <summary>
    /// Where <see cref="KeepInputs"/> puts the experiment file. Each version of the inputs has its own folder, and never changes.
    /// If someone has edited the files there, a numbered folder takes its place.
    /// </summary>
    public string SnapshotOf(Experiment experiment)
    {
        string version = VersionOf(experiment);
        string folder = Path.Combine(Inputs, version);
        for (int copy = 2; WasEdited(folder, experiment); copy++) folder = Path.Combine(Inputs, $"{version}-{copy}");
        return Path.Combine(folder, experiment.Inputs[0].StoredName);
    }

    public bool IsSnapshot(string experimentFile)
    {
        string? folder = Path.GetDirectoryName(Path.GetFullPath(experimentFile));
        return Path.GetDirectoryName(folder) == Path.GetFullPath(Inputs);
    }

    /// <summary>Copies the inputs in and makes them the current ones.</summary>
    public void KeepInputs(Experiment experiment)
    {
        string snapshot = SnapshotOf(experiment);
        string folder = Path.GetDirectoryName(snapshot)!;

        // The experiment file comes last, so it is never there without its tables.
        foreach (InputFile file in experiment.Inputs.Reverse())
        {
            string path = Path.Combine(folder, file.StoredName);
            if (!File.Exists(path)) WriteWhole(path, file.Bytes, file.IsExecutable);
        }

        RecordEdition(snapshot);
        MakeCurrent(snapshot);
    }

    /// <summary>The rules by which a copy of an experiment file was last read for a run. Unknown ones count as the latest.</summary>
    public static Edition EditionOf(string snapshot)
    {
        string path = EditionPath(snapshot);
        if (!File.Exists(path)) return Edition.First;

        bool isKnown = Enum.TryParse(File.ReadAllText(path), out Edition edition) && Enum.IsDefined(edition);
        return isKnown ? edition : Edition.Latest;
    }

    public static void RecordEdition(string snapshot)
    {
        if (EditionOf(snapshot) != Edition.Latest) WriteWhole(EditionPath(snapshot), Encoding.UTF8.GetBytes($"{(int)Edition.Latest}\n"));
    }

    private void MakeCurrent(string snapshot)
    {
        string? current = CurrentInput;
        if (current is not null && Path.GetFullPath(current) == Path.GetFullPath(snapshot)) return;

        string portablePath = Path.GetRelativePath(root, snapshot).Replace('\\', '/');
        WriteWhole(Pointer, Encoding.UTF8.GetBytes(portablePath + "\n"));
    }

    /// <summary>Sixteen hexadecimal digits that follow from the names and bytes of the inputs.</summary>
    private static string VersionOf(Experiment experiment)
    {
        IEnumerable<string> files = experiment.Inputs.Select(file => $"{file.StoredName} {XxHash128.HashToUInt128(file.Bytes)}");
        UInt128 hash = ContentHash.Of(string.Join('\n', files));
        return $"{(ulong)hash:x16}";
    }

    private static string EditionPath(string snapshot) => Path.Combine(Path.GetDirectoryName(snapshot)!, EditionFile);

    private static bool WasEdited(string folder, Experiment experiment)
    {
        foreach (InputFile file in experiment.Inputs)
        {
            string path = Path.Combine(folder, file.StoredName);
            if (File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(file.Bytes)) return true;
        }

        return false;
    }

    private static void WriteWhole(string path, byte[] content, bool isExecutable = false)
    {
        using var file = new PendingFile(path);
        file.Stream.Write(content);
        if (isExecutable && !OperatingSystem.IsWindows())
        {
            UnixFileMode mode = File.GetUnixFileMode(file.Stream.SafeFileHandle);
            File.SetUnixFileMode(file.Stream.SafeFileHandle, mode | UnixFileMode.UserExecute);
        }

        file.MoveTo(path);
    }
}
