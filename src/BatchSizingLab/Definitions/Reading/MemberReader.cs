using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Reads `materials` or `items` in any of their forms: columns, a list of entries, or a table.</summary>
internal sealed class MemberReader(DeclaredModel? model, MemberKind kind, ValueReader reader, MemberTables tables)
{
    private Diagnostics Diagnostics => reader.Diagnostics;

    public Members Read(Node node)
    {
        int errors = Diagnostics.Errors;
        Members members = ReadAnyForm(node);
        return Diagnostics.Errors > errors ? Members.WithErrors(node.Place) : members;
    }

    private Members ReadAnyForm(Node node)
    {
        if (node is TextNode { IsBlank: false } && kind.IsItem)
        {
            reader.Report(node.Place, kind.Key, "must be columns, as in `{D: [100, 250]}`, a list of entries, or `{file: items.csv}`");
            return Members.WithErrors(node.Place);
        }

        if (Section.Peek(node, InstanceKeys.File) is { } file and not ListNode) return ReadTable(node, file.Place);
        return new Members(node.Place, node is MapNode map && IsColumns(map) ? ReadColumns(map) : ReadList(node));
    }

    /// <summary>A map of lists under `materials` has always been one material with sweeps, so there only a list of names makes columns.</summary>
    private bool IsColumns(MapNode map)
    {
        if (Section.Peek(map, InstanceKeys.Name) is ListNode) return true;

        ListNode[] lists = [.. map.Entries.Where(entry => !IsCount(entry)).Select(entry => entry.Value).OfType<ListNode>()];
        if (kind.IsItem) return lists.Length > 0;

        bool isNamed = Section.Peek(map, InstanceKeys.Name) is not null || map.Entries.Exists(IsCount);
        if (!isNamed && lists.Length > 0)
        {
            Diagnostics.Warn(map.Place, "this is read as one material, and its lists as sweeps; for columns, add the materials' names, as in `name: [resin, dye]`; "
                + "for sweeps, put the material in a list, after a `-`");
        }

        return false;
    }

    private bool IsCount(MapEntry entry) => Key.Find([.. kind.ValueKeys, kind.Count], entry.Key.Text) == kind.Count;

    private Members ReadTable(Node node, Place mention)
    {
        var section =
            new Section(node, $"`{kind.Key.Name}` from a table", [InstanceKeys.File, .. InstanceKeys.OfTable], Diagnostics);
        MemberRows? table = tables.Open(section, model, kind);
        return table is { IsByInstance: true } ? new Members(mention, Shared: null, table) : new Members(mention, table?.All());
    }

    private List<MemberEntry> ReadList(Node list)
    {
        var members = new MemberList(kind, Diagnostics);
        IReadOnlyList<Node> nodes = reader.Items(list, kind.Key);
        foreach (Node node in nodes)
        {
            if (!members.Add(ReadEntry(node, members, isAlone: nodes.Count == 1))) break;
        }

        return members.Entries;
    }

    private MemberEntry ReadEntry(Node node, MemberList earlier, bool isAlone)
    {
        Section section = SectionOf(node, kind.One, [InstanceKeys.Name, kind.Count, InstanceKeys.Seed]);
        string? name = reader.Text(section[InstanceKeys.Name], InstanceKeys.Name);
        int number = earlier.Entries.Count + 1;
        var entry = new MemberEntry(name ?? $"{number}", reader.Sources(section, kind.ValueKeys), node.Place)
        {
            Count = reader.Sweep(section[kind.Count], kind.Count),
            Seed = ReadSeed(section),
        };
        if (name is not null || !kind.IsItem) return entry;

        // Items with no name are called by their places, and a sweep of theirs by their entry.
        if (entry.Count is null) return entry with { Name = $"{earlier.Count + 1}" };
        return entry with { Name = isAlone ? kind.Key.Name : $"{kind.Key.Name}{number}", FirstNumber = earlier.Count + 1 };
    }

