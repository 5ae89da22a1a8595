using System.Reflection;
using System.Runtime.InteropServices;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Plugins;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>Reads an assembly's metadata as data. None of its code is loaded or run.</summary>
internal sealed class PluginInspector : MetadataAssemblyResolver
{
    private readonly Func<string, OwnFile?> _dependency;

    private PluginInspector(Func<string, OwnFile?> dependency) => _dependency = dependency;

    /// <summary>The classes that derive from <see cref="Solver"/>.</summary>
    /// <param name="assembly">The plugin.</param>
    /// <param name="dependency">Finds an assembly beside it by its file's name. It is asked for each one that the plugin needs.</param>
    /// <exception cref="BadImageFormatException">It is no .NET assembly.</exception>
    /// <exception cref="FileNotFoundException">A class derives from one in a missing assembly.</exception>
    public static PluginClass[] SolversIn(OwnFile assembly, Func<string, OwnFile?> dependency)
    {
        using var context = new MetadataLoadContext(new PluginInspector(dependency), typeof(object).Assembly.GetName().Name);
        Assembly plugin = context.LoadFromByteArray(assembly.Input.Bytes);
        FindDependencies(plugin, context, dependency, seen: []);
        return [.. plugin.GetTypes().Where(IsSolver).Select(Describe)];
    }

    public override Assembly? Resolve(MetadataLoadContext context, AssemblyName assemblyName)
    {
        Assembly core = typeof(Solver).Assembly;
        if (assemblyName.Name == core.GetName().Name) return context.LoadFromAssemblyPath(core.Location);

        string fileName = FileName.Safe(assemblyName.Name + ".dll");
        string ofRuntime = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), fileName);
        if (File.Exists(ofRuntime)) return context.LoadFromAssemblyPath(ofRuntime);
        return _dependency(fileName) is { } file ? context.LoadFromByteArray(file.Input.Bytes) : null;
    }

    private static void FindDependencies(Assembly assembly, MetadataLoadContext context, Func<string, OwnFile?> dependency, HashSet<string> seen)
    {
        foreach (AssemblyName reference in assembly.GetReferencedAssemblies().Where(PluginLoader.MayBeOwn))
        {
            string fileName = FileName.Safe(reference.Name + ".dll");
            if (seen.Add(fileName) && dependency(fileName) is not null)
                FindDependencies(context.LoadFromAssemblyName(reference), context, dependency, seen);
        }
    }

    private static bool IsSolver(Type type)
    {
        if (type.IsAbstract || type.ContainsGenericParameters) return false;

        for (Type? ancestor = type.BaseType; ancestor is not null; ancestor = ancestor.BaseType)
            if (ancestor.FullName == typeof(Solver).FullName) return true;
        return false;
    }

    private static PluginClass Describe(Type type)
    {
        IEnumerable<PluginProperty> properties = PluginLoader.SettableProperties(type).Select(Describe);
        return new PluginClass(type.Name, type.FullName!, CanBeMade: PluginLoader.ConstructorOf(type) is not null, [.. properties]);
    }

    private static PluginProperty Describe(PropertyInfo property)
    {
        Type type = property.PropertyType;
        bool isNullable = type.IsGenericType && type.GetGenericTypeDefinition().FullName == typeof(Nullable<>).FullName;
        if (isNullable) type = type.GenericTypeArguments[0];

        string[] members = type.IsEnum ? [.. type.GetFields(BindingFlags.Public | BindingFlags.Static).Select(member => member.Name)] : [];
        return new PluginProperty(property.Name, Type.GetTypeCode(type), members);
    }
}
