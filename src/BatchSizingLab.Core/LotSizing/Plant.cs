using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.LotSizing;

/// <summary>The product's side of a lot-sizing instance. A <see cref="LotSizingModel"/> checks it.</summary>
public sealed class Plant
{
    /// <summary>Dp, units per year; above 0.</summary>
    public required double Demand { get; init; }

    /// <summary>Pp, units per year; above the demand.</summary>
    public required double ProductionRate { get; init; }

    /// <summary>Ap, money per batch; at least 0, and above 0 under continuous delivery.</summary>
    public required double SetupCost { get; init; }

    /// <summary>Hp, money per unit of product per year; above 0.</summary>
    public required double HoldingCost { get; init; }

    /// <summary>x, units per shipment; above 0. Continuous delivery ignores it.</summary>
    public double ShipmentSize { get; init; }

    /// <summary>After the lot unless set.</summary>
    public Delivery Delivery { get; init; }

    /// <summary>Runs per order unless set.</summary>
    public Purchasing Purchasing { get; init; }

    /// <summary>The bounds of m; 1 to 1000 unless set.</summary>
    public Bounds ShipmentBounds { get; init; } = new(1, 1000);

    /// <summary>The bounds of each material's n or k; 1 to 1000 unless set.</summary>
    public Bounds CountBounds { get; init; } = new(1, 1000);

    /// <summary>u = Dp/Pp, the share of time spent producing.</summary>
    internal double Utilization => Demand / ProductionRate;
}
