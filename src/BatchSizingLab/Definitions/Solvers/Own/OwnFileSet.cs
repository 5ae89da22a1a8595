using System.Text;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Syntax;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>
/// Gathers the files of one program or plugin, and adds them to the inputs with a list of their paths.
/// In a result folder that list alone says which they are, whatever has come to lie beside them since.
/// </summary>
internal sealed class OwnFileSet
{
    private static readonly EnumerationOptions Visible = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.System };

    private readonly InputSet _inputs;
    private readonly string _listName;
    private readonly SortedDictionary<string, OwnFile> _files = new(StringComparer.Ordinal);
    private long _bytes;

    /// <param name="inputs">Takes the files.</param>
    /// <param name="named">All that the entry says about its files, which tells its list from other entries'.</param>
    /// <param name="place">The entry.</param>
    /// <param name="diagnostics">Takes the errors.</param>
    public OwnFileSet(InputSet inputs, IEnumerable<string> named, Place place, Diagnostics diagnostics)
    {
        _inputs = inputs;
        Diagnostics = diagnostics;
        _listName = $"{inputs.Experiment.StoredName}.solvers/{FileName.Fingerprint(string.Join('\n', named))}.txt";
        Folder = Path.GetDirectoryName(Path.GetFullPath(inputs.Experiment.Path))!;

        string listPath = Path.Combine(Folder, _listName);
        AreCopies = File.Exists(listPath);
        if (AreCopies) ReadCopies(listPath, place);
    }

    /// <summary>An empty set in the same folder, whose errors are shown to nobody.</summary>
    private OwnFileSet(OwnFileSet earlier)
    {
        _inputs = earlier._inputs;
        Diagnostics = new Diagnostics();
        _listName = earlier._listName;
        Folder = earlier.Folder;
    }

    /// <summary>The experiment file's, as a full path.</summary>
    public string Folder { get; }

    /// <summary>Whether the files are a result folder's copies. They are then all read, and none is to be added.</summary>
    public bool AreCopies { get; }

    public Diagnostics Diagnostics { get; }

    public IEnumerable<OwnFile> All => _files.Values;

    private bool IsFull => _files.Count > InputLimits.SolverFiles || _bytes > InputLimits.SolverBytes;

    /// <summary>Whether some text is the path of a file that holds anything.</summary>
    public bool IsFile(string written)
    {
        string path = Path.Combine(Folder, written);
        return File.Exists(path) && OwnPath.LengthOf(path) > 0;
    }

    public OwnFile? Find(string written) => _files.GetValueOrDefault(written);

    /// <summary>Adds a file, and the modules beside it that it imports if it is Python. Null after an error.</summary>
    public OwnFile? Add(string written, Place mention)
    {
        if (Find(written) is { } known) return known;

        OwnFile? file = Read(written, Path.Combine(Folder, written), mention);
        if (file is null) return null;

        foreach (string module in PythonImports.Of(file)) AddModule(module, mention);
        return file;
    }

    /// <summary>Adds a Python module or package, given by its path without `.py`, if there is one.</summary>
    public void AddModule(string module, Place mention)
    {
        if (File.Exists(Path.Combine(Folder, module + ".py"))) Add(module + ".py", mention);

        string[] parts = module.Split('/');
        for (int depth = 1; depth <= parts.Length; depth++)
        {
            string start = string.Join('/', parts[..depth]) + "/__init__.py";
            if (File.Exists(Path.Combine(Folder, start))) Add(start, mention);
        }
    }

    /// <summary>Adds what one item of `files` names.</summary>
    public void AddListed(TextNode item)
    {
        string written = OwnPath.Normal(item.Text.Trim());
        string path = Path.Combine(Folder, written);
        if (Directory.Exists(path)) AddFolder(written, item.Place);
        else if (!File.Exists(path) && written.AsSpan().ContainsAny('*', '?')) AddMatches(written, item.Place);
        else Add(written, item.Place);
    }

    /// <summary>Ends the gathering.</summary>
    public OwnFile[] Keep()
    {
        foreach (OwnFile file in _files.Values) _inputs.Add(file.Input);

        string list = string.Concat(_files.Keys.Select(written => written + "\n"));
        byte[] bytes = Encoding.UTF8.GetBytes(list);
        _inputs.Add(new InputFile(Path.Combine(Folder, _listName), _listName, bytes) { IsListOfFiles = true });
        return [.. _files.Values];
    }

    /// <summary>The paths that the same steps would gather now. A result folder's copies gain none.</summary>
    public IEnumerable<string> GatherAgain(Action<OwnFileSet> gather)
    {
        var again = new OwnFileSet(this);
        if (!AreCopies) gather(again);
        return again._files.Keys;
    }

    private void ReadCopies(string listPath, Place place)
    {
        if (InputFile.Read(listPath, _listName, InputLimits.YamlBytes, place, Diagnostics) is not { } list) return;

        string[] paths = Encoding.UTF8.GetString(list.Bytes).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        foreach (string written in paths.Select(OwnPath.Normal).Distinct()) Read(written, Path.Combine(Folder, StoredNameOf(written)), place);
    }

    private void AddFolder(string written, Place mention)
    {
        string path = Path.GetFullPath(Path.Combine(Folder, written));
        bool holdsExperiment = !OwnPath.LeavesFolder(OwnPath.Normal(Path.GetRelativePath(path, Folder)));
        if (holdsExperiment)
        {
            Diagnostics.Error(mention, "this folder holds the experiment file, so any edit would make every run again; list the solver's files, or a pattern such as `*.py`");
            return;
        }

        foreach (FileSystemInfo entry in new DirectoryInfo(path).EnumerateFileSystemInfos("*", Visible))
        {
            string inner = $"{written}/{entry.Name}";
            if (IsFull) return;
            if (entry is FileInfo) Add(inner, mention);
            else if (entry.Name != PythonImports.CacheFolder && entry.LinkTarget is null) AddFolder(inner, mention);
        }
    }

    private void AddMatches(string pattern, Place mention)
    {
        var folder = new DirectoryInfo(Path.Combine(Folder, OwnPath.Beside(pattern, "")));
        FileInfo[] matches = folder.Exists ? folder.GetFiles(Path.GetFileName(pattern), Visible) : [];
        if (matches.Length == 0) Diagnostics.Error(mention, $"no file matches {Diagnostics.Quote(pattern)}; only the last part of a path may have `*` or `?`");
        foreach (FileInfo match in matches) Add(OwnPath.Beside(pattern, match.Name), mention);
    }

    private OwnFile? Read(string written, string path, Place mention)
    {
        if (IsFull) return null;
        if (written.Any(char.IsControl))
        {
            Diagnostics.Error(mention, $"the path {Diagnostics.Quote(written)} has a control character; in double quotes a backslash starts an escape, so write it with `/`");
            return null;
        }

        bool isEmpty = File.Exists(path) && OwnPath.LengthOf(path) == 0;
        string storedName = StoredNameOf(written);
        InputFile? input = isEmpty
            ? new(path, storedName, [])
            : InputFile.Read(path, storedName, InputLimits.SolverBytes, mention, Diagnostics);
        if (input is null) return null;

        bool isExecutable = !isEmpty && !OperatingSystem.IsWindows() && File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute);
        var file = new OwnFile(written, input with { IsExecutable = isExecutable });
        _files.Add(written, file);
        _bytes += input.Bytes.Length;
        if (IsFull) ReportFull(mention);
        return file;
    }

    private string StoredNameOf(string written) => OwnPath.StoredName(written, _inputs.Experiment.StoredName);

    private void ReportFull(Place mention) => Diagnostics.Error(
        mention,
        $"a solver may have {InputLimits.SolverFiles:N0} files and {InputLimits.SolverBytes / InputLimits.Megabyte} MB, since they are copied with the results; "
        + $"under `{OwnKeys.Files.Name}`, list only those that you edit");
}
