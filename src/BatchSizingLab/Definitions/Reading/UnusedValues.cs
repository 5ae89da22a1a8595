using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Finds the values that are given to no effect, because something nearer to each instance or item gives them too.</summary>
internal sealed class UnusedValues
{
    private readonly InstanceEntry _entry;
    private readonly Diagnostics _diagnostics;
    private readonly HashSet<ValueSource> _used;
    private readonly HashSet<string> _perItemParameters;

    private UnusedValues(InstanceEntry entry, ModelFactory[] factories, Diagnostics diagnostics)
    {
        _entry = entry;
        _diagnostics = diagnostics;
        _used = [.. factories.SelectMany(factory => factory.Parameters).Select(parameter => parameter.Source)];
        _perItemParameters = [.. factories.SelectMany(PerItemParameters)];
    }

    /// <summary>For an entry without errors.</summary>
    public static void Report(InstanceEntry entry, List<InstanceGroup> groups, Diagnostics diagnostics)
    {
        ModelFactory[] factories = [.. groups.Select(group => group.Template.Factory).Distinct()];
        InstanceTable? table = groups.FirstOrDefault()?.Table;
        var values = new UnusedValues(entry, factories, diagnostics);
        values.CheckEntry(hasTable: table is not null);
        if (table is null) return;

        values.CheckMembers();
        values.CheckColumns(table);
    }

    private static IEnumerable<string> PerItemParameters(ModelFactory factory) =>
        factory.UsersParameterNames.Where(factory.IsPerItem);

    private void CheckEntry(bool hasTable)
    {
        foreach ((Key key, ValueSource source) in Unused(_entry.Given))
        {
            // One that is merged in from defaults is there to be overridden.
            bool isPerItem = _perItemParameters.Contains(key.Name);
            if (isPerItem && _entry.Section.OwnValue(key) is null) continue;

            if (isPerItem && !hasTable) ReportOverridden(key, source);
            else WarnOfUnused(key, source);
        }
    }

    private void CheckMembers()
    {
        IEnumerable<MemberEntry> members = _entry.AllMembers.SelectMany(members => members.Shared ?? []);
        foreach ((Key key, ValueSource source) in Unused(members.SelectMany(member => member.Given)))
        {
            bool isOfAnotherModel = _entry.Swept.Length > 1 && !_entry.Model!.ParameterKeys.Contains(key);
            if (!isOfAnotherModel) WarnOfUnused(key, source);
        }
    }

    private void CheckColumns(InstanceTable table)
    {
        IEnumerable<RowShape> shapes = table.Rows.Select(row => row.Shape).Distinct();
        foreach ((Key key, ValueSource column) in Unused(shapes.SelectMany(shape => shape.Given).Distinct()))
        {
            if (_perItemParameters.Contains(key.Name)) ReportOverridden(key, column);
        }
    }

    private IEnumerable<KeyValuePair<Key, ValueSource>> Unused(IEnumerable<KeyValuePair<Key, ValueSource>> given) =>
        given.Where(pair => !_used.Contains(pair.Value));

    private void ReportOverridden(Key key, ValueSource source) => _diagnostics.Error(
        source.Place,
        $"`{key.Name}` is given here for all items, but every item has its own; remove one of the two, or to scale the items' values use another parameter");

    private void WarnOfUnused(Key key, ValueSource source) =>
        _diagnostics.Warn(source.Place, $"this `{key.Name}` is not used: it only fills cells that the table lacks, and the table lacks none");
}
