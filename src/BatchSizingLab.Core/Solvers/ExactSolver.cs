using BatchSizingLab.Core.LotSizing;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Proves the optimum of any lot-sizing model by branch and bound on the batch size, to a relative 1e-14.</summary>
public sealed class ExactSolver : Solver
{
    /// <summary>The optimum with the model's bounds widened to 1..1e9, which shows whether they cut it off.</summary>
    internal static Solution SolveUnbounded(LotSizingModel model, CancellationToken cancellation)
    {
        Plant plant = model.Plant;
        var wide = new Plant
        {
            Demand = plant.Demand,
            ProductionRate = plant.ProductionRate,
            SetupCost = plant.SetupCost,
            HoldingCost = plant.HoldingCost,
            ShipmentSize = plant.ShipmentSize,
            Delivery = plant.Delivery,
            Purchasing = plant.Purchasing,
            ShipmentBounds = new(1, Bounds.Limit),
            CountBounds = new(1, Bounds.Limit),
        };
        return new ExactSolver().Solve(new LotSizingModel(wide, model.Materials), cancellation: cancellation);
    }

    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        new SizeBisection(search).Run();
        return StopReason.Completed;
    }

    internal override string? Objection(Model model) => LotSizingOnly.Objection(model);
}
