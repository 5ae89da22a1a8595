using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.InstanceTables;
using BatchSizingLab.Definitions.Keys;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>An experiment's tables of items and materials. Several entries may share one, and each take their own rows.</summary>
internal sealed class MemberTables(DeclaredModels models, ValueReader reader, InputSet inputs)
{
    // Null for one that has errors.
    private readonly Dictionary<TableRequest, MemberRows?> _tables = [];

    // By the models' names. Entries can share a table only if they share its kind.
    private readonly Dictionary<string, MemberKind> _sweptKinds = [];

    /// <summary>What a model's members may give. Beside other swept models, items may also give what only those use.</summary>
    public MemberKind KindOf(DeclaredModel? model, DeclaredModel[] others)
    {
        if (model is null || others.Length == 0) return model?.Items ?? MemberKind.Materials;

        DeclaredModel[] all = [model, .. others];
        string names = string.Join('\0', all.Select(one => one.Name));
        _sweptKinds.TryAdd(names, MemberKind.ItemsOf([.. all.SelectMany(one => one.ParameterKeys).DistinctBy(key => key.Name)]));
        return _sweptKinds[names];
    }

    /// <summary>The table that a section names with `file`. Null after an error.</summary>
    public MemberRows? Open(Section section, DeclaredModel? model, MemberKind kind)
    {
        if (reader.Text(section[InstanceKeys.File], InstanceKeys.File) is not { } path) return null;
        if (inputs.ReadTable(path, section[InstanceKeys.File]!.Place) is not { } file) return null;

        string? sheet = reader.Text(section[InstanceKeys.Sheet], InstanceKeys.Sheet);
        var request = new TableRequest(file, sheet, DialectReader.DecimalMark(section, reader), model, models)
        {
            Members = kind,
            Edition = reader.Diagnostics.Edition,
            Encodings = inputs.Encodings,
        };
        if (_tables.TryGetValue(request, out MemberRows? known)) return known;

        int errors = reader.Diagnostics.Errors;
        InstanceTable? rows = TableReader.Read(request, reader.Diagnostics);
        bool isSound = rows is not null && reader.Diagnostics.Errors == errors;
        MemberRows? table = isSound ? new MemberRows(rows!, kind, reader.Diagnostics) : null;
        _tables.Add(request, table);
        return table;
    }

    /// <summary>Call once every instance has asked for its rows.</summary>
    public void CheckAgainst(IReadOnlyList<InstanceGroup> instances)
    {
        MemberRows[] tables = [.. _tables.Values.OfType<MemberRows>()];
        HashSet<string> known = [.. tables.SelectMany(table => table.RequestedOwners)];
        foreach (MemberRows table in tables)
        {
            table.ReportOwnersOutside(known);
            table.CheckUnreadColumns(instances);
        }
    }
}
