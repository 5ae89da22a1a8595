namespace BatchSizingLab.Definitions;

/// <summary>A material, or with a count several drawn ones. A null name is the instance's only material.</summary>
internal sealed record MaterialEntry(string? Name, IReadOnlyDictionary<Key, ValueSource> Given, Place Place)
{
    public Sweep? Count { get; init; }

    public long? Seed { get; init; }

    public int Most => Count is null ? 1 : (int)Count.Values.Max();

    /// <summary>What the entry says, without its name, so that renaming or reordering materials changes no draw.</summary>
    public string Description => string.Join(';', InstanceKeys.OfMaterial.Select(key => Given.GetValueOrDefault(key) switch
    {
        Draw draw => draw.Description,
        Sweep sweep => sweep.At(0).ToString(),
        _ => "",
    })) + $";{Seed};{Most:D3}";

    public string? NameOf(int member) => Count is null ? Name : $"{Name}_{member + 1}";

    public static List<MaterialEntry> Read(Node list, ValueReader reader)
    {
        var count = new Key(InstanceKeys.Count.Name, InstanceKeys.Count.Help) { IsWhole = true, Min = 1, Max = LotSizingModel.MaxMaterials };
        var entries = new List<MaterialEntry>();
        var names = new HashSet<string?> { "model" };
        foreach (Node node in reader.Items(list, InstanceKeys.Materials))
        {
            var section = new Section(node, "a material", [InstanceKeys.Name, count, InstanceKeys.Seed, .. InstanceKeys.OfMaterial], reader.Findings);
            section.Require(InstanceKeys.OrderCost);
            section.Require(InstanceKeys.MaterialHolding);
            var entry = new MaterialEntry(reader.Text(section[InstanceKeys.Name], InstanceKeys.Name) ?? $"{entries.Count + 1}", reader.Sources(section, InstanceKeys.OfMaterial), node.Place)
            {
                Count = section[count] is { } counts ? reader.Sweep(counts, count) : null,
                Seed = section[InstanceKeys.Seed] is { } seed ? (long?)reader.Single(seed, InstanceKeys.Seed) : null,
            };
            entries.Add(entry);
            if (Enumerable.Range(0, entry.Most).Select(entry.NameOf).FirstOrDefault(name => !names.Add(name)) is { } repeated)
                reader.Findings.Error(node.Place, $"the name {Findings.Quote(repeated)} is taken; give this material another `name`");
            if (names.Count - 1 <= LotSizingModel.MaxMaterials) continue;
            reader.Findings.Error(node.Place, "this makes more than the limit of 999 materials (1,000 variables)");
            break;
        }

        return entries;
    }
}
