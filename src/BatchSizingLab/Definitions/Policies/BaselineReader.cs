using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Policies;

/// <summary>Reads one entry's `baseline`, and finds it among the swept values.</summary>
internal sealed class BaselineReader(ValueReader reader)
{
    private const int MostListed = 8;
    private const double Rounding = 1e-14;

    private Diagnostics Diagnostics => reader.Diagnostics;

    /// <summary>The groups with their baselines. Rows of a table that give the swept key a cell of their own have none.</summary>
    public List<InstanceGroup> AddTo(List<InstanceGroup> groups, Node node)
    {
        if (OnlyEntry(node) is not { } entry) return groups;

        SweepAxis[] swept = [.. groups.SelectMany(group => group.Template.Axes).DistinctBy(axis => axis.Label)];
        if (FindAxis(swept, entry) is not { } axis || FindPosition(axis, entry.Value) is not { } position) return groups;

        if (axis.Label == InstanceKeys.Model.Name && groups.Exists(MixesObjectives))
            Diagnostics.Error(node.Place, "no saving can be measured between a `cost` and a `profit`; give all the swept models the same one of the two");
        return groups.ConvertAll(group => group with { Baseline = BaselineOf(group.Template, axis.Label, position) });
    }

    private static Baseline? BaselineOf(InstanceTemplate template, string label, long position)
    {
        int axis = Array.FindIndex(template.Axes, axis => axis.Label == label);
        return axis < 0 ? null : new Baseline(template, axis, position);
    }

    private static bool MixesObjectives(InstanceGroup group) =>
        group.Templates.DistinctBy(template => template.Factory.IsProfit).Count() > 1;

    /// <summary>A range's value may differ in its last digit from the same one typed.</summary>
    private static bool Agrees(Value swept, Value wanted) =>
        swept == wanted || (wanted.Number is { } number && Math.Abs(swept.Number!.Value - number) <= Rounding * Math.Abs(number));

    private static string ListOf(Sweep sweep) =>
        Wording.Few(sweep.Values.Select(value => Diagnostics.Quote(value.ToString())), sweep.Count, MostListed);

    /// <summary>Maps within maps are joined by dots, so that `{bounds: {n: {max: 1}}}` is `bounds.n.max`.</summary>
    private SweptEntry? OnlyEntry(Node node)
    {
        var path = new List<TextNode>();
        Node inner = node;
        while (inner is MapNode { Entries: [MapEntry only] })
        {
            path.Add(only.Key);
            inner = only.Value;
        }

        if (path.Count > 0 && inner is TextNode value)
            return new SweptEntry(string.Join('.', path.Select(key => key.Text)), path[0].Place, value);

        reader.Report(inner.Place, PolicyKeys.Baseline, "must be one swept key with one of its values, as in `{purchasing: lot-for-lot}` or `{model: simple}`");
        return null;
    }

    private SweepAxis? FindAxis(SweepAxis[] swept, SweptEntry entry)
    {
        SweepAxis[] plain = Array.FindAll(swept, axis => axis.Label == axis.Key.Name);
        Key? key = Key.FindByLook(Array.ConvertAll(plain, axis => axis.Key), entry.Label);
        SweepAxis? found = Array.Find(swept, axis => axis.Label == entry.Label) ?? Array.Find(plain, axis => axis.Key == key);
        if (found is not null) return found;

        string[] labels = Array.ConvertAll(swept, axis => axis.Label);
        string others = labels.Length == 0
            ? ""
            : $", or choose from {Wording.Few(labels.Select(Diagnostics.Quote), labels.Length, MostListed)}";
        string remedy = Spelling.Suggest(entry.Label, labels, fallback: $"; give it a list of values that includes the baseline's{others}");
        Diagnostics.Error(entry.Place, $"a `baseline` must be a swept value, but this entry does not sweep {Diagnostics.Quote(entry.Label)}{remedy}");
        return null;
    }

    private long? FindPosition(SweepAxis axis, TextNode typed)
    {
        // Such a sweep is refused for its size.
        if (axis.Sweep.Count > Limits.Instances) return null;

        // Models' names may differ only in case.
        int exactChoice = Array.IndexOf(axis.Key.Choices, typed.Text.Trim());
        Value? read = exactChoice >= 0 ? axis.Key.ValueAt(exactChoice) : reader.Single(typed, axis.Key);
        if (read is not { } wanted) return null;

        long? nearby = null;
        for (long position = 0; position < axis.Sweep.Count; position++)
        {
            Value value = axis.Sweep.At(position);
            if (value == wanted) return position;
            if (Agrees(value, wanted)) nearby ??= position;
        }

        if (nearby is not null) return nearby;

        Diagnostics.Error(typed.Place, $"the baseline {Diagnostics.Quote(typed.Text)} is not among the swept values of `{axis.Label}`; add it to them, or choose from {ListOf(axis.Sweep)}");
        return null;
    }

    private sealed record SweptEntry(string Label, Place Place, TextNode Value);
}
