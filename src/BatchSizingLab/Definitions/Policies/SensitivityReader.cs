using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Policies;

/// <summary>Reads one entry's `sensitivity`, and finds its parameters in each of the entry's factories.</summary>
internal sealed class SensitivityReader(ValueReader reader, ModelFactory[] factories)
{
    private const int MostNamesListed = 30;

    private static readonly double[] UsualPercents = [-50, -25, 25, 50];

    private Diagnostics Diagnostics => reader.Diagnostics;

    /// <summary>Null if it is switched off, or after an error.</summary>
    public Sensitivity? Read(Node node)
    {
        if (node is MapNode) return ReadSettings(node);

        string? word = (node as TextNode)?.Text.Trim().ToLowerInvariant();
        if (word is "true" or "yes" or "on") return Make(node.Place, UsualPercents, names: null);
        if (word is "false" or "no" or "off") return null;

        reader.Report(node.Place, PolicyKeys.Sensitivity, "must be `true`, `false`, or settings such as `{change: [-10%, 10%], parameters: [demand]}`");
        return null;
    }

    /// <summary>Those that the file gives, in its order. Of two that say the same thing, as a table may give, only the first.</summary>
    private static IEnumerable<Target> AllGiven(ModelFactory factory)
    {
        ILookup<Key, Parameter> byKey = factory.ChangeableParameters.ToLookup(parameter => parameter.Key);
        return byKey
            .Where(alike => IsGiven(alike.Key) && !IsRedundant(alike.Key))
            .OrderBy(FirstMention)
            .Select(alike => new Target(alike.Key.Name, [.. alike]));

        bool IsGiven(Key key) => byKey[key].Any(parameter => parameter.IsGiven);

        bool IsRedundant(Key key) => LotSizingKeys.Alternatives.Any(pair => pair.Other == key && IsGiven(pair.Key));
    }

    private static (int Line, int Column) FirstMention(IEnumerable<Parameter> parameters) => parameters
        .Where(parameter => parameter.IsGiven)
        .Min(parameter => (parameter.Source.Place.Line, parameter.Source.Place.Column));

    /// <summary>A key stands for all the items or materials, and a label such as `resin.order_cost` for one.</summary>
    private static Target? Find(ModelFactory factory, string name)
    {
        Parameter[] all = [.. factory.ChangeableParameters];
        Key? key = Key.FindByLook([.. all.Select(parameter => parameter.Key).Distinct()], name);
        if (key is not null) return new Target(key.Name, Array.FindAll(all, parameter => parameter.Key == key));

        Parameter[] labelled = Array.FindAll(all, parameter => parameter.Label == name || parameter.SweepLabel == name);
        return labelled.Length > 0 ? new Target(name, labelled) : null;
    }

    /// <summary>Adding 0 turns −0 into 0.</summary>
    private static double PercentOf(Value share) => Change.Tidy(100 * share.Number!.Value) + 0.0;

    /// <summary>Papers write `±10%` for two changes.</summary>
    private static Node WithBothSigns(Node node)
    {
        if (!node.AsList().Any(item => item is TextNode { Text: ['±', ..] })) return node;

        var list = new ListNode(node.Place);
        foreach (Node item in node.AsList())
        {
            if (item is TextNode { Text: ['±', .. string size] } both) list.Items.AddRange(both.With($"-{size.Trim()}"), both.With(size));
            else list.Items.Add(item);
        }

        return list;
    }

    private Sensitivity? ReadSettings(Node node)
    {
        int errors = Diagnostics.Errors;
        var section = new Section(node, "`sensitivity`", PolicyKeys.OfSensitivity, Diagnostics);
        double[] percents = section[PolicyKeys.Change] is { } change ? ReadPercents(WithBothSigns(change)) : UsualPercents;
        string[]? names = section[PolicyKeys.Parameters] is { } parameters ? ReadNames(parameters) : null;
        return Diagnostics.Errors > errors ? null : Make(node.Place, percents, names);
    }

    private double[] ReadPercents(Node node)
    {
        Key key = PolicyKeys.Change;
        if (reader.Sweep(node, key) is not { } shares) return [];

        Node?[] typed = [.. node.AsList(), Section.Peek(node, Ranges.From), Section.Peek(node, Ranges.To)];
        foreach (TextNode number in typed.OfType<TextNode>()) CheckPercentSign(number);
        if (shares.Count <= Limits.Changes) return [.. shares.Values.Select(PercentOf).Distinct()];

        reader.Report(node.Place, key, $"has {shares.Count:N0} values, more than the limit of {Limits.Changes:N0}; use fewer, or sweep the parameter");
        return [];
    }

    /// <summary>A plain 0.25 is 25%, as it is elsewhere. But whoever writes a plain 25 hardly means 2,500%.</summary>
    private void CheckPercentSign(TextNode number)
    {
        Key key = PolicyKeys.Change;
        if (reader.Single(number, key)?.Number is not { } share) return;

        string typed = number.Text.Trim();
        if (!PlainCharacters.Plain(typed).Contains('%') && Math.Abs(share) >= 1)
            reader.Report(number.Place, key, $"is in percent, and needs its sign; write {Diagnostics.Quote(typed + "%")}");
        else if (share < -1)
            reader.Report(number.Place, key, $"must be at least -100%, not {typed}, which would turn the parameter's sign; sweep the parameter for that");
        else if (!double.IsFinite(100 * share))
            reader.Report(number.Place, key, $"is too large at {typed}");
    }

    private string[] ReadNames(Node list)
    {
        Key key = PolicyKeys.Parameters;
        var names = new List<string>();
        var meanings = new HashSet<string>();
        foreach (Node node in reader.Items(list, key))
        {
            if (reader.Text(node, key) is not { } name) continue;

            Target? found = factories.Select(factory => Find(factory, name)).FirstOrDefault(target => target is not null);
            if (found is null) ReportUnknown(name, node.Place);
            else if (meanings.Add(found.Name)) names.Add(name);
            else reader.Report(node.Place, key, $"lists {Diagnostics.Quote(found.Name)} twice; remove one");
        }

        return [.. names];
    }

    private void ReportUnknown(string name, Place place)
    {
        string[] known =
            [.. factories.SelectMany(factory => factory.ChangeableParameters).Select(parameter => parameter.Key.Name).Distinct()];
        string listed = string.Join(", ", known.Take(MostNamesListed).Select(Diagnostics.Quote));
        string choices = known.Length == 0 ? "; the model has none" : $"; choose from {listed}";
        string remedy = name.Contains(',') ? "; put several names in brackets" : Spelling.Suggest(name, known, choices);
        Diagnostics.Error(place, $"{Diagnostics.Quote(name)} is no parameter that `sensitivity` can change here{remedy}");
    }

    private Sensitivity? Make(Place place, double[] percents, string[]? names)
    {
        var changes = new Dictionary<ModelFactory, Change[]>();
        foreach (ModelFactory factory in factories)
        {
            IEnumerable<Target> targets = names?.Select(name => Find(factory, name)).OfType<Target>() ?? AllGiven(factory);
            changes[factory] = [.. targets.SelectMany(target => percents.Select(percent => new Change(target.Name, target.Parameters, percent)))];
        }

        if (changes.Values.Any(ofFactory => ofFactory.Length > 0)) return new Sensitivity(changes);

        reader.Report(place, PolicyKeys.Sensitivity, "has nothing to change, since the model has no parameter; put names in place of the numbers in its formulas");
        return null;
    }

    private sealed record Target(string Name, Parameter[] Parameters);
}
