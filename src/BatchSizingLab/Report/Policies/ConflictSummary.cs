using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Policies;

/// <summary>The constraints that make instances infeasible.</summary>
internal static class ConflictSummary
{
    /// <summary>Null where none were found.</summary>
    public static SummaryTable? Of(Analysis analysis)
    {
        InfeasibleInstance[] explained =
            [.. analysis.Conflicts.Where(instance => instance.Conflict is { Constraints.Count: > 0 })];
        if (explained.Length == 0) return null;

        string caption =
            "Constraints that conflict where an instance is proven infeasible. No point within the bounds meets them all.";
        bool areIrreducible = explained.All(instance => instance.Conflict!.IsIrreducible);
        if (!areIrreducible) caption += " Fewer of them may also conflict.";
        else if (explained.Any(instance => instance.Conflict!.Constraints.Count > 1))
            caption += " Without any one, the others shown can be met.";

        long infeasible = analysis.ProvenInfeasible.Count;
        if (explained.Length < infeasible) caption += $" Shown for {explained.Length} of the {infeasible:N0} such instances.";

        IEnumerable<SummaryCell[]> rows =
            from instance in explained
            from constraint in instance.Conflict!.Constraints
            select new SummaryCell[] { new(instance.Instance.Name), new(constraint) };
        return new SummaryTable("conflicts", caption, ["instance", "constraint"], [.. rows]) { HasBlocks = true };
    }
}
