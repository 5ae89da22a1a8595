using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>The baseline without joint planning: size the batch on setup and product holding alone, then buy as well as that batch allows.</summary>
public sealed class SeparateSolver : Solver
{
    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        var model = (LotSizingModel)search.Model;
        CostCurve curve = model.Curve;
        BoundedCurve bounded = model.BoundedCurve;
        Span<int> point = stackalloc int[model.Variables.Length];
        if (curve.IsContinuous)
        {
            // The batch keeps this size, although the model would move it to suit the counts.
            double size = Math.Sqrt(curve.Setup / curve.ProductHolding);
            bounded.SetBestCounts(point, size);
            (double a, double b) = curve.Terms(point);
            search.BatchSize = size;
            search.Record(point, a / size + b * size);
        }
        else
        {
            point[0] = bounded.BestShipments(curve.Setup, curve.ProductHolding);
            bounded.SetBestCounts(point, point[0]);
            search.Evaluate(point);
        }

        return StopReason.Completed;
    }

    internal override string? ObjectionTo(Model model) => LotSizingOnly.Objection(model);
}
