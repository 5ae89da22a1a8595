using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Sarker and Yao's section 4.1: minimise with real variables, then take the cheapest neighbouring integer point.
/// It is left as published, since how far it misses is a result in itself.
/// </summary>
public sealed class HeuristicSolver : Solver
{
    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        var model = (LotSizingModel)search.Model;
        double size = model.Relaxation.Size;
        if (model.Curve.IsContinuous)
        {
            EvaluateNeighbours(search, model, size);
            return StopReason.Completed;
        }

        int below = model.Plant.ShipmentBounds.Clamp(Math.Floor(size));
        int above = model.Plant.ShipmentBounds.Clamp(Math.Ceiling(size));
        for (int m = below; m <= above; m++) EvaluateNeighbours(search, model, m);
        return StopReason.Completed;
    }

    internal override string? ObjectionTo(Model model) => LotSizingOnly.Objection(model);

    /// <summary>Rounds each relaxed count to its cheaper neighbour at one size.</summary>
    private static void EvaluateNeighbours(Search search, LotSizingModel model, double size)
    {
        CostCurve curve = model.Curve;
        BoundedCurve bounded = model.BoundedCurve;
        double[] relaxedCounts = model.Relaxation.Counts;
        Span<int> cheaper = stackalloc int[model.Variables.Length];
        Span<int> dearer = stackalloc int[model.Variables.Length];
        for (int material = 0; material < relaxedCounts.Length; material++)
        {
            double relaxed = relaxedCounts[material];
            int count = bounded.RoundCount(material, relaxed, size);
            double otherNeighbour = count < relaxed ? Math.Ceiling(relaxed) : Math.Floor(relaxed);
            cheaper[curve.FirstCount + material] = count;
            dearer[curve.FirstCount + material] = bounded.CountBounds.Clamp(otherNeighbour);
        }

        if (!curve.IsContinuous)
        {
            cheaper[0] = (int)size;
            dearer[0] = (int)size;

            // Weighing each count's two neighbours is the work of two evaluations, so the dearer corner is counted too.
            if (!dearer.SequenceEqual(cheaper)) search.Evaluate(dearer);
        }

        search.Evaluate(cheaper);
    }
}
