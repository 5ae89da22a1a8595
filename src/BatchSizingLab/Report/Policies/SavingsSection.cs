using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Policies;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Report.Policies;

/// <summary>What each optimum saves against its baseline's: for each instance if they are few, and in summary.</summary>
internal sealed class SavingsSection(PolicyAnalysis policies, DisplayLimits limits)
{
    private const string File = "savings.csv";
    private const string NoteOnGaps = " There is none where either has no known feasible policy.";
    private const int MostSentences = 4;
    private const int MostBars = 50;
    private const double HalfBar = 0.32;

    private IReadOnlyList<SavingsRow> Rows => policies.Savings;

    private IReadOnlyList<SavingsSummary> Summaries => policies.SavingsSummaries;

    private bool IsListed => Rows.Count == policies.SavingsRows && Rows.Count <= limits.Instances;

    private Objective Objective => Summaries.All(summary => summary.Objective == Summaries[0].Objective) ? Summaries[0].Objective : Objective.Mixed;

    private string Meaning => $"A saving is positive where the instance is {Objective.Better} than its baseline, and its percentage is of the baseline's {Objective.Noun}.";

    public ReportSection Write()
    {
        List<SummaryTable> tables = [];
        if (IsListed) tables.Add(EachInstance());
        if (!IsListed || Summaries.Any(summary => summary.Rows > 1)) tables.Add(InSummary());
        return new ReportSection("Savings", [.. Sentences()], [.. tables], Charts());
    }

    private static string AlternativeOf(SavingsSummary summary) => $"{summary.Parameter} = {summary.Alternative}";

    private static string Describe(SavingsSummary summary)
    {
        string alternative = AlternativeOf(summary);
        if (summary.Compared == 0) return $"There is no saving to state for {alternative}, since it or its baseline has no known feasible policy.";

        return $"With {alternative} in place of {summary.Baseline}, the best policy is {Verdict(summary)}.";
    }

    private static string Verdict(SavingsSummary summary)
    {
        if (summary.Tied == summary.Compared) return PolicyWording.Marked("no better and no worse", summary.Unproven > 0);
        return summary.Rows == 1 ? VerdictOnOne(summary) : VerdictOnSeveral(summary);
    }

    /// <summary>Such as "cheaper by 120.50, or 3.10%".</summary>
    private static string VerdictOnOne(SavingsSummary summary)
    {
        bool isUnproven = summary.Unproven > 0;
        double saving = Math.Abs(summary.Saving.Mean!.Value);
        string direction = summary.Better == 1 ? summary.Objective.Better : summary.Objective.Worse;
        string amount = PolicyWording.Marked(NumberStyle.OfAmounts([saving]).Format(saving), isUnproven);
        string share = summary.SavingPercent.Mean is { } percent ? $", or {PolicyWording.Percent(Math.Abs(percent), isUnproven)}" : "";
        return $"{direction} by {amount}{share}";
    }

    /// <summary>Such as "cheaper on 9 instances and no different on 1 instance, with a mean saving of 2.00%".</summary>
    private static string VerdictOnSeveral(SavingsSummary summary)
    {
        var outcomes = new List<string>();
        AddOutcome(summary.Objective.Better, summary.Better);
        AddOutcome(summary.Objective.Worse, summary.Worse);
        AddOutcome("no different", summary.Tied);

        bool isUnproven = summary.Unproven > 0;
        string counts = Wording.List(outcomes);
        if (summary.SavingPercent.Mean is not { } mean) return PolicyWording.Marked(counts, isUnproven);

        string kind = mean < 0 ? "loss" : "saving";
        return $"{counts}, with a mean {kind} of {PolicyWording.Percent(Math.Abs(mean), isUnproven)}";

        void AddOutcome(string outcome, long instances)
        {
            if (instances > 0) outcomes.Add($"{outcome} on {Wording.Count(instances, "instance")}");
        }
    }

    private IEnumerable<string> Sentences()
    {
        if (Summaries.Count <= MostSentences) return Summaries.Select(Describe);

        SavingsSummary best = Summaries.MaxBy(summary => summary.SavingPercent.Mean) ?? Summaries[0];
        return [$"Of the {Summaries.Count:N0} alternatives to a baseline, none has a higher mean saving than {AlternativeOf(best)}.", Describe(best)];
    }

