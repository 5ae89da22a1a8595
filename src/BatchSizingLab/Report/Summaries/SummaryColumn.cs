using BatchSizingLab.Report.Numbers;

namespace BatchSizingLab.Report.Summaries;

/// <summary>A header, and an entry for each row.</summary>
internal sealed record SummaryColumn(string Header, SummaryCell[] Entries)
{
    public bool IsEmpty => Entries.All(entry => entry.IsEmpty);

    public static SummaryColumn OfWords<T>(string header, IEnumerable<T> rows, Func<T, string> text) =>
        new(header, [.. rows.Select(row => new SummaryCell(text(row)))]);

    /// <summary>All in one style, which is chosen to suit them.</summary>
    public static SummaryColumn OfFigures<T>(
        string header, IReadOnlyList<T> rows, Func<T, double?> value, Func<T, bool> isUnproven, Func<IEnumerable<double?>, NumberStyle> styleOf)
    {
        NumberStyle style = styleOf(rows.Select(value));
        return new SummaryColumn(
            header, [.. rows.Select(row => SummaryCell.Of(value(row), style.Format).MarkedIf(isUnproven(row)))]);
    }
}
