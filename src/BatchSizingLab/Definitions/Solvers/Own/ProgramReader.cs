using System.Text;
using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>Reads the `command`, `files` and `timeout` of a `program`.</summary>
internal sealed partial class ProgramReader(Section section, ValueReader reader, InputSet inputs, double? feasibility)
{
    // Of release 1.0.0's batchlab.py, with line feeds.
    private const string FingerprintOfOldModule = "75212bbc";

    private Diagnostics Diagnostics => reader.Diagnostics;

    /// <summary>Null after an error.</summary>
    public WrittenProgram? Read()
    {
        int errors = Diagnostics.Errors;
        TextNode[] words = reader.Texts(section.Require(OwnKeys.Command), OwnKeys.Command);
        TextNode[] listed = reader.Texts(section[OwnKeys.Files], OwnKeys.Files);
        double? timeout = reader.Single(section[OwnKeys.Timeout], OwnKeys.Timeout)?.Number;
        if (Diagnostics.Errors > errors || words.Length == 0) return null;

        string[] command = [.. words.Select(word => word.Text)];
        var files = new OwnFileSet(inputs, [.. command, "", .. listed.Select(item => item.Text)], section.Place, Diagnostics);
        if (!files.AreCopies)
        {
            CheckWords(words, files);
            Gather(files);
            WarnOfOldModule(files, words[0].Place);
        }

        if (Diagnostics.Errors > errors) return null;
        return new WrittenProgram(command, files.Folder, files.Keep(), timeout)
        {
            Feasibility = feasibility,
            RunsFromCopies = files.AreCopies,
            ListFilesAgain = () => files.GatherAgain(Gather),
        };

        void Gather(OwnFileSet set)
        {
            AddNamedFiles(words, set);
            foreach (TextNode item in listed) set.AddListed(item);
        }
    }

    /// <summary>An installed interpreter is no part of the solver: it may differ between machines, and a copy of it would not run.</summary>
    private static bool IsInterpreter(string written, bool hasScript, OwnFileSet files)
    {
        if (written.Split('/') is not [.., "bin" or "Scripts", _]) return false;

        string environment = Path.Combine(files.Folder, OwnPath.Beside(written, ".."));
        bool isOfEnvironment = File.Exists(Path.Combine(environment, "pyvenv.cfg")) || Directory.Exists(Path.Combine(environment, "conda-meta"));
        return isOfEnvironment || (hasScript && OwnPath.IsAbsolute(written));
    }

    [GeneratedRegex(@"^[^-\s]\S*\.(py|r|jl|js|sh|pl|rb|jar|java|dll)$", RegexOptions.IgnoreCase)]
    private static partial Regex Script();

    private void CheckWords(TextNode[] words, OwnFileSet files)
    {
        TextNode first = words[0];
        string[] parts = first.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool isWholeLine = words.Length == 1 && parts.Length > 1 && !files.IsFile(first.Text);
        if (parts.Length == 0) reader.Report(first.Place, OwnKeys.Command, "must begin with the program to start");
        if (isWholeLine) reader.Report(first.Place, OwnKeys.Command, $"is not read by a shell; list its words, as in `[{string.Join(", ", parts)}]`");

        foreach (TextNode word in words.Where(word => word.Text.Contains('\0')))
            reader.Report(word.Place, OwnKeys.Command, "has a NUL character, which no program can be given; write paths with `/`");
    }

    private static void AddNamedFiles(TextNode[] words, OwnFileSet files)
    {
        bool hasScript = words.Skip(1).Any(word => files.IsFile(WrittenProgram.PathIn(word.Text)));
        for (int i = 0; i < words.Length; i++)
        {
            string written = WrittenProgram.PathIn(words[i].Text);
            if (i == 0 && IsInterpreter(written, hasScript, files)) continue;

            if (files.IsFile(written)) files.Add(written, words[i].Place);
            else if (i > 0 && words[i - 1].Text == "-m") AddMainModule(words[i], files);
            else if (i > 0 && Script().IsMatch(words[i].Text)) WarnOfMissing(words[i], files);
        }
    }

    /// <summary>The module is the user's own copy, so no new release replaces it.</summary>
    private void WarnOfOldModule(OwnFileSet files, Place place)
    {
        if (files.All.FirstOrDefault(file => Path.GetFileName(file.Written) == "batchlab.py") is not { } module) return;

        string text = Encoding.UTF8.GetString(module.Input.Bytes).ReplaceLineEndings("\n");
        if (FileName.Fingerprint(text) != FingerprintOfOldModule) return;

        Diagnostics.Warn(place, $"{Diagnostics.Quote(module.Written)} is that of release 1.0.0, which may drop a returned point "
            + "without a word; to get the new one, run `batchlab init new --program` in an empty folder, and copy it from there");
    }

    private static void AddMainModule(TextNode name, OwnFileSet files)
    {
        string module = OwnPath.Normal(name.Text.Replace('.', '/'));
        files.AddModule(module, name.Place);
        files.AddModule(module + "/__main__", name.Place);
    }

    /// <summary>No error, since only the program knows what its arguments mean.</summary>
    private static void WarnOfMissing(TextNode word, OwnFileSet files)
    {
        if (File.Exists(Path.Combine(files.Folder, word.Text))) return;
        files.Diagnostics.Warn(word.Place, $"there is no file {Diagnostics.Quote(word.Text)} in {Shell.Quote(files.Folder)}, where the program runs");
    }
}
