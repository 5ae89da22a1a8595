using System.Collections.Immutable;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>A solution as a plant would follow it: the size of its batches, and its orders of each material.</summary>
/// <param name="Model">The plant and its materials.</param>
/// <param name="Point">The numbers of shipments and orders.</param>
/// <param name="BatchSize">Q, in units.</param>
internal readonly record struct BatchPolicy(LotSizingModel Model, ImmutableArray<int> Point, double BatchSize)
{
    /// <summary>Under continuous delivery no variable holds the batch size.</summary>
    public bool IsBatchSizeFree => Model.Plant.Delivery == Delivery.Continuous;

    /// <summary>Null unless there is just one material.</summary>
    public double? OnlyOrderQuantity => Model.Materials.Length == 1 ? OrderQuantity(0) : null;

    public double OrderQuantity(int material) => Model.OrderQuantity(Point.AsSpan(), material, BatchSize);

    public CostParts Parts() => Model.Parts(Point.AsSpan(), BatchSize);

    public ObjectiveTerm[] Terms()
    {
        CostParts parts = Parts();
        return
        [
            new("setups", parts.Setup),
            new("orders", parts.Ordering),
            new("product holding", parts.ProductHolding),
            new("material holding", parts.MaterialHolding),
        ];
    }
}
