using System.Text;

namespace BatchSizingLab.Starters;

/// <summary>What `batchlab init` writes.</summary>
/// <param name="Experiment">The text of the experiment file.</param>
/// <param name="Files">The files that go beside it.</param>
internal sealed record Starter(string Experiment, params StarterFile[] Files)
{
    private const string PluginFolder = "mine";

    /// <summary>Whether it runs only under --allow-programs.</summary>
    public bool HasOwnSolver => Files.Length > 0;

    /// <summary>The folder of a project to build before the first run, if there is one.</summary>
    public string? Project { get; private init; }

    public static Starter Plain(bool isFormula, bool isSensitivity)
    {
        string model = isFormula ? "formula-" : "";
        string purpose = isSensitivity ? "sensitivity-" : "";
        return new Starter(Resource.Text($"{model}{purpose}starter.yaml"));
    }

    public static Starter Program() => OfPython("program.yaml", "mine.py");

    public static Starter SciPy() => OfPython("scipy.yaml", "scipy_de.py");

    /// <summary>The project gets its own copy of Core, so it builds with no package source, and after the tool has been updated.</summary>
    public static Starter Plugin()
    {
        string core = typeof(Solver).Assembly.Location;
        IEnumerable<string> library = new[] { core, Path.ChangeExtension(core, ".xml") }.Where(File.Exists);
        StarterFile[] project =
        [
            Embedded($"{PluginFolder}/Mine.cs", "Mine.cs"),
            Embedded($"{PluginFolder}/Mine.csproj", "Mine.csproj.xml"),
            .. library.Select(file => new StarterFile($"{PluginFolder}/lib/{Path.GetFileName(file)}", File.ReadAllBytes(file))),
        ];
        return new Starter(Resource.Text("plugin.yaml"), project) { Project = PluginFolder };
    }

    /// <summary>Python's installer for Windows makes no `python3`.</summary>
    private static Starter OfPython(string experiment, string script)
    {
        string text = Resource.Text(experiment);
        if (OperatingSystem.IsWindows()) text = text.Replace("[python3,", "[python, ");
        return new Starter(text, Embedded(script, script), Embedded("batchlab.py", "batchlab.py"));
    }

    private static StarterFile Embedded(string path, string resource) =>
        new(path, Encoding.UTF8.GetBytes(Resource.Text(resource)));
}

/// <param name="Path">From the experiment file's folder.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record StarterFile(string Path, byte[] Bytes);
