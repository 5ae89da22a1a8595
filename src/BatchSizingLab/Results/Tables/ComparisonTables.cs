using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Tables;

/// <summary>comparisons.csv and ranks.csv.</summary>
internal static class ComparisonTables
{
    private const string MetricHelp = "gap_percent (a unit's share of infeasible runs, then its mean miss of a reference of 0, then its mean gap), "
        + "or effort (a unit's ert, infinite with no success). Lower is better.";

    // A spreadsheet reads a smaller value as text.
    private const double LeastReadable = 1e-300;

    public static Table<Comparison> Pairs(Comparisons comparisons)
    {
        Column<Comparison>[] columns =
        [
            new("metric", MetricHelp, row => row.Metric.Name),
            new("test", "wilcoxon (signed ranks) or sign; both two-sided.", row => row.Metric.Test),
            new("solver_a", "The first solver.", row => row.A.Solver.Name),
            new("solver_b", "The second solver.", row => row.B.Solver.Name),
            new("pairs", "Units of evidence on which both have runs.", row => row.Pairs, Formats.Whole),
            new("a_better", "Units on which the first is better.", row => row.ABetter, Formats.Whole),
            new("ties", "Units on which they are equal.", row => row.Ties, Formats.Whole),
            new("b_better", "Units on which the second is better.", row => row.BBetter, Formats.Whole),
            new("a12", "Vargha and Delaney's A12: the chance that any unit of the first is better than any of the second, ties counting half.",
                row => row.A12, "0.000"),
            new("p_value", "Before adjustment; 1 when every pair ties.", row => Portable(row.PValue), Formats.Small),
            new("p_holm", "With Holm's adjustment over all rows of the metric.", row => Portable(row.PHolm), Formats.Small),
            new("verdict", "In words, at an adjusted level of 5%. The size of the effect is that of paired_a12.", row => row.Verdict),
            new("paired_a12", "The paired effect size: the share of the pairs that the first wins, ties counting half.", row => row.PairedA12, "0.000"),
            new("enough_pairs", "0 if the solvers differ on too few pairs to be significant after Holm's adjustment, even had one solver won them all.",
                row => row.CouldBeSignificant),
        ];
        return new Table<Comparison>("comparisons", columns, comparisons.Rows.Count);
    }

    public static Table<RankRow> Ranks(IReadOnlyList<RankRow> rows)
    {
        Column<RankRow>[] columns =
        [
            new("metric", MetricHelp, row => row.Metric.Name),
            SolversTable.Name.Via((RankRow row) => row.Solver),
            new("mean_rank", "Its mean rank over base instances; 1 is best, and ties share ranks.", row => row.MeanRank, "0.00"),
            new("units", "Base instances on which every solver has runs.", row => row.Test.Blocks, Formats.Whole),
            new("friedman_chi_square", "Friedman's statistic, corrected for ties.", row => row.Test.ChiSquare, "0.00"),
            new("iman_davenport_f", "Iman and Davenport's F; empty when all units rank alike, which makes it infinite.", row => row.Test.F, "0.00"),
            new("p_value", "Of F or, where that is infinite, of the chi-square.", row => Portable(row.Test.PValue), Formats.Small),
            new("critical_difference", "Nemenyi's, at 5%. It depends on which other solvers ran, so no verdict or diagram uses it.",
                row => Portable(row.Test.CriticalDifference), "0.00"),
        ];
        return new Table<RankRow>("ranks", columns, rows.Count);
    }

    public static List<RankRow> RankRows(Experiment experiment, Comparisons comparisons)
    {
        var rows = new List<RankRow>();
        foreach ((Metric metric, Friedman test) in comparisons.Rankings)
            rows.AddRange(experiment.Solvers.Zip(test.MeanRanks, (solver, rank) => new RankRow(metric, solver, rank, test)));
        return rows;
    }

    /// <summary>Ten digits: the rest come from the platform's exp and log.</summary>
    private static double? Portable(double? value) => value switch
    {
        null => null,
        < LeastReadable => 0,
        _ => double.Parse(value.Value.ToString("e9")),
    };
}

/// <summary>A row of ranks.csv.</summary>
internal sealed record RankRow(Metric Metric, SolverVariant Solver, double MeanRank, Friedman Test);
