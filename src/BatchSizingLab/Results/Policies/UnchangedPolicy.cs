namespace BatchSizingLab.Results.Policies;

/// <summary>An instance's optimum, kept as it is on a changed instance.</summary>
internal static class UnchangedPolicy
{
    /// <summary>With its cost there. Null if it is infeasible there, or if there is none.</summary>
    public static Solution? On(Model changed, InstanceResult original)
    {
        if (original.Reference is not { } old) return null;

        Solution kept = changed is LotSizingModel lotSizing ? OnLotSizing(lotSizing, original, old) : OnFormula(changed, old);
        return Math.Abs(kept.Cost) < Scores.Infeasible ? kept : null;
    }

    private static Solution OnFormula(Model changed, Solution old)
    {
        double cost = changed.CostAt(old.Values.AsSpan());
        return old.HasRealValues
            ? Solution.RestoreReal([.. old.Values], cost, evaluations: 1, evaluationsToBest: 1, StopReason.Completed, steps: [], lowerBound: null)
            : Solution.Restore([.. old.Point], cost, evaluations: 1, evaluationsToBest: 1, StopReason.Completed, batchSize: null);
    }

    private static Solution OnLotSizing(LotSizingModel changed, InstanceResult original, Solution old)
    {
        // Materials are sorted by their values, so a change may reorder the variables.
        int[] point = [.. changed.Variables.Select(variable => old.Point[original.Positions.OfVariable(variable.Name)!.Value])];

        // Under continuous delivery no variable holds the batch size, and the model's own cost would choose it anew.
        double? batchSize = changed.Plant.Delivery == Delivery.Continuous ? original.BatchSize(old) : null;
        double cost = batchSize is { } size ? Total(changed.Parts(point, size)) : changed.Cost(point);
        return Solution.Restore(point, cost, evaluations: 1, evaluationsToBest: 1, StopReason.Completed, batchSize);
    }

    private static double Total(CostParts parts) => parts.Setup + parts.Ordering + parts.ProductHolding + parts.MaterialHolding;
}
