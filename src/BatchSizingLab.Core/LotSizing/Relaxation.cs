namespace BatchSizingLab.Core.LotSizing;

/// <summary>The minimum with the size and every count real, and counts at least 1: equations 5 to 7, for any policy.</summary>
internal sealed class Relaxation
{
    public Relaxation(LotSizingModel model)
    {
        CostCurve curve = model.Curve;
        (double a, double b) = curve.WithoutMaterials();
        Counts = new double[curve.Counts];

        // A material orders its ideal size unless that needs a count below 1. Hold counts at 1, the most pressed first,
        // until the best size leaves the others free.
        int held = 0;
        int[] order = ByPressure(curve);
        for (; held < order.Length; held++)
        {
            int i = order[held];
            double ideal = curve.IdealOrder(i);
            bool wantsNoCount = curve.IsRunsPerOrder ? ideal == 0 : double.IsInfinity(ideal);
            bool isFree = b > 0 ? !(curve.CountFor(ideal, Math.Sqrt(a / b)) < 1) : b == 0 && a == 0;
            if (isFree && !wantsNoCount) break;
            Counts[i] = 1;
            a += curve.Ordering(i);
            b += curve.Holding(i);
        }

        Size = a == 0 ? 0 : Math.Sqrt(a / b);
        Cost = 2 * Math.Sqrt(a * b) + curve.Constant;
        bool unbounded = false;
        for (; held < order.Length; held++)
        {
            int i = order[held];
            Cost += 2 * Math.Sqrt(curve.Ordering(i) * curve.Holding(i));
            Counts[i] = curve.CountFor(curve.IdealOrder(i), Size);
            if (double.IsFinite(Counts[i])) continue;

            // With a zero cost the count has no finite best value; the heuristic then takes its upper bound.
            unbounded = true;
            double most = Counts[i] = model.Plant.CountBounds.Max;
            a += curve.Ordering(i) / curve.OrderSize(most, 1);
            b += curve.Holding(i) * curve.OrderSize(most, 1);
        }

        if (unbounded) Size = Math.Sqrt(a / b);
    }

    /// <summary>m* (equation 5), or Q under continuous delivery.</summary>
    public double Size { get; }

    /// <summary>n* (equation 7) or k* of each material.</summary>
    public double[] Counts { get; }

    /// <summary>Equation 6: the lower bound.</summary>
    public double Cost { get; }

    private static int[] ByPressure(CostCurve curve) => curve.Counts == 1 ? [0] : Sorted(curve);

    private static int[] Sorted(CostCurve curve) => [.. Enumerable.Range(0, curve.Counts).OrderBy(i => curve.CountFor(curve.IdealOrder(i), 1))];
}