    private List<MemberEntry> ReadColumns(MapNode map)
    {
        Section section = SectionOf(map, $"`{kind.Key.Name}`", [InstanceKeys.Name, InstanceKeys.Seed, kind.Count]);
        if (section[kind.Count] is { } count)
            Diagnostics.Error(count.Place, $"`count` cannot go with columns, whose length is the number of {kind.Key.Name}; for a sweep, put the entry in a list, after a `-`");

        Key[] keys = [.. kind.ValueKeys.Where(section.Has)];
        if (CommonLength(section, [InstanceKeys.Name, .. keys]) is not { } length) return [];

        ValueSource?[][] columns = Array.ConvertAll(keys, key => ReadColumn(section[key]!, key, length));
        IReadOnlyList<Node>? names = section[InstanceKeys.Name]?.AsList();

        // A member is placed at its name or, with none, at its cell in the first list.
        ListNode? firstList = keys.Select(key => section[key]).OfType<ListNode>().FirstOrDefault();
        IReadOnlyList<Node> cells = names ?? firstList?.Items ?? [];
        long? seed = ReadSeed(section);

        var members = new MemberList(kind, Diagnostics);
        foreach ((int row, Node cell) in cells.Index())
        {
            var given = new Dictionary<Key, ValueSource>();
            foreach ((Key key, ValueSource?[] column) in keys.Zip(columns)) given[key] = column[row] ?? Sweep.Of(cell.Place, Value.Absent);

            string name = reader.Text(names?[row], InstanceKeys.Name) ?? $"{row + 1}";
            members.Add(new MemberEntry(name, given, cell.Place) { Seed = seed });
        }

        return members.Entries;
    }

    /// <summary>Null if the columns differ in length, or are too long. A column that is no list fits any length, unless it is of names.</summary>
    private int? CommonLength(Section section, Key[] keys)
    {
        Key[] listed = [.. keys.Where(key => section[key] is ListNode || (key == InstanceKeys.Name && section.Has(key)))];
        if (listed.Length == 0) return null;

        int errors = Diagnostics.Errors;
        int LengthOf(Key key) => reader.Items(section[key], key).Count;

        // The length that most columns have is the likeliest to be right.
        Key usual = listed.GroupBy(LengthOf).MaxBy(alike => alike.Count())!.First();
        int length = LengthOf(usual);
        foreach (Key key in listed.Where(key => LengthOf(key) != length))
        {
            string values = Wording.Count(LengthOf(key), "value");
            reader.Report(section[key]!.Place, key, $"has {values} but `{usual.Name}` has {length:N0}; give every column one value for each {kind.Noun}");
        }

        if (length > kind.Most) reader.Report(section[usual]!.Place, usual, $"has {length:N0} values, more than {kind.Limit}");
        return Diagnostics.Errors > errors ? null : length;
    }

    /// <summary>One value or distribution stands for a whole column.</summary>
    private ValueSource?[] ReadColumn(Node node, Key key, int length)
    {
        if (node is ListNode list) return [.. list.Items.Select(cell => ReadCell(cell, key, list))];

        ValueSource? source = reader.Source(node, key);
        if (source is Sweep { Count: > 1 })
            reader.Report(node.Place, key, $"takes no range among columns; list a value for each {kind.Noun}");
        return [.. Enumerable.Repeat(source, length)];
    }

    private Sweep? ReadCell(Node cell, Key key, ListNode column) =>
        reader.Listed(cell, key, column) is { } value ? Sweep.Of(cell.Place, value) : null;

    private Section SectionOf(Node node, string what, Key[] ownKeys)
    {
        var section = new Section(node, what, [.. ownKeys, .. kind.ValueKeys], Diagnostics);
        foreach (Key key in kind.Required) section.Require(key);
        return section;
    }

    private long? ReadSeed(Section section) => section[InstanceKeys.Seed] is { } seed ? reader.Whole(seed, InstanceKeys.Seed) : null;
}