    private SummaryTable EachInstance()
    {
        SummaryColumn[] columns =
        [
            SummaryColumn.OfWords("instance", Rows, row => row.Instance.Name),
            SummaryColumn.OfWords("baseline", Rows, row => row.BaselineValue.ToString()),
            SummaryColumn.OfFigures(Objective.Noun, Rows, row => row.Cost, row => !row.Result.IsProven, NumberStyle.OfAmounts),
            SummaryColumn.OfFigures($"baseline {Objective.Noun}", Rows, row => row.BaselineCost, row => !row.Baseline.IsProven, NumberStyle.OfAmounts),
            SummaryColumn.OfFigures("saving", Rows, row => row.Saving, row => !row.IsProven, _ => NumberStyle.OfAmounts(Rows.Select(row => row.BaselineCost))),
            SummaryColumn.OfFigures(
                "saving %", Rows, row => row.SavingPercent, row => !row.IsProven, _ => NumberStyle.TwoDecimals),
        ];
        string gaps = Rows.Any(row => row.Saving is null) ? NoteOnGaps : "";
        return SummaryTable.Of("savings", $"What each instance saves against its baseline. {Meaning}{gaps}", columns);
    }

    private SummaryTable InSummary()
    {
        SavingsSummary[] rows = [.. Summaries.Take(limits.Rows)];
        SummaryColumn[] columns =
        [
            SummaryColumn.OfWords("alternative", rows, AlternativeOf),
            SummaryColumn.OfWords("baseline", rows, row => row.Baseline),
            new("instances", [.. rows.Select(row => SummaryCell.OfCount(row.Rows))]),
            Figures("better", row => row.Better, NumberStyle.OfValues),
            Figures("tied", row => row.Tied, NumberStyle.OfValues),
            Figures("worse", row => row.Worse, NumberStyle.OfValues),
            Figures("mean saving %", row => row.SavingPercent.Mean, _ => NumberStyle.TwoDecimals),
            Extreme("least", row => row.SavingPercent.Least, row => row.SavingPercent.IsLeastUnproven),
            Extreme("greatest", row => row.SavingPercent.Most, row => row.SavingPercent.IsMostUnproven),
        ];
        string caption = $"The savings in summary. {Meaning}";
        if (rows.Any(row => row.Compared < row.Rows)) caption += NoteOnGaps;
        if (rows.Length < Summaries.Count) caption += $" These are the first {rows.Length:N0} of {Summaries.Count:N0} alternatives.";
        return SummaryTable.Of("savings-summary", caption, columns) with { RestIn = IsListed ? null : File };

        SummaryColumn Extreme(string header, Func<SavingsSummary, double?> value, Func<SavingsSummary, bool> isUnproven) =>
            SummaryColumn.OfFigures(header, rows, value, isUnproven, _ => NumberStyle.TwoDecimals);

        SummaryColumn Figures(
            string header, Func<SavingsSummary, double?> value, Func<IEnumerable<double?>, NumberStyle> styleOf) =>
            SummaryColumn.OfFigures(header, rows, value, row => row.Unproven > 0, styleOf);
    }

    /// <summary>None if it would have a single bar, or only bars of 0.</summary>
    private IEnumerable<Chart> Charts()
    {
        IEnumerable<SavingsBar> all = IsListed
            ? Rows.Select(row => new SavingsBar(row.Instance.Name, row.SavingPercent, !row.IsProven))
            : Summaries.Select(summary => new SavingsBar(AlternativeOf(summary), summary.SavingPercent.Mean, summary.Unproven > 0));
        SavingsBar[] known = [.. all.Where(bar => bar.Percent is not null)];
        SavingsBar[] bars = [.. known.Take(MostBars)];
        double[] ends = [0, .. bars.Select(bar => bar.Percent!.Value)];
        if (bars.Length < 2 || ends.All(end => end == 0)) yield break;

        Scale x = Scale.Linear(IsListed ? "saving (%)" : "mean saving (%)", ends.Min(), ends.Max());
        Canvas canvas = Canvas.OfRows(x, bars.Select(bar => PolicyWording.Marked(bar.Name, bar.IsUnproven)));
        foreach ((int row, SavingsBar bar) in bars.Index())
            canvas.BarFromZero(bar.Percent!.Value, row - HalfBar, row + HalfBar, SeriesStyle.Blue);
        canvas.ZeroLine();

        string caption = Meaning;
        if (bars.Length < known.Length) caption += $" Shown are the first {bars.Length} of {known.Length:N0}.";
        if (bars.Any(bar => bar.IsUnproven)) caption += $" {SummaryTable.UnprovenNote}";
        string[] headers = IsListed ? ["instance", "saving_percent", "proven"] : ["alternative", "mean_saving_percent", "proven"];
        var data = new ChartData(headers, [.. bars.Select(Cell[] (bar) => [bar.Name, bar.Percent, !bar.IsUnproven])]);
        yield return canvas.Finish("savings", "Savings against the baseline", caption, data);
    }

    private sealed record SavingsBar(string Name, double? Percent, bool IsUnproven);
}
