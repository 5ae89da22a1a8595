using System.CommandLine;
using System.Text;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions;
using BatchSizingLab.Hosting;
using BatchSizingLab.Starters;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>`batchlab init`.</summary>
internal sealed class InitCommand : Command
{
    private const string SchemaFile = "batchlab.schema.json";

    private readonly Argument<string> _name = new("NAME") { Description = "The experiment's name; the file is NAME.yaml." };
    private readonly Option<bool> _formula = new("--formula") { Description = "Start from a model of your own, with real variables and items, not the built-in one." };
    private readonly Option<bool> _sensitivity = new("--sensitivity") { Description = "Start from one instance and no solvers: its optimum, and how that moves." };
    private readonly Option<string> _from = new("--from") { Description = "Start from a published model; `batchlab models` lists them.", HelpName = "MODEL" };
    private readonly Option<bool> _program = new("--program", "--python") { Description = "Start from a solver of your own in Python, mine.py." };
    private readonly Option<bool> _scipy = new("--scipy") { Description = "Start from SciPy's differential evolution as a solver, scipy_de.py." };
    private readonly Option<bool> _plugin = new("--plugin") { Description = "Start from a solver of your own in C#, a project in the folder mine." };
    private readonly Messages _messages;

    public InitCommand(Invocation invocation)
        : base("init", "Write a commented starter file, and the JSON Schema that gives editors completion.")
    {
        _messages = invocation.Messages;
        Add(_name);
        foreach (Option option in new Option[] { _formula, _sensitivity, _from, _program, _scipy, _plugin }) Add(option);
        SetAction(parsed => Write(TypedPath.Read(parsed.GetRequiredValue(_name)), Choose(parsed)));
    }

    private static string Published(string typed)
    {
        if (PublishedModel.Find(typed) is { } found) return found.Text;

        string[] names = [.. PublishedModel.All.Select(model => model.Name)];
        string suggestion = Spelling.Suggest(typed, names, ".");
        throw new UsageException($"`{typed}` is not a published model{suggestion} They are {string.Join(", ", names)}; `batchlab models` describes them.");
    }

    private static string NextStep(string path, Starter starter)
    {
        string run = $"batchlab run {Shell.Quote(path)}";
        if (!starter.HasOwnSolver) return $"Edit it, then: {run}";
        if (starter.Project is null) return $"Next: {run} {ProgramPermission.Flag}";

        string project = Path.Combine(Path.GetDirectoryName(path)!, starter.Project);
        return $"Next: dotnet build {Shell.Quote(project)}, then: {run} {ProgramPermission.Flag}";
    }

    private Starter Choose(ParseResult parsed)
    {
        RefuseTwoStarts(parsed);
        if (parsed.GetValue(_from) is { } model) return new Starter(Published(model));
        if (parsed.GetValue(_program)) return Starter.Program();
        if (parsed.GetValue(_scipy)) return Starter.SciPy();
        if (parsed.GetValue(_plugin)) return Starter.Plugin();
        return Starter.Plain(parsed.GetValue(_formula), parsed.GetValue(_sensitivity));
    }

    /// <summary>Only `--formula` and `--sensitivity` go together.</summary>
    private void RefuseTwoStarts(ParseResult parsed)
    {
        Option[] starts = [_from, _program, _scipy, _plugin, _formula, _sensitivity];
        Option[] given = [.. starts.Where(option => parsed.GetResult(option) is { Implicit: false })];
        if (given.Length > 1 && given[0] != _formula)
            throw new UsageException($"`{given[0].Name}` and `{given[1].Name}` start from different files; give one of them");
    }

    private void Write(string name, Starter starter)
    {
        bool isName = !string.IsNullOrWhiteSpace(Path.GetFileName(name)) && !name.StartsWith('-');
        if (!isName) throw new UsageException("give the experiment a name, as in `batchlab init study`");

        string path = Path.GetExtension(name) is ".yaml" or ".yml" ? name : name + ".yaml";
        if (Path.Exists(path)) throw new UsageException($"`{path}` exists already; choose another name");

        string folder = Path.GetDirectoryName(path)!;
        var written = new List<string> { path };
        Create(path, Encoding.UTF8.GetBytes($"# yaml-language-server: $schema={SchemaFile}\n{starter.Experiment}"));
        foreach (StarterFile file in starter.Files)
        {
            string filePath = Path.Combine(folder, file.Path);
            if (CreateUnlessThere(filePath, file.Bytes, "version")) written.Add(filePath);
        }

        string schemaPath = Path.Combine(folder, SchemaFile);
        CreateUnlessThere(schemaPath, Encoding.UTF8.GetBytes(ExperimentSchema.ToJson()), "schema");
        _messages.Info($"Wrote {string.Join(", ", written)}, with {schemaPath} for your editor. {NextStep(path, starter)}");
    }

    private static void Create(string path, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllBytes(path, bytes);
    }

    /// <summary>Returns whether it was written.</summary>
    private bool CreateUnlessThere(string path, byte[] bytes, string what)
    {
        if (!Path.Exists(path))
        {
            Create(path, bytes);
            return true;
        }

        if (!File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            _messages.Warn($"{path} differs from this release's {what} and is left as it is; delete it to get a new one next time.");
        return false;
    }
}
