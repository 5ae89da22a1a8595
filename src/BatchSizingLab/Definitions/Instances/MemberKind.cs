using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Definitions.Keys;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>What an instance has several of: the built-in model's materials, or a formula's items.</summary>
/// <param name="Key">`materials` or `items`.</param>
/// <param name="Noun">One of them, for messages.</param>
/// <param name="ValueKeys">What each may give.</param>
/// <param name="Most">The limit on their number.</param>
internal sealed record MemberKind(Key Key, string Noun, Key[] ValueKeys, int Most)
{
    public static readonly MemberKind Materials =
        new(InstanceKeys.Materials, "material", InstanceKeys.OfMaterial, LotSizingModel.MaxMaterials);

    public bool IsItem => Key == InstanceKeys.Items;

    /// <summary>The noun with its article.</summary>
    public string One => IsItem ? "an item" : "a material";

    public string Limit => $"the limit of {Most:N0} {Key.Name}";

    /// <summary>The keys that each must give. An instance may stand in for its items.</summary>
    public Key[] Required => IsItem ? [] : [InstanceKeys.OrderCost, InstanceKeys.MaterialHolding];

    public Key Count { get; } = new(InstanceKeys.Count.Name, InstanceKeys.Count.Help) { IsWhole = true, Min = 1, Max = Most };

    public static MemberKind ItemsOf(Key[] parameters) => new(InstanceKeys.Items, "item", parameters, FormulaLayout.MaxItems);

    /// <summary>In instances.csv, these already start the columns of a formula's parameters and definitions, and of a table's extras.</summary>
    public bool IsReserved(string name) => name == "model" || (IsItem && name is ("define" or "table"));
}
