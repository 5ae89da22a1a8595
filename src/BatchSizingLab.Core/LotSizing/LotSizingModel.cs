using System.Collections.Immutable;
using System.Text.Json.Nodes;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.LotSizing;

/// <summary>
/// The yearly cost of making a product in batches and buying its materials: Sarker and Yao's equation 4 and its family.
/// A point is m (unless delivery is continuous), then n or k for each material (unless purchasing is lot for lot).
/// </summary>
public sealed class LotSizingModel : Model
{
    internal const int MaxMaterials = 999;

    // Keeps every product of two terms, at any count up to 1e9, well inside a double's range.
    private const double LargestTerm = 1e100;

    /// <summary>Takes 1 to 999 materials.</summary>
    /// <exception cref="ArgumentException">A value is outside its range.</exception>
    /// <exception cref="OverflowException">A term of the cost is above 1e100 or below 1e-100.</exception>
    public LotSizingModel(Plant plant, params ImmutableArray<Material> materials)
        : base(CheckedVariables(plant, materials))
    {
        Plant = plant;
        Materials = materials;
        Curve = new CostCurve(plant, materials.AsSpan());
        if (!HasTermsInRange()) throw new OverflowException("A term of the cost is above 1e100 or below 1e-100.");
    }

    /// <summary>The product's data and the policy.</summary>
    public Plant Plant { get; }

    /// <summary>In the order of their variables.</summary>
    public ImmutableArray<Material> Materials { get; }

    /// <summary>The least cost with the batch size and every count real (equation 6 at equation 7). No point costs less.</summary>
    public double LowerBound => Relaxation.Cost;

    internal CostCurve Curve { get; }

    internal BoundedCurve BoundedCurve => new(Curve, Plant.ShipmentBounds, Plant.CountBounds);

    /// <summary>Made on first use. Threads that race make equal ones.</summary>
    internal ContinuousRelaxation Relaxation => field ??= new ContinuousRelaxation(this);

    internal override double ScanNanoseconds => 0.2;

    internal override bool HasDedicatedExactMethod => true;

    internal override double? RelaxationBound => LowerBound;

    internal override IReadOnlyList<string> MemberNames => field ??= [.. Materials.Select(material => material.Name ?? "")];

    /// <inheritdoc/>
    public override double Cost(ReadOnlySpan<int> point)
    {
        CheckLength(point);
        (double a, double b) = Curve.Terms(point);
        if (Curve.IsContinuous) return CostCurve.AtBestSize(new OneLane(a), new OneLane(b)).Value;
        return CostCurve.At(new OneLane(a), new OneLane(b), new OneLane(Curve.Constant), new OneLane(point[0])).Value;
    }

    /// <summary>Q in units: m·x, or under continuous delivery the best Q for the point's counts.</summary>
    public double BatchSize(ReadOnlySpan<int> point)
    {
        CheckLength(point);
        return Curve.IsContinuous ? Curve.BestRealSize(point) : point[0] * Plant.ShipmentSize;
    }

    /// <summary>The parts of <see cref="Cost"/>.</summary>
    public CostParts Parts(ReadOnlySpan<int> point) => Parts(point, BatchSize(point));

    /// <summary>The units of a material in one order, for batches of the given size.</summary>
    public double OrderQuantity(ReadOnlySpan<int> point, int material, double batchSize) =>
        Materials[material].PerUnit * Curve.OrderSize(Count(point, material), batchSize);

    internal CostParts Parts(ReadOnlySpan<int> point, double batchSize)
    {
        double u = Plant.Utilization;
        double ordering = 0;
        double materialHolding = 0;
        for (int i = 0; i < Materials.Length; i++)
        {
            Material material = Materials[i];
            ordering += material.OrderCost * material.PerUnit * Plant.Demand / OrderQuantity(point, i, batchSize);

            // Equation 2: the mean stock, in halves of what one batch uses.
            double count = Count(point, i);
            double halfBatches = Curve.IsRunsPerOrder ? u + (count - 1) : u / count;
            materialHolding += material.HoldingCost * material.PerUnit * batchSize * halfBatches / 2;
        }

        double setup = Plant.Demand * Plant.SetupCost / batchSize;
        double productHolding = Plant.HoldingCost * MeanProductStock(batchSize);
        return new CostParts(setup, ordering, productHolding, materialHolding);
    }

    /// <summary>A material's n or k; 1 when purchasing is lot for lot.</summary>
    internal int Count(ReadOnlySpan<int> point, int material) => Curve.Counts == 0 ? 1 : point[Curve.FirstCount + material];

    /// <summary>How many batches one order of a material feeds: n, or 1/k.</summary>
    internal double BatchesPerOrder(ReadOnlySpan<int> point, int material) => Curve.OrderSize(Count(point, material), 1);

    internal override bool BoundsSurelyHoldOptimum(double cost) => BoundedCurve.SurelyHoldsOptimum(cost);

    internal override JsonObject DataAsJson() => new() { ["parameters"] = LotSizingJson.Of(Plant, Materials) };

    internal override LaneCost<T> CreateLanes<T>(int lanes) => new LotSizingLaneCost<T>(Curve, lanes);

    internal override MoveCost CreateMoveCost() => new LotSizingMoveCost(Curve);

    internal override bool SharesLanesWith(Model other) =>
        other is LotSizingModel model
        && model.Curve.IsContinuous == Curve.IsContinuous
        && model.Curve.IsRunsPerOrder == Curve.IsRunsPerOrder
        && model.Curve.Counts == Curve.Counts;

    private static ImmutableArray<Variable> CheckedVariables(Plant plant, ImmutableArray<Material> materials)
    {
        Require.Positive(plant.Demand);
        Require.That(plant.ProductionRate > plant.Demand, plant.ProductionRate, "plant.ProductionRate", "above the demand");
        Require.Positive(plant.HoldingCost);
        Require.NotNegative(plant.SetupCost);
        if (plant.Delivery == Delivery.Continuous) Require.Positive(plant.SetupCost);
        else Require.Positive(plant.ShipmentSize);
        Require.Count(plant.ShipmentBounds.Min);
        Require.Count(plant.CountBounds.Min);
        Require.Count(materials.Length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(materials.Length, MaxMaterials);
        if (plant.Delivery is < 0 or > Delivery.Continuous || plant.Purchasing is < 0 or > Purchasing.LotForLot)
            throw new ArgumentException("Unknown delivery or purchasing policy.", nameof(plant));

        return LotSizingVariables.Of(plant, materials);
    }

    private bool HasTermsInRange()
    {
        foreach (double term in Curve.Coefficients)
        {
            bool isInRange = term == 0 || Math.Abs(term) is >= 1 / LargestTerm and <= LargestTerm;
            if (!isInRange) return false;
        }

        // A term may be zero because its cost is, but not by underflow.
        return Curve.ProductHolding > 0 && (Curve.Setup > 0 || Plant.SetupCost == 0);
    }

    /// <summary>Equation 1, and its forms for the other deliveries.</summary>
    private double MeanProductStock(double q)
    {
        double u = Plant.Utilization;
        double x = Plant.ShipmentSize;
        return Plant.Delivery switch
        {
            Delivery.AfterLot => q * (1 + u) / 2 - x / 2,
            Delivery.DuringLot => q * (1 - u) / 2 + x / 2,
            _ => q * (1 - u) / 2,
        };
    }
}
