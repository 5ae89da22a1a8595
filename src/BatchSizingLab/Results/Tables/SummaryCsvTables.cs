using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Tables;

/// <summary>summary.csv, summary_by_instance.csv and summary_by_parameter.csv.</summary>
internal static class SummaryCsvTables
{
    private const string MaxGapHelp = "The largest gap of any feasible run.";

    private static readonly Column<Summary> Ert = new(
        "ert", "Evaluations spent before reaching the reference or stopping, over the runs that reached it.",
        row => row.Statistics.Ert, Formats.Whole);

    public static Table<Summary> BySolver(Analysis analysis)
    {
        Column<Summary>[] columns =
        [
            .. OfEverySummary(analysis.Experiment),
            AllReferences<Summary>(analysis),
            Ert,
            new("optimal_runs", "Runs that reached the reference.", row => row.Statistics.Successes, Formats.Whole),
            new("infeasible_rate", "The share of runs that found no feasible point, averaged over units of evidence.",
                row => row.InfeasibleRate, Formats.Rate),
            new("mean_miss_of_zero", $"Where the reference is 0, how far the {analysis.Objective.Noun} of feasible runs misses it, averaged over units of evidence.",
                row => row.MeanMissOfZero, Formats.Gap),
        ];
        return new Table<Summary>("summary", columns, analysis.Solvers.Count);
    }

    public static Table<Summary> ByInstance(Experiment experiment)
    {
        Objective objective = Objective.Of(experiment);
        Column<Summary>[] columns =
        [
            InstanceColumns.Name.Via((Summary row) => row.Result),
            .. OfEverySummary(experiment),
            InstanceColumns.Method(objective).Via((Summary row) => row.Result),
            new("best_cost", $"The {objective.Best} of the feasible runs.", row => row.Result!.AsWritten(row.Statistics.BestCost), Formats.Money),
            new("mean_cost", $"The mean {objective.Noun} of the feasible runs.", row => row.Result!.AsWritten(row.Statistics.Cost.Mean), Formats.Money),
            Ert,
        ];
        return new Table<Summary>("summary_by_instance", columns, (long)experiment.Instances.Count * experiment.Solvers.Count);
    }

    public static Table<ParameterRow> ByParameter(Analysis analysis)
    {
        Column<ParameterRow>[] columns =
        [
            new("parameter", "An instance parameter that varies.", row => row.Level.Feature.Name),
            new("from", "Its least value in this row. With over 30 values, a row holds about a tenth of the instances.",
                row => row.Level.Feature.Key.ValueAt(row.Level.From).ToCell()),
            new("to", "Its greatest value in this row.", row => row.Level.Feature.Key.ValueAt(row.Level.To).ToCell()),
            SolversTable.Name.Via((ParameterRow row) => row.Solver),
            new("instances", "Instances with such a value.", row => row.Level.Instances, Formats.Whole),
            new("runs", "The solver's stored runs on them.", row => row.Runs, Formats.Whole),
            new("infeasible", "Runs that found no feasible point.", row => row.Infeasible, Formats.Whole),
            .. OverUnits<ParameterRow>(row => row.Rates, row => row.UnitGaps),
            new("max_gap_percent", MaxGapHelp, row => row.MaxGap, Formats.Gap),
            AllReferences<ParameterRow>(analysis),
        ];
        return new Table<ParameterRow>("summary_by_parameter", columns, analysis.ByParameter.Count);
    }

    /// <summary>Such as `enumeration + exact`, in every row.</summary>
    private static Column<TRow> AllReferences<TRow>(Analysis analysis)
    {
        string methods = string.Join(" + ", analysis.Methods.Keys.Select(InstanceColumns.WordFor));
        Heading heading = InstanceColumns.Method(analysis.Objective);
        return new(heading.Name, heading.Help, _ => methods);
    }

    private static Column<Summary>[] OfEverySummary(Experiment experiment) =>
    [
        OfSolver(SolversTable.Name),
        .. SolversTable.VaryingColumns(experiment).Select(OfSolver),
        new("instances", "Instances with a stored run.", row => row.Instances, Formats.Whole),
        new("runs", "Stored runs, failed ones included.", row => row.Statistics.Runs, Formats.Whole),
        new("missing", "Runs not yet made; above 0, the row is partial.", row => row.Missing, Formats.Whole),
        new("failed", "Runs that threw an error; no statistic includes them.", row => row.Statistics.Failed, Formats.Whole),
        new("infeasible", "Runs that found no feasible point: misses, with no gap.", row => row.Statistics.Infeasible, Formats.Whole),
        .. OverUnits<Summary>(row => row.Rates, row => row.UnitGaps),
        new("median_gap_percent", "The median gap of the feasible runs.", row => row.Statistics.GapQuantile(0.5), Formats.Gap),
        new("sd_gap_percent", "The standard deviation of the feasible runs' gaps.", row => row.Statistics.Gap.Deviation, Formats.Gap),
        new("max_gap_percent", MaxGapHelp, row => row.Statistics.GapQuantile(1), Formats.Gap),
        new("mean_evaluations", "Evaluations in a run.", row => row.Statistics.Evaluations.Mean, Formats.Whole),
        new("mean_seconds", "Time of a run on one core.", row => row.Statistics.Seconds.Mean, Formats.Small),
    ];

    private static Column<Summary> OfSolver(Column<SolverVariant> column) => column.Via((Summary row) => row.Solver);

    private static Column<TRow>[] OverUnits<TRow>(Func<TRow, Moments> rates, Func<TRow, Moments> gaps) =>
    [
        new("optimal_rate", "The share of runs that reached the reference, averaged over units of evidence.", row => rates(row).Mean, Formats.Rate),
        new("optimal_rate_low", "The low end of its 95% Wilson interval; empty with one unit.", row => ConfidenceInterval.Wilson(rates(row))?.Low, Formats.Rate),
        new("optimal_rate_high", "The high end of that interval.", row => ConfidenceInterval.Wilson(rates(row))?.High, Formats.Rate),
        new("mean_gap_percent", "The mean gap of feasible runs, averaged over units of evidence.", row => gaps(row).Mean, Formats.Gap),
        new("mean_gap_low", "The low end of its 95% Student interval, cut off at 0; empty with one unit.",
            row => GapInterval(gaps(row))?.Low, Formats.Gap),
        new("mean_gap_high", "The high end of that interval.", row => GapInterval(gaps(row))?.High, Formats.Gap),
    ];

    /// <summary>No gap is negative, so cutting the interval at 0 loses none of its confidence.</summary>
    private static ConfidenceInterval? GapInterval(Moments gaps) =>
        ConfidenceInterval.Student(gaps) is { } interval ? interval with { Low = Math.Max(0, interval.Low) } : null;
}
