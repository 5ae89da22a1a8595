using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Plugins;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>A `plugin`, as its entry gives it.</summary>
internal sealed class WrittenPlugin(OwnFile assembly, PluginClass type, OwnFile[] files, double? timeout) : OwnCode(files)
{
    private const int PropertiesShown = 20;

    private readonly PluginLoader _loader = new(assembly.Input, [.. files.Select(file => file.Input)], type.FullName);

    // The first in the entry, so that two spellings of one property are one setting.
    private readonly Dictionary<PluginProperty, string> _spellings = [];

    /// <summary>As the experiment file has it.</summary>
    public string Assembly => assembly.Written;

    public string Class => type.FullName;

    public override string Text => $"{Class} in {Assembly}";

    public override string Action => $"load {Shell.Quote(assembly.Input.Path)} and run its class {Class}";

    public override Solver Create(Settings settings)
    {
        Dictionary<string, object> values = settings.Keys
            .Where(key => key.IsOwnSetting)
            .ToDictionary(key => PropertyNamed(key.Name)!.Name, key => settings[key].Number ?? (object)settings[key].Word!);
        return new PluginSolver(_loader, values, settings.OptionalWhole(SolverKeys.MaxEvaluations))
        {
            Label = Text,
            Feasibility = Feasibility,
            TimeoutSeconds = timeout,
        };
    }

    public override Key? KeyFor(string name, string[] words, Place place, Diagnostics diagnostics)
    {
        if (PropertyNamed(name) is not { } property)
        {
            diagnostics.Error(place, $"{Diagnostics.Quote(type.Name)} has no public property {Diagnostics.Quote(name)} that can be set{Remedy(name)}");
            return null;
        }

        _spellings.TryAdd(property, name);
        Key? key = KeyOf(_spellings[property], property, words);
        if (key is null) diagnostics.Error(place, $"the property {Diagnostics.Quote(property.Name)} must be a number, bool, string or enum to take a setting");
        return key;
    }

    private static Key? KeyOf(string name, PluginProperty property, string[] words)
    {
        string help = $"The property {property.Name} of a plugin.";
        if (property.Members.Length > 0) return new Key(name, help) { IsOwnSetting = true, Choices = property.Members };
        if (property.Type == TypeCode.Boolean) return new Key(name, help) { IsOwnSetting = true, Choices = ["false", "true"] };
        if (property.Type == TypeCode.String) return new Key(name, help) { IsOwnSetting = true, TakesAnyText = true, Choices = words };

        bool isReal = property.Type is TypeCode.Double or TypeCode.Single or TypeCode.Decimal;
        if (isReal) return new Key(name, help) { IsOwnSetting = true, TakesPercentage = true, TakesArithmetic = true };
        if (RangeOf(property.Type) is not (double min, double max)) return null;
        return new Key(name, help) { IsOwnSetting = true, IsWhole = true, Min = min, Max = max };
    }

    /// <summary>Null unless the type is one of whole numbers.</summary>
    private static (double Min, double Max)? RangeOf(TypeCode type) => type switch
    {
        TypeCode.Byte => (byte.MinValue, byte.MaxValue),
        TypeCode.Int16 => (short.MinValue, short.MaxValue),
        TypeCode.UInt16 => (ushort.MinValue, ushort.MaxValue),
        TypeCode.Int32 => (int.MinValue, int.MaxValue),
        TypeCode.UInt32 => (uint.MinValue, uint.MaxValue),
        TypeCode.Int64 => (-Key.LargestWhole, Key.LargestWhole),
        TypeCode.UInt64 => (0, Key.LargestWhole),
        _ => null,
    };

    /// <summary>`step_size` names `StepSize`.</summary>
    private PluginProperty? PropertyNamed(string name) =>
        Array.Find(type.Properties, property => property.Name == name)
        ?? Array.Find(type.Properties, property => Key.Normalize(property.Name) == Key.Normalize(name));

    private string Remedy(string name)
    {
        if (type.Properties.Length == 0) return "; give it one, with `{ get; init; }`";

        string[] names = [.. type.Properties.Select(property => property.Name)];
        return Spelling.Suggest(
            name, names, $"; it has {Wording.Few(names.Select(Diagnostics.Quote), names.Length, PropertiesShown)}");
    }
}
