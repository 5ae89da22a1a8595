using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Report.Policies;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Report.Tuned;

/// <summary>What every medium says first of a tuning: how the winners did in the test, their settings, and which settings mattered.</summary>
internal static class TuningSections
{
    /// <summary>None for an experiment that was not tuned, or has no winner yet.</summary>
    public static ReportSection[] Of(Analysis analysis, Comparisons comparisons)
    {
        if (analysis.Tuning is not { } tuning) return [];

        IEnumerable<EntryResult> finished = tuning.Entries.Where(result => result.Winner is not null);
        TestedWinner[] winners = [.. finished.Select(result => TestedWinner.Of(result, analysis, comparisons))];
        if (winners.Length == 0) return [];

        var sentences = new WinnerSentences(analysis, tuning.Plan);
        string heading = tuning.Plan.Split.HeldOut > 0 ? "The tuned solvers on held-out instances" : "The tuned solvers on their training instances";
        return
        [
            new ReportSection(
                heading, [.. winners.SelectMany(sentences.Of)], [TestTable(winners, analysis), SettingsTable(winners)], []),
            ImportanceSection.Of([.. winners.Select(winner => winner.Result)]),
        ];
    }

    private static SummaryTable TestTable(TestedWinner[] winners, Analysis analysis)
    {
        string test = analysis.Tuning!.Plan.Split.HeldOut > 0 ? "held-out" : "test";
        string before = TestWording.BeforeGaps(analysis) is { } measures ? $"{measures}, then " : "";
        string caption = $"Each winner against its untuned default, paired by {analysis.UnitName}. "
            + $"Wilcoxon's signed-rank test is on {before}the gap, "
            + "and p has Holm's adjustment over the comparisons of all solvers. "
            + "The training gap tends to be optimistic, since the winner was chosen for it.";
        if (analysis.Tuning.Plan.Split.HeldOut == 0) caption += $" {analysis.Tuning.Plan.Split.Description}";

        SummaryColumn[] columns =
        [
            SummaryColumn.OfWords("solver", winners, winner => winner.Result.Entry.Name),
            Figures($"{test} gap %", winner => SummaryCell.Of(winner.Tuned.Summary.MeaningfulGap, Wording.Figure)),
            Figures("default's gap %", winner => SummaryCell.Of(winner.Default?.Summary.MeaningfulGap, Wording.Figure)),
            Figures("wins", winner => CountOf(winner.Wins)),
            Figures("ties", winner => CountOf(winner.Comparison?.Ties)),
            Figures("losses", winner => CountOf(winner.Losses)),
            Figures("p", winner => SummaryCell.Of(winner.Comparison?.PHolm, TestWording.PValue)),
            SummaryColumn.OfWords("verdict", winners, VerdictOf),
            Figures("training gap %", winner => SummaryCell.Of(winner.Candidate.Score.MeanGap, Wording.Figure)),
        ];
        return SummaryTable.Of("tuning-test", caption, columns);

        SummaryColumn Figures(string header, Func<TestedWinner, SummaryCell> entryOf) =>
            new(header, Array.ConvertAll(winners, winner => entryOf(winner)));
    }

    private static SummaryCell CountOf(int? count) => count is { } known ? SummaryCell.OfCount(known) : SummaryCell.Missing;

    private static string VerdictOf(TestedWinner winner) => winner.Comparison is { } pair
        ? ComparisonSummary.Verdict(pair, winner.Tuned)
        : SummaryCell.Missing.Text;

    private static SummaryTable SettingsTable(TestedWinner[] winners)
    {
        var rows = new List<SummaryCell[]>();
        foreach (EntryResult result in winners.Select(winner => winner.Result))
        {
            foreach (Key key in result.Entry.Space.TunedKeys.Where(result.Winner!.Settings.Has))
            {
                Value byDefault = result.Entry.Default?.Settings[key] ?? Value.Absent;
                SummaryCell untuned = byDefault.IsAbsent ? SummaryCell.Missing : new SummaryCell(byDefault.ToString());
                rows.Add([new(result.Entry.Name), new(key.Name), new(result.Winner.Settings[key].ToString()), untuned]);
            }
        }

        const string Caption = "The winners' tuned settings.";
        return new SummaryTable("tuned-settings", Caption, ["solver", "setting", "tuned", "default"], rows)
        {
            HasBlocks = true,
            KeyColumns = 2,
            RestIn = "tuned.yaml",
        };
    }
}
