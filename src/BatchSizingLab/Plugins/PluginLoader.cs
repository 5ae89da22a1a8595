using System.Reflection;
using System.Runtime.Loader;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Plugins;

/// <summary>
/// Makes instances of a plugin's class. The assembly is loaded at the first, from the bytes that were hashed and copied,
/// so it can be built again while a sweep runs.
/// </summary>
internal sealed class PluginLoader(InputFile assembly, InputFile[] files, string className)
{
    private readonly Lazy<Type> _class = new(() => new Context(assembly, files).LoadClass(className));

    /// <summary>A plugin shares Core with the tool, whatever copy lies beside it: only so is its `Solver` ours.</summary>
    public static bool MayBeOwn(AssemblyName name) => name.Name != typeof(Solver).Assembly.GetName().Name;

    /// <summary>A public one whose parameters are all optional, but for a budget. One that needs none is preferred.</summary>
    public static ConstructorInfo? ConstructorOf(Type type) => type.GetConstructors()
        .Where(constructor => constructor.GetParameters().All(parameter => parameter.IsOptional || IsBudget(parameter)))
        .OrderBy(constructor => constructor.GetParameters().Count(parameter => !parameter.IsOptional))
        .FirstOrDefault();

    /// <summary>Where a class hides an inherited property, its own comes first.</summary>
    public static IEnumerable<PropertyInfo> SettableProperties(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.SetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
        .DistinctBy(property => property.Name);

    /// <param name="values">By property: a double or a string.</param>
    /// <param name="budget">Null where the entry gives none.</param>
    public Solver Create(IReadOnlyDictionary<string, object> values, long? budget)
    {
        const BindingFlags AsThrown = BindingFlags.DoNotWrapExceptions;
        ConstructorInfo constructor = ConstructorOf(_class.Value)!;
        object?[] arguments = [.. constructor.GetParameters().Select(parameter => ArgumentFor(parameter, budget))];
        var solver = (Solver)constructor.Invoke(AsThrown, binder: null, arguments, culture: null);
        foreach (PropertyInfo property in SettableProperties(_class.Value).Where(property => values.ContainsKey(property.Name)))
            property.SetValue(solver, As(property.PropertyType, values[property.Name]), AsThrown, binder: null, index: null, culture: null);
        return solver;
    }

    private static bool IsBudget(ParameterInfo parameter) =>
        parameter.Name is "maxEvaluations" or "budget" && Type.GetTypeCode(parameter.ParameterType) is TypeCode.Int64 or TypeCode.Int32;

    private static object? ArgumentFor(ParameterInfo parameter, long? budget)
    {
        bool keepsDefault = !IsBudget(parameter) || (budget is null && parameter.IsOptional);
        return keepsDefault ? Type.Missing : As(parameter.ParameterType, budget ?? PluginSolver.UsualBudget);
    }

    private static object As(Type type, object value)
    {
        Type plain = Nullable.GetUnderlyingType(type) ?? type;
        return plain.IsEnum ? Enum.Parse(plain, (string)value) : Convert.ChangeType(value, plain);
    }

    private sealed class Context(InputFile assembly, InputFile[] files) : AssemblyLoadContext
    {
        public Type LoadClass(string name) => LoadFromStream(new MemoryStream(assembly.Bytes)).GetType(name, throwOnError: true)!;

        protected override Assembly? Load(AssemblyName name)
        {
            InputFile? file = MayBeOwn(name) ? Find(name.Name + ".dll") : null;
            return file is null ? null : LoadFromStream(new MemoryStream(file.Bytes));
        }

        protected override nint LoadUnmanagedDll(string name)
        {
            InputFile? file = FileNamesOf(name).Select(Find).FirstOrDefault(found => found is not null);
            return file is null ? 0 : LoadUnmanagedDllFromPath(Path.GetFullPath(file.Path));
        }

        private static string[] FileNamesOf(string library)
        {
            if (OperatingSystem.IsWindows()) return [$"{library}.dll", library];

            string ending = OperatingSystem.IsMacOS() ? ".dylib" : ".so";
            return [library + ending, $"lib{library}{ending}", library, $"lib{library}"];
        }

        /// <summary>A package may have a file of this name for each platform.</summary>
        private InputFile? Find(string fileName) => files
            .Where(file => Path.GetFileName(file.Path) == fileName && RuntimeAssets.RankOf(file.StoredName) is not null)
            .MinBy(file => RuntimeAssets.RankOf(file.StoredName));
    }
}
