using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Report.Charts;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Report.Sentences;

/// <summary>For each swept setting of each entry, the most that it moves the success rate.</summary>
internal static class RobustnessSentences
{
    public static IEnumerable<string> Of(Analysis analysis)
    {
        IEnumerable<SolverStatistics> scored = analysis.Solvers.Where(solver => solver.Summary.Rates.Count > 0);
        foreach (IGrouping<string, SolverStatistics> entry in scored.GroupBy(solver => solver.Solver.Entry))
        {
            foreach (Key key in SettingRow.SweptKeys(entry))
            {
                SettingRow? widest = SettingRow.Along(key, entry)
                    .Where(row => row.Solvers.Length > 1)
                    .MaxBy(row => row.Solvers.Max(SuccessRate) - row.Solvers.Min(SuccessRate));
                if (widest is not null) yield return $"For {entry.Key}, changing {key.Name} alone {Effect(widest)}.";
            }
        }
    }

    private static string Effect(SettingRow row)
    {
        double low = row.Solvers.Min(SuccessRate);
        double high = row.Solvers.Max(SuccessRate);
        if (Rounding.Relative.Ties(low, high)) return "never changes the success rate";

        string place = row.Others.Length > 0 ? $" at {row.Others}" : "";
        return $"moves the success rate by up to {Wording.Figure(100 * (high - low))} points: "
            + $"from {Wording.Percent(low)} to {Wording.Percent(high)}{place}";
    }

    private static double SuccessRate(SolverStatistics solver) => solver.Summary.Rates.Mean!.Value;
}
