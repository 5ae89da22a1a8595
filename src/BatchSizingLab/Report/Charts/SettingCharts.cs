using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Report.Charts;

/// <summary>Chooses the heat maps that show how robust each solver entry is to its swept settings.</summary>
internal static class SettingCharts
{
    private const int MostCharts = 24;

    public static IEnumerable<Chart> Draw(Analysis analysis) => analysis.Solvers
        .GroupBy(solver => solver.Solver.Entry)
        .SelectMany((entry, index) => OfEntry(analysis, entryNumber: index + 1, [.. entry]))
        .Take(MostCharts);

    /// <summary>
    /// The setting with the most values gives the columns, and the others name the rows.
    /// Further maps are drawn only for solvers not yet in one.
    /// </summary>
    private static IEnumerable<Chart> OfEntry(Analysis analysis, int entryNumber, SolverStatistics[] entry)
    {
        HashSet<SolverStatistics> covered = [];
        IEnumerable<Key> keys = SettingRow.SweptKeys(entry).OrderByDescending(key => SettingHeatMap.ValuesOf(key, entry).Length);
        foreach ((int index, Key key) in keys.Index())
        {
            SettingRow[] rows = SettingRow.Along(key, entry);
            SolverStatistics[] solvers = [.. rows.SelectMany(row => row.Solvers)];
            if (covered.IsSupersetOf(solvers)) continue;

            covered.UnionWith(solvers);
            string setting = ChartName.PartFor(key.Name, otherwise: $"setting{index + 1}");
            var map = new SettingHeatMap(entry[0].Solver.Entry, key, rows);
            foreach (SettingMeasure measure in SettingMeasure.All(analysis))
            {
                Chart? chart = map.Draw($"solver{entryNumber}-{setting}-{measure.Name}", measure);
                if (chart is not null) yield return chart;
            }
        }
    }
}
