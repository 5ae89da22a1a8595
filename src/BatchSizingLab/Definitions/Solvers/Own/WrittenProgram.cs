using System.Text.Json.Nodes;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Programs;
using BatchSizingLab.Programs.Processes;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>A `program`, as its entry gives it.</summary>
internal sealed class WrittenProgram(string[] command, string folder, OwnFile[] files, double? timeout) : OwnCode(files)
{
    private bool? _originalsAreSame;

    /// <summary>As typed.</summary>
    public IReadOnlyList<string> Command => command;

    public double? TimeoutSeconds => timeout;

    /// <summary>Whether the experiment file is a result folder's copy.</summary>
    public bool RunsFromCopies { get; init; }

    public override string Text => Shell.Line(command);

    public override string Action => $"start {Shell.Line(Words)} in {Shell.Quote(folder)}";

    /// <summary>Whether its first word is a relative path that is not copied, and so leads nowhere from a result folder.</summary>
    public bool NeedsItsFolder
    {
        get
        {
            string written = OwnPath.Normal(command[0]);
            return written.Contains('/') && !OwnPath.IsAbsolute(written) && Files.All(file => file.Written != written);
        }
    }

    private string[] Words => field ??= [.. command.Select(WordToRun)];

    private ScriptText Script => field ??= new ScriptText(Files);

    private bool OriginalsAreSame =>
        _originalsAreSame ??= Files.Where(file => OwnPath.IsAbsolute(file.Written)).All(file => file.IsSameAs(file.Written));

    /// <summary>The path that a word would be: all of it, or what follows the `=` of an option.</summary>
    public static string PathIn(string word) => OwnPath.Normal(word[StartOfPath(word)..]);

    public override Solver Create(Settings settings)
    {
        var call = new ProgramCall(Words, folder, JsonOf(settings), timeout) { CheckFiles = CheckFiles };
        return new ProgramSolver(call, settings.Whole(SolverKeys.MaxEvaluations)) { Label = Text, Feasibility = Feasibility };
    }

    public override Key KeyFor(string name, string[] words, Place place, Diagnostics diagnostics)
    {
        if (!RunsFromCopies) Script.WarnIfUnread(name, place, diagnostics);
        return new Key(name, "A setting of a program.")
        {
            IsOwnSetting = true,
            TakesPercentage = true,
            TakesAnyText = true,
            Choices = words,
        };
    }

    private static int StartOfPath(string word) => word.StartsWith('-') ? word.IndexOf('=') + 1 : 0;

    private static string JsonOf(Settings settings)
    {
        var json = new JsonObject();
        foreach (Key key in settings.Keys.Where(key => key.IsOwnSetting)) json[key.Name] = JsonOf(settings[key]);
        return json.ToJsonString();
    }

    /// <summary>A whole number has no point or exponent, so that any language reads it as an integer.</summary>
    private static JsonValue JsonOf(Value value) => value switch
    {
        { Number: { } number } when double.IsInteger(number) && Math.Abs(number) <= Key.LargestWhole => JsonValue.Create((long)number),
        { Number: { } number } => JsonValue.Create(number),
        { Word: "true" or "false" } => JsonValue.Create(value.Word == "true"),
        _ => JsonValue.Create(value.Word ?? ""),
    };

    /// <summary>From a result folder, a path that leaves the folder leads to the file's copy, unless the original is still the same.</summary>
    private string WordToRun(string word)
    {
        string written = PathIn(word);
        OwnFile? file = Files.FirstOrDefault(file => file.Written == written);
        if (!RunsFromCopies || file is null || !OwnPath.LeavesFolder(written)) return word;

        return word[..StartOfPath(word)] + PathInUse(file);
    }

    private string PathInUse(OwnFile file)
    {
        bool usesOriginal = RunsFromCopies && OwnPath.IsAbsolute(file.Written) && OriginalsAreSame;
        return usesOriginal ? file.Written : file.Input.Path;
    }

    /// <summary>A process started after an edit would store the new code's results as the old code's.</summary>
    private void CheckFiles()
    {
        if (Files.FirstOrDefault(file => !file.IsSameAs(PathInUse(file))) is not { } edited) return;

        throw new ProgramException($"{Diagnostics.Quote(edited.Written)} has changed since the experiment was read, so the program is not started. "
            + "Run again to use the new version. If the program itself writes that file, keep its name out of `command` and `files`.");
    }
}
