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
        var relaxed = new Relaxation(model);
        int[] point = new int[model.Variables.Length];
        if (model.Curve.IsContinuous)
        {
            RoundCounts(relaxed.Size);
            return StopReason.Completed;
        }

        Bounds shipments = model.Plant.ShipmentBounds;
        for (int m = shipments.Clamp(Math.Floor(relaxed.Size)); m <= shipments.Clamp(Math.Ceiling(relaxed.Size)); m++)
        {
            point[0] = m;
            RoundCounts(m);
        }

        return StopReason.Completed;

        void RoundCounts(double size)
        {
            // Weighing each count's two neighbours is the work of two evaluations, so the dearer corner is counted too.
            Span<int> counts = point.AsSpan(model.Curve.FirstCount);
            bool hasChoice = false;
            for (int i = 0; i < counts.Length; i++)
            {
                int cheaper = model.RoundCount(i, relaxed.Counts[i], size);
                counts[i] = model.Plant.CountBounds.Clamp(cheaper < relaxed.Counts[i] ? Math.Ceiling(relaxed.Counts[i]) : Math.Floor(relaxed.Counts[i]));
                hasChoice |= counts[i] != cheaper;
            }

            if (hasChoice && !model.Curve.IsContinuous) search.Evaluate(point);
            for (int i = 0; i < counts.Length; i++) counts[i] = model.RoundCount(i, relaxed.Counts[i], size);
            search.Evaluate(point);
        }
    }

    internal override string? Objection(Model model) => LotSizingOnly.Objection(model);
}
