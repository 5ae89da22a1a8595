namespace BatchSizingLab.Core.LotSizing;

/// <summary>A raw material of the product.</summary>
public sealed class Material
{
    /// <summary>Checks each value. A name gives the material's variable a suffix, as in <c>n_resin</c>.</summary>
    public Material(double orderCost, double holdingCost, double perUnit = 1, string? name = null)
    {
        OrderCost = Require.NotNegative(orderCost);
        HoldingCost = Require.NotNegative(holdingCost);
        PerUnit = Require.Positive(perUnit);
        Name = name;
    }

    /// <summary>Ai, money per order.</summary>
    public double OrderCost { get; }

    /// <summary>Hi, money per unit of material per year.</summary>
    public double HoldingCost { get; }

    /// <summary>r, units of material in a unit of product.</summary>
    public double PerUnit { get; }

    /// <summary>Null for the only material of a model.</summary>
    public string? Name { get; }
}
