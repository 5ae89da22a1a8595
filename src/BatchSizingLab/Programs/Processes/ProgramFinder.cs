using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Programs.Processes;

/// <summary>Finds the file that a command's first word means: a bare name on the PATH, and else from the program's folder.</summary>
internal static class ProgramFinder
{
    private const UnixFileMode AnyExecute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly string[] Endings = OperatingSystem.IsWindows() ? [".exe", ".com", ".cmd", ".bat", ""] : [""];
    private static readonly string[] NamesOfPython = ["python3", "python", "py"];

    /// <exception cref="ProgramException">There is no such file, or it may not be run.</exception>
    public static string Find(string name, string folder)
    {
        string[] files = [.. FilesNamed(name, folder)];
        if (Array.Find(files, IsExecutable) is { } found) return found;
        if (files.Length > 0) throw new ProgramException($"the program {files[0]} is not executable. Allow it with `chmod +x`, or {InterpreterAdvice}.");

        string where = IsBare(name) ? $"on the PATH or in {folder}" : $"at {Path.GetFullPath(name, folder)}";
        throw new ProgramException($"the program {Diagnostics.Quote(name)} was not found {where}. {Remedy(name, folder)}");
    }

    public static string InterpreterAdvice => "put its interpreter first, as in `command: [python3, mine.py]`";

    private static bool IsBare(string name) => Path.GetFileName(name) == name;

    private static IEnumerable<string> FilesNamed(string name, string folder)
    {
        string path = IsBare(name) ? Environment.GetEnvironmentVariable("PATH") ?? "" : "";
        IEnumerable<string> places = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Append(folder);
        return places
            .SelectMany(place => Endings.Select(ending => Path.Combine(folder, place.Trim('"'), name + ending)))
            .Where(Exists)
            .Select(Path.GetFullPath);
    }

    /// <summary>A link to nothing counts as a file for <see cref="File.Exists"/>.</summary>
    private static bool Exists(string file)
    {
        if (!File.Exists(file)) return false;
        return OperatingSystem.IsWindows() || (File.ResolveLinkTarget(file, returnFinalTarget: true)?.Exists ?? true);
    }

    private static bool IsExecutable(string file) => OperatingSystem.IsWindows() || (File.GetUnixFileMode(file) & AnyExecute) != 0;

    private static string Remedy(string name, string folder)
    {
        if (NamesOfPython.Contains(name) && Array.Find(NamesOfPython, other => FilesNamed(other, folder).Any()) is { } python)
            return $"Here Python is `{python}`: write that in `command`.";
        if (name.Contains(' ')) return "No shell reads `command`, so give each word apart, as in `[python3, mine.py]`.";
        return "Install it, or give its path in `command`.";
    }
}
