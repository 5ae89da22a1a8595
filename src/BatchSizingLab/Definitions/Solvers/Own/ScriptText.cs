using System.Text;
using System.Text.RegularExpressions;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>
/// The text of a program's files, in which its settings are looked for.
/// A script falls back on its default for a misspelt setting, and a sweep of that would vary nothing.
/// </summary>
internal sealed partial class ScriptText
{
    private const string Module = "batchlab.py";
    private const int MostBytes = 1_000_000;

    private readonly string _text;

    /// <summary>It is empty if any file is large or compiled, since a name could be hidden there.</summary>
    public ScriptText(IEnumerable<OwnFile> files)
    {
        byte[][] contents = [.. files.Where(file => Path.GetFileName(file.Written) != Module).Select(file => file.Input.Bytes)];
        bool isReadable = contents.Sum(bytes => (long)bytes.Length) <= MostBytes && !contents.Any(bytes => bytes.Contains((byte)0));
        _text = isReadable ? string.Join('\n', contents.Select(bytes => Encoding.UTF8.GetString(bytes))) : "";
    }

    /// <summary>A script may hand all its settings on unnamed, so a missing name alone is no reason to warn.</summary>
    public void WarnIfUnread(string setting, Place place, Diagnostics diagnostics)
    {
        if (Regex.IsMatch(_text, $@"(?<!\w){Regex.Escape(setting)}(?!\w)")) return;

        string suggestion = Spelling.Suggest(setting, QuotedName().Matches(_text).Select(match => match.Groups["name"].Value));
        if (suggestion.Length == 0 && !SettingByName().IsMatch(_text)) return;

        string remedy = suggestion.Length > 0 ? suggestion : $"; if another file reads it, list that under `{OwnKeys.Files.Name}`";
        diagnostics.Warn(place, $"none of the program's files mentions {Diagnostics.Quote(setting)}, so this setting may have no effect{remedy}");
    }

    [GeneratedRegex("""["'](?<name>\w+)["']""")]
    private static partial Regex QuotedName();

    /// <summary>As in `run.settings["step"]`, `run.settings.get("step")` and `run["settings"]["step"]`.</summary>
    [GeneratedRegex("""settings["'\]]*(\[+|\.get\()["']""")]
    private static partial Regex SettingByName();
}
