using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Optima;

namespace BatchSizingLab.Report.Policies;

/// <summary>The columns in which every table shows a policy, given an optimum for each row.</summary>
internal static class PolicyColumns
{
    // With more items than this, their quantities are too many to stand side by side.
    private const int MostPerItemColumns = 8;

    /// <summary>Those that some row has: each of a whole instance, and those per item if they are few. Decisions come first.</summary>
    public static Quantity[] Choose(IEnumerable<Quantity> quantities, IReadOnlyList<Optimum> rows, DisplayLimits limits)
    {
        Quantity[] present = [.. quantities.Where(quantity => quantity.IsInAny(rows))];
        bool hasFewDecisions = present.Count(quantity => quantity is { Member: not null, IsDecision: true }) <= MostPerItemColumns;
        bool hasFewInAll = present.Count(quantity => quantity.Member is not null) <= MostPerItemColumns;
        return [.. present.Where(IsShown).Take(limits.Quantities)];

        bool IsShown(Quantity quantity) => quantity.Member is null || (quantity.IsDecision ? hasFewDecisions : hasFewInAll);
    }

    public static SummaryColumn Of(Quantity quantity, IReadOnlyList<Optimum> rows) =>
        SummaryColumn.OfFigures(quantity.Name, rows, row => quantity.ValueIn(row.Best), row => row.IsUnproven, NumberStyle.OfValues);

    public static SummaryColumn OfObjective(IReadOnlyList<Optimum> rows) =>
        SummaryColumn.OfFigures(ObjectiveOf(rows).Noun, rows, row => row.Value, row => row.IsUnproven, NumberStyle.OfAmounts);

    public static Objective ObjectiveOf(IEnumerable<Optimum> rows)
    {
        Objective[] objectives = [.. rows.Select(row => Objective.Of(row.Result.Instance.Model)).Distinct()];
        return objectives is [Objective only] ? only : Objective.Mixed;
    }

    /// <summary>Why a row has no figures; null if it has them.</summary>
    public static string? Lack(Optimum row)
    {
        if (row.Best is not null) return null;
        if (!row.Result.HasReference) return "not solved yet";
        return row.IsUnproven ? "nothing feasible found" : "proven infeasible";
    }
}
