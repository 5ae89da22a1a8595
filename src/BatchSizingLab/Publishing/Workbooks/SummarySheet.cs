using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Tables;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Publishing.Workbooks;

/// <summary>A summary table in the workbook, with its figures as numbers at full precision.</summary>
internal static class SummarySheet
{
    private const string UnprovenColumn = "note";

    /// <summary>The first column's meaning is the caption. A number cannot carry a mark, so a last column does.</summary>
    public static Table<SummaryCell[]> Of(SummaryTable table)
    {
        List<Column<SummaryCell[]>> columns =
        [
            .. table.Headers.Select((header, column) =>
                new Column<SummaryCell[]>(header, column == 0 ? table.Caption : "", row => CellOf(row[column]), FormatOf(table, column))),
        ];
        if (table.HasUnproven)
        {
            const string Note = "rests on an optimum that is not proven";
            columns.Add(new(UnprovenColumn, $"Says where a row {Note}.", row => row.Any(entry => entry.IsUnproven) ? Note : Cell.Empty));
        }

        return new Table<SummaryCell[]>(table.Label.Replace('-', '_'), [.. columns], table.Rows.Count);
    }

    private static Cell CellOf(SummaryCell entry)
    {
        if (entry.Order is { } number) return number;
        return entry.IsEmpty ? Cell.Empty : entry.Text;
    }

    /// <summary>With as many decimals as the report shows. Null, the general format, for words and exponents.</summary>
    private static string? FormatOf(SummaryTable table, int column)
    {
        string[] figures =
            [.. table.Rows.Select(row => row[column]).Where(entry => entry.Order is not null).Select(entry => entry.Text)];
        if (figures.Length == 0 || figures.Any(figure => figure.Contains('e'))) return null;

        int decimals = figures.Max(figure => figure.SkipWhile(character => character != '.').Count(char.IsAsciiDigit));
        return decimals == 0 ? Formats.Whole : $"{Formats.Whole}.{new string('0', decimals)}";
    }
}
