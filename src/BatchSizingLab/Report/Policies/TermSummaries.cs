using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Optima;

namespace BatchSizingLab.Report.Policies;

/// <summary>What a cost or profit is made of. There is no table where it has only one term.</summary>
internal static class TermSummaries
{
    private const string Label = "terms";
    private const int LongestHeader = 24;
    private const int MostTermColumns = 8;

    public static SummaryTable? OfEach(IReadOnlyList<Optimum> optima, DisplayLimits limits)
    {
        Optimum[] rows = [.. optima.Where(HasParts)];
        if (rows.Length == 0) return null;

        string caption = $"What the {PolicyColumns.ObjectiveOf(rows).Noun} is made of.";
        string[] texts = [.. rows[0].Terms.Select(term => term.Text)];
        bool areAlike = rows.All(row => row.Terms.Select(term => term.Text).SequenceEqual(texts));
        bool suitHeaders = texts.Length <= MostTermColumns && texts.All(text => text.Length <= LongestHeader);
        return rows.Length > 1 && areAlike && suitHeaders
            ? SideBySide(rows, texts, caption)
            : InBlocks(rows, optima.Count > 1, caption, limits);
    }

    public static SummaryTable? InSummary(OptimumSet optima, DisplayLimits limits)
    {
        IEnumerable<TermRow> all = optima.Kept.Where(HasParts).SelectMany(TermRow.AllOf);
        IGrouping<string, TermRow>[] terms = [.. all.GroupBy(row => row.Term.Text).Take(limits.Rows)];
        if (terms.Length == 0) return null;

        bool hasShares = terms.All(term => term.All(row => row.Share is not null));
        string noun = PolicyColumns.ObjectiveOf(optima.Kept.Where(HasParts)).Noun;
        string subject = hasShares ? $"Each term's share of the {noun}" : $"What the {noun} is made of";
        SummaryColumn[] columns =
        [
            SummaryColumn.OfWords("term", terms, term => term.Key),
            SummaryColumn.OfFigures("instances", terms, term => term.Count(), _ => false, NumberStyle.OfValues),
            Statistic("least", Enumerable.Min, isExtreme: true),
            Statistic("mean", Enumerable.Average, isExtreme: false),
            Statistic("greatest", Enumerable.Max, isExtreme: true),
        ];
        return SummaryTable.Of(Label, $"{subject}{PolicyWording.InSample(optima)}.", columns);

        double FigureOf(TermRow row) => hasShares ? row.Share!.Value : row.Term.Value;

        SummaryColumn Statistic(string header, Func<IEnumerable<double>, double> of, bool isExtreme) => SummaryColumn.OfFigures(
            hasShares ? $"{header} %" : header,
            terms,
            term => of(term.Select(FigureOf)),
            term => isExtreme ? !IsOfProven(term, of(term.Select(FigureOf))) : term.Any(row => row.Optimum.IsUnproven),
            hasShares ? _ => NumberStyle.TwoDecimals : NumberStyle.OfAmounts);

        bool IsOfProven(IEnumerable<TermRow> term, double figure) =>
            term.Any(row => !row.Optimum.IsUnproven && FigureOf(row) == figure);
    }

    private static bool HasParts(Optimum optimum) => optimum.Terms.Length > 1;

    private static SummaryTable SideBySide(Optimum[] rows, string[] texts, string caption)
    {
        IEnumerable<SummaryColumn> terms = texts.Select((text, position) =>
            SummaryColumn.OfFigures(text, rows, row => row.Terms[position].Value, row => row.IsUnproven, NumberStyle.OfAmounts));
        return SummaryTable.Of(Label, caption, [SummaryColumn.OfWords("instance", rows, row => row.Name), .. terms, PolicyColumns.OfObjective(rows)]);
    }

    private static SummaryTable InBlocks(Optimum[] optima, bool namesInstances, string caption, DisplayLimits limits)
    {
        TermRow[] all = [.. optima.SelectMany(TermRow.AllOf)];
        TermRow[] rows = [.. all.Take(limits.Rows)];
        caption += PolicyWording.NoteOnRows(rows.Length, all.Length);

        List<SummaryColumn> keys = [SummaryColumn.OfWords("term", rows, row => row.Term.Text)];
        if (namesInstances) keys.Insert(0, SummaryColumn.OfWords("instance", rows, row => row.Optimum.Name));
        SummaryColumn[] figures =
        [
            SummaryColumn.OfFigures("value", rows, row => row.Term.Value, row => row.Optimum.IsUnproven, NumberStyle.OfAmounts),
            SummaryColumn.OfFigures(
                "share %", rows, row => row.Share, row => row.Optimum.IsUnproven, _ => NumberStyle.TwoDecimals),
        ];
        SummaryTable table = SummaryTable.Of(Label, caption, [.. keys, .. figures.Where(column => !column.IsEmpty)]);
        return table with { HasBlocks = namesInstances, KeyColumns = keys.Count };
    }

    /// <summary>The share is in percent. Terms of both signs have none, since they are no parts of a whole.</summary>
    private sealed record TermRow(Optimum Optimum, ObjectiveTerm Term, double? Share)
    {
        public static IEnumerable<TermRow> AllOf(Optimum optimum)
        {
            bool hasShares = optimum.Value > 0 && optimum.Terms.All(term => term.Value >= 0);
            return optimum.Terms.Select(term => new TermRow(optimum, term, hasShares ? 100 * term.Value / optimum.Value : null));
        }
    }
}
