namespace BatchSizingLab.Definitions.Instances;

/// <summary>Names a figure of a solution: a variable, a formula's definition, or the size of a batch or an order.</summary>
/// <param name="Name">Such as `T` or `k_bolt`.</param>
/// <param name="Family">The name without its item or material, such as `k`.</param>
/// <param name="Member">Its item or material; null if it is of the whole instance.</param>
internal sealed record QuantityName(string Name, string Family, string? Member)
{
    public const string BatchSize = "batch_size";
    public const string OrderQuantity = "order_quantity";

    /// <summary>Whether it is chosen, and does not just follow from what is.</summary>
    public bool IsDecision { get; init; }

    /// <summary>The material whose order quantity it is; null for any other figure.</summary>
    public string? OrderedMaterial { get; init; }
}
