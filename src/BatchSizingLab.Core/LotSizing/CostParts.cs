namespace BatchSizingLab.Core.LotSizing;

/// <summary>The four parts of a yearly cost.</summary>
public sealed class CostParts
{
    internal CostParts(double setup, double ordering, double productHolding, double materialHolding)
    {
        Setup = setup;
        Ordering = ordering;
        ProductHolding = productHolding;
        MaterialHolding = materialHolding;
    }

    /// <summary>Ap · Dp/Q.</summary>
    public double Setup { get; }

    /// <summary>Ai times the orders per year, over all materials.</summary>
    public double Ordering { get; }

    /// <summary>Hp times the mean product stock (equation 1).</summary>
    public double ProductHolding { get; }

    /// <summary>Hi times the mean material stock (equation 2), over all materials.</summary>
    public double MaterialHolding { get; }
}
