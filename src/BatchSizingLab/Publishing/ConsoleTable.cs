using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Terminal;
using Spectre.Console;

namespace BatchSizingLab.Publishing;

/// <summary>
/// Prints a table. In a narrow terminal its words wrap, never its figures, and then its columns go into several tables.
/// </summary>
internal sealed class ConsoleTable(Messages messages)
{
    // Without a terminal nothing wraps, so that a script finds each row on one line.
    private const int WidthOfFiguresWithoutTerminal = 200;

    private const int NarrowestWords = 16;
    private const string Gap = "  ";

    public void Print(SummaryTable table)
    {
        (int wordWidth, int tableWidth) = messages.Width is { } width
            ? (WordWidthWithin(table, width), width)
            : (int.MaxValue, ColumnWidth(table, 0, int.MaxValue) + WidthOfFiguresWithoutTerminal);

        IEnumerable<SummaryTable> panels =
            table.InPanels(column => ColumnWidth(table, column, wordWidth) + Gap.Length, tableWidth + 1);
        foreach ((int before, SummaryTable panel) in panels.Index())
        {
            if (before > 0) messages.Print();
            PrintPanel(panel, wordWidth);
        }
    }

    /// <summary>The longest that a line of words may be for the table to fit, or half its width if no length will do.</summary>
    private static int WordWidthWithin(SummaryTable table, int width)
    {
        int[] columns = [.. Enumerable.Range(0, table.Headers.Length)];
        for (int words = width; words > NarrowestWords; words--)
        {
            if (columns.Sum(column => ColumnWidth(table, column, words) + Gap.Length) <= width + 1) return words;
        }

        return Math.Max(NarrowestWords, width / 2);
    }

    private static int ColumnWidth(SummaryTable table, int column, int wordWidth) => table.Rows
        .Select(row => row[column].Text)
        .Append(table.Headers[column])
        .SelectMany(text => LinesOf(text, wordWidth))
        .Max(line => line.GetCellWidth());

    private static List<string> LinesOf(string text, int wordWidth) => WordWrap.Name(Messages.Printable(text), wordWidth);

    private void PrintPanel(SummaryTable panel, int wordWidth)
    {
        int[] widths = [.. panel.Headers.Select((_, column) => ColumnWidth(panel, column, wordWidth))];
        bool[] holdsWords = [.. panel.Headers.Select((_, column) => panel.HoldsWords(column))];

        PrintRow(panel.Headers);
        messages.Print(new string('─', widths.Sum(width => width + Gap.Length) - 1));
        foreach ((int index, SummaryCell[] row) in panel.Rows.Index())
            PrintRow(row.Select((entry, column) => column == 0 && panel.ContinuesBlock(index) ? "" : entry.Text));

        void PrintRow(IEnumerable<string> texts)
        {
            List<string>[] cells = [.. texts.Select(text => LinesOf(text, wordWidth))];
            for (int line = 0; line < cells.Max(cell => cell.Count); line++)
            {
                IEnumerable<string> parts = cells.Select((cell, column) => Padded(cell.ElementAtOrDefault(line) ?? "", column));
                messages.Print(string.Join(Gap, parts).TrimEnd());
            }
        }

        string Padded(string text, int column)
        {
            string padding = new(' ', widths[column] - text.GetCellWidth());
            return holdsWords[column] ? text + padding : padding + text;
        }
    }
}
