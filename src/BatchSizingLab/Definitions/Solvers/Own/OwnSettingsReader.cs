using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>
/// Reads the `settings` of a program or plugin. A choice with settings of its own is written as a cooling schedule is,
/// `{type: blend, alpha: 0.3}`, and likewise makes a grid of its own.
/// </summary>
internal sealed class OwnSettingsReader(OwnCode code, ValueReader reader)
{
    private readonly Dictionary<string, List<string>> _words = [];
    private readonly Dictionary<string, Key?> _keys = [];

    private Diagnostics Diagnostics => reader.Diagnostics;

    /// <summary>The grids, each with the axes to combine. After an error they are not to be used.</summary>
    public List<SettingAxis[]> Read(Node? settings) => GridsOf(Open(settings));

    /// <summary>The settings at the top, ready for <see cref="KeyOf"/>.</summary>
    public MapEntry[] Open(Node? settings)
    {
        if (settings is null or TextNode { IsBlank: true }) return [];
        if (settings is not MapNode map)
        {
            reader.Report(settings.Place, OwnKeys.Settings, "must be a map of `name: value` entries, such as `{population: [20, 50]}`");
            return [];
        }

        MapEntry[] entries = EntriesOf(map);
        foreach (MapEntry entry in entries) NoteWords(entry.Key.Text, entry.Value);
        return entries;
    }

    /// <summary>Null if the name has an error, which is reported once.</summary>
    public Key? KeyOf(TextNode name)
    {
        if (!_keys.ContainsKey(name.Text)) _keys.Add(name.Text, NewKey(name));
        return _keys[name.Text];
    }

    /// <summary>The solver gets its settings side by side, so no name may come twice.</summary>
    public void ReportRepeated(Key key, Place place) =>
        Diagnostics.Error(place, $"the setting {Diagnostics.Quote(key.Name)} would be given twice; remove or rename one");

    /// <summary>Whether it is a choice with settings of its own.</summary>
    public static bool IsBranch(Node node) => Section.Peek(node, OwnKeys.Choice) is not null;

    public static MapEntry[] SettingsOfBranch(Node branch) => [.. EntriesOf((MapNode)branch).Where(entry => entry.Key.Text != OwnKeys.Choice.Name)];

    /// <summary>A merged entry is there to be overridden.</summary>
    private static MapEntry[] EntriesOf(MapNode map)
    {
        bool IsFirstOfItsName(MapEntry entry) => map.Entries.First(other => other.Key.Text == entry.Key.Text) == entry;
        return [.. map.Entries.Where(entry => !entry.IsMerged || IsFirstOfItsName(entry))];
    }

    private static string? ObjectionTo(string name)
    {
        if (SolverKeys.MaxEvaluations.IsNamedBy(name))
            return $"`{SolverKeys.MaxEvaluations.Name}` is the lab's budget; put it beside `{OwnKeys.Settings.Name}`, not within";

        bool isName = !string.IsNullOrWhiteSpace(name) && !name.AsSpan().ContainsAny(':', '=');
        return isName
            ? null
            : $"{Diagnostics.Quote(name)} is no name for a setting; write `name: value`, with a space after the colon";
    }

    /// <summary>A key's choices are all the words that the entry gives it, so they are found before any value is read.</summary>
    private void NoteWords(string name, Node values)
    {
        _words.TryAdd(name, []);
        foreach (Node item in values.AsList())
        {
            if (item is TextNode text && ValueReader.WordOf(text) is { } word) _words[name].Add(word);
            else if (IsBranch(item)) NoteWordsOfBranch(name, item);
            else if (Section.Peek(item, Distributions.Choice) is { } listed) NoteWords(name, listed);
        }
    }

    private void NoteWordsOfBranch(string name, Node branch)
    {
        NoteWords(name, Section.Peek(branch, OwnKeys.Choice)!);
        foreach (MapEntry inner in SettingsOfBranch(branch)) NoteWords(inner.Key.Text, inner.Value);
    }

    private List<SettingAxis[]> GridsOf(MapEntry[] entries)
    {
        List<SettingAxis[]> grids = [[]];
        foreach (MapEntry entry in entries)
        {
            List<SettingAxis[]> ofEntry = GridsOf(entry);
            if ((double)grids.Count * ofEntry.Count > Limits.Solvers)
            {
                Diagnostics.Error(entry.Key.Place, $"these choices make more than the limit of {Limits.Solvers:N0} solvers");
                return [];
            }

            if (ofEntry.Count > 0) grids = [.. grids.SelectMany(grid => ofEntry.Select(more => Join(grid, more, entry.Key.Place)))];
        }

        return grids;
    }

    private List<SettingAxis[]> GridsOf(MapEntry entry)
    {
        if (KeyOf(entry.Key) is not { } key) return [];
        if (!entry.Value.AsList().Any(IsBranch)) return AxisOf(key, entry.Value) is { } axis ? [[axis]] : [];

        var grids = new List<SettingAxis[]>();
        foreach (Node item in entry.Value.AsList())
        {
            if (AxisOf(key, Section.Peek(item, OwnKeys.Choice) ?? item) is not { } choice) continue;

            List<SettingAxis[]> beneath = IsBranch(item) ? GridsOf(SettingsOfBranch(item)) : [[]];
            grids.AddRange(beneath.Select(grid => Join([choice], grid, item.Place)));
        }

        return grids;
    }

    private SettingAxis? AxisOf(Key key, Node values) => reader.SweepOfSetting(values, key) is { } sweep ? new SettingAxis(key, sweep) : null;

    private SettingAxis[] Join(SettingAxis[] first, SettingAxis[] second, Place place)
    {
        IEnumerable<SettingAxis> repeated = second.Where(axis => first.Any(other => other.Key == axis.Key));
        foreach (SettingAxis axis in repeated) ReportRepeated(axis.Key, place);
        return [.. first, .. second];
    }

    private Key? NewKey(TextNode name)
    {
        if (ObjectionTo(name.Text) is { } objection)
        {
            Diagnostics.Error(name.Place, objection);
            return null;
        }

        Key? key = code.KeyFor(name.Text, [.. _words[name.Text].Distinct()], name.Place, Diagnostics);
        if (key is null) return null;

        // Two spellings of a plugin's property share one key.
        return _keys.Values.FirstOrDefault(other => other?.Name == key.Name) ?? key;
    }
}
