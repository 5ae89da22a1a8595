using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Plugins;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>Reads the `assembly`, `class`, `files` and `timeout` of a `plugin`.</summary>
internal sealed class PluginReader(Section section, ValueReader reader, InputSet inputs, double? feasibility)
{
    private const int ClassesShown = 10;

    private Diagnostics Diagnostics => reader.Diagnostics;

    /// <summary>Null after an error.</summary>
    public WrittenPlugin? Read()
    {
        int errors = Diagnostics.Errors;
        string? typed = reader.Text(section.Require(OwnKeys.Assembly), OwnKeys.Assembly);
        string? className = reader.Text(section[OwnKeys.Class], OwnKeys.Class);
        TextNode[] listed = reader.Texts(section[OwnKeys.Files], OwnKeys.Files);
        double? timeout = reader.Single(section[OwnKeys.Timeout], OwnKeys.Timeout)?.Number;
        if (Diagnostics.Errors > errors || typed is null) return null;

        Place place = section[OwnKeys.Assembly]!.Place;
        var files = new OwnFileSet(inputs, [typed, .. listed.Select(item => item.Text)], section.Place, Diagnostics);
        if (ReadAssembly(OwnPath.Normal(typed), files, place) is not { } assembly) return null;

        if (!files.AreCopies)
        {
            AddListed(files);
            AddRuntimeAssets(assembly, files, place);
        }

        if (Inspect(assembly, files, place) is not { } classes) return null;
        if (Choose(classes, className, place) is not { } chosen) return null;
        if (Diagnostics.Errors > errors) return null;

        return new WrittenPlugin(assembly, chosen, files.Keep(), timeout)
        {
            Feasibility = feasibility,
            ListFilesAgain = () => files.GatherAgain(AddListed),
        };

        void AddListed(OwnFileSet set) => Array.ForEach(listed, set.AddListed);
    }

    /// <summary>An assembly, added to the files unless they are copies. Null if it is not there.</summary>
    private static OwnFile? Dependency(string written, OwnFileSet files, Place place) =>
        !files.AreCopies && files.IsFile(written) ? files.Add(written, place) : files.Find(written);

    private OwnFile? ReadAssembly(string written, OwnFileSet files, Place place)
    {
        string path = Path.Combine(files.Folder, written);
        if (Dependency(written, files, place) is { } assembly)
        {
            if (!files.AreCopies) WarnIfUnbuilt(path, files, place);
            return assembly;
        }

        Diagnostics.Error(place, $"there is no assembly {Diagnostics.Quote(path)}; build it with `dotnet build`, and give the .dll file's path from the experiment file");
        return null;
    }

    /// <summary>Only this platform's are taken: those of all platforms can come to hundreds of megabytes.</summary>
    private void AddRuntimeAssets(OwnFile assembly, OwnFileSet files, Place place)
    {
        string written = Path.ChangeExtension(assembly.Written, ".deps.json");
        if (!files.IsFile(written)) return;

        try
        {
            using FileStream dependencies = File.OpenRead(Path.Combine(files.Folder, written));
            foreach (string asset in RuntimeAssets.ListedIn(dependencies))
                Dependency(OwnPath.Normal(OwnPath.Beside(assembly.Written, asset)), files, place);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Diagnostics.Warn(place, $"{Diagnostics.Quote(written)} cannot be read, so the native libraries of packages "
                + "will not be found; build the plugin again");
        }
    }

    private void WarnIfUnbuilt(string assemblyPath, OwnFileSet files, Place place)
    {
        if (PluginSource.NewerThan(assemblyPath) is not { } edited) return;

        string source = OwnPath.Normal(Path.GetRelativePath(files.Folder, edited));
        Diagnostics.Warn(place, $"{Diagnostics.Quote(source)} is newer than this assembly; until `dotnet build` is run, the results are those of the old code");
    }

    private PluginClass[]? Inspect(OwnFile assembly, OwnFileSet files, Place place)
    {
        try
        {
            return PluginInspector.SolversIn(assembly, name => Dependency(OwnPath.Beside(assembly.Written, name), files, place));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Damaged metadata is reported with many kinds of exception.
            string problem = error is FileNotFoundException
                ? $"needs an assembly that is not beside it; `dotnet publish` puts them together. {error.Message}"
                : "is no readable .NET assembly; give the .dll file that `dotnet build` writes";
            Diagnostics.Error(place, $"{Diagnostics.Quote(assembly.Written)} {problem}");
            return null;
        }
    }

    private PluginClass? Choose(PluginClass[] classes, string? name, Place ofAssembly)
    {
        Place place = section[OwnKeys.Class]?.Place ?? ofAssembly;
        PluginClass[] matches = [.. classes.Where(type => name is null || type.FullName == name)];
        if (matches.Length == 0) matches = [.. classes.Where(type => type.Name == name)];
        if (matches is [{ CanBeMade: true } only]) return only;

        Diagnostics.Error(place, WhyNone(classes, matches, name));
        return null;
    }

    private static string WhyNone(PluginClass[] classes, PluginClass[] matches, string? name)
    {
        if (classes.Length == 0) return "the assembly has no class that derives from `BatchSizingLab.Core.Solvers.Solver`";
        if (matches is [{ } only])
            return $"{Diagnostics.Quote(only.FullName)} needs a public constructor that takes nothing, or only `long maxEvaluations`; settings go to its properties";

        IEnumerable<string> fullNames = classes.Select(type => Diagnostics.Quote(type.FullName));
        string choices = $"; as `class`, choose from {Wording.Few(fullNames, classes.Length, ClassesShown)}";
        if (matches.Length > 1) return $"the assembly has more than one such solver{choices}";
        string remedy = Spelling.Suggest(name!, classes.Select(type => type.Name), choices);
        return $"the assembly has no solver {Diagnostics.Quote(name!)}{remedy}";
    }
}
