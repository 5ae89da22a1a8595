using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>The baseline of one order for each batch (every count at its lower bound), with the best batch size for that.</summary>
public sealed class LotForLotSolver : Solver
{
    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        var model = (LotSizingModel)search.Model;
        Span<int> point = stackalloc int[model.Variables.Length];
        for (int i = 0; i < point.Length; i++) point[i] = model.Variables[i].Min;
        model.BoundedCurve.SetBestShipments(point);
        search.Evaluate(point);
        return StopReason.Completed;
    }

    internal override string? ObjectionTo(Model model) => LotSizingOnly.Objection(model);
}
