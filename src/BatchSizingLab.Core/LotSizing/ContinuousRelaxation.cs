namespace BatchSizingLab.Core.LotSizing;

/// <summary>The minimum with the size and every count real, and counts at least 1: equations 5 to 7, for any policy.</summary>
internal sealed class ContinuousRelaxation
{
    private readonly bool _hasEndlessCount;

    public ContinuousRelaxation(LotSizingModel model)
        : this(model.Curve, model.Plant.CountBounds.Max)
    {
    }

    private ContinuousRelaxation(CostCurve curve, int mostCount)
    {
        Counts = new double[curve.Counts];
        (double a, double b) = curve.WithoutMaterials();

        // A material orders its ideal size unless that needs a count below 1. Hold counts at 1, the most pressed first,
        // until the best size leaves the others free.
        ReadOnlySpan<int> free = ByPressure(curve);
        while (!free.IsEmpty && IsHeldAtOne(curve, free[0], a, b))
        {
            int material = free[0];
            Counts[material] = 1;
            a += curve.Ordering(material);
            b += curve.Holding(material);
            free = free[1..];
        }

        Size = a == 0 ? 0 : Math.Sqrt(a / b);
        Cost = 2 * Math.Sqrt(a * b) + curve.Constant;
        foreach (int material in free)
        {
            Cost += curve.IdealMaterialCost(material);
            Counts[material] = curve.CountFor(curve.IdealOrder(material), Size);
            if (double.IsFinite(Counts[material])) continue;

            // With a zero cost the count has no finite best value; the heuristic then takes its upper bound.
            _hasEndlessCount = true;
            Counts[material] = mostCount;
            a += curve.Ordering(material) / curve.OrderSize(mostCount, 1);
            b += curve.Holding(material) * curve.OrderSize(mostCount, 1);
        }

        if (_hasEndlessCount) Size = Math.Sqrt(a / b);
    }

    /// <summary>m* (equation 5), or Q under continuous delivery.</summary>
    public double Size { get; }

    /// <summary>n* (equation 7) or k* of each material.</summary>
    public double[] Counts { get; }

    /// <summary>Equation 6: the lower bound.</summary>
    public double Cost { get; }

    private static ReadOnlySpan<int> OnlyMaterial => [0];

    /// <summary>The relaxation of the same curve under another upper bound of the counts, which matters only to an endless one.</summary>
    public ContinuousRelaxation WithMostCount(CostCurve curve, int mostCount) => _hasEndlessCount
        ? new ContinuousRelaxation(curve, mostCount)
        : this;

    /// <summary>Whether the material would want a count below 1 at the size where a/s + b·s is least.</summary>
    private static bool IsHeldAtOne(CostCurve curve, int material, double a, double b)
    {
        double idealOrder = curve.IdealOrder(material);
        bool wantsNoCount = curve.IsRunsPerOrder ? idealOrder == 0 : double.IsInfinity(idealOrder);
        if (wantsNoCount) return true;
        if (b > 0) return curve.CountFor(idealOrder, Math.Sqrt(a / b)) < 1;

        // The size would grow without end, unless nothing depends on it.
        return a != 0 || b != 0;
    }

    /// <summary>The materials by their ideal count at any one size, the lowest first.</summary>
    private static ReadOnlySpan<int> ByPressure(CostCurve curve) => curve.Counts <= 1 ? OnlyMaterial[..curve.Counts] : Sorted(curve);

    private static int[] Sorted(CostCurve curve)
    {
        IEnumerable<int> materials = Enumerable.Range(0, curve.Counts);
        return [.. materials.OrderBy(material => curve.CountFor(curve.IdealOrder(material), 1))];
    }
}
