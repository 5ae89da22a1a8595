using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Charts;

/// <summary>Chooses the charts that show how success and gap depend on the instance's parameters.</summary>
internal static class ParameterCharts
{
    private const int MostCharts = 30;

    /// <summary>Swept parameters come first. The reader is told of those that are left out because they could mislead.</summary>
    public static IEnumerable<Chart> Draw(Analysis analysis, SolverStatistics[] ranked, List<string> omissions)
    {
        SolverStatistics[] imperfect = [.. ranked.Where(solver => solver.Summary.Rates.Mean < 1)];
        if (imperfect.Length == 0) return [];

        SolverStatistics[] shown = SeriesSelection.ForLines(imperfect, SeriesStyle.All.Count);
        string note = imperfect.Length < ranked.Length ? " Solvers that never missed are left out." : "";
        note += SeriesSelection.Note(shown.Length, imperfect.Length, "solvers that missed");

        IEnumerable<ParameterLevel> mixedLevels =
            analysis.ByParameter.Select(row => row.Level).Where(level => !level.IsComparable);
        string[] mixed = [.. mixedLevels.Select(level => level.Feature.Name).Distinct()];
        if (mixed.Length > 0)
        {
            omissions.Add($"There is no chart by {Wording.List(mixed, "or")}. "
                + "The instances at different values differ in size, model or entry, which could look like a trend. "
                + "To see a parameter's effect, sweep it within one entry.");
        }

        return analysis.ByParameter
            .Where(row => row.Level.IsComparable)
            .GroupBy(row => row.Level.Feature)
            .OrderByDescending(rows => rows.Key.IsSwept)
            .SelectMany(ChartsOf)
            .Take(MostCharts);

        IEnumerable<Chart> ChartsOf(IGrouping<InstanceFeature, ParameterRow> rows, int index)
        {
            string shortName = ChartName.PartFor(rows.Key.Name, otherwise: $"parameter{index + 1}");
            return new ParameterCurves(analysis, rows.Key, Lines(rows, shown), shortName, note).Draw();
        }
    }

    private static ParameterRow[][] Lines(IEnumerable<ParameterRow> rows, SolverStatistics[] solvers) =>
        [.. solvers.Select(solver => rows.Where(row => row.Solver == solver.Solver).ToArray())];
}
