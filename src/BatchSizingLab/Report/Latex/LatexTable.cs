using System.Globalization;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Report.Latex;

/// <summary>
/// One table as floats. A float cannot break, and a paper's preamble may lack longtable, so a table that is too long or too
/// wide for a page becomes several. Sizes are in lines and characters of footnote type, and suit classes of 10 to 12 points.
/// </summary>
internal static class LatexTable
{
    private const int LinesOnPage = 42;
    private const int LeastRowLines = 8;
    private const int ProseWidth = 60;

    // A wider table spans both columns of a two-column paper.
    private const int ColumnWidth = 60;

    // Of the narrowest page, on which a table this wide shrinks to about 7 points.
    private const int PageWidth = 104;
    private const int ColumnGap = 2;
    private const int WidestWords = 36;
    private const int WidestHeader = 7;
    private const int ShortestFirstLine = 3;

    // Opens a box that shrinks its content to the line's width, but never enlarges it.
    private const string ShrinkToFit = @"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%";

    /// <summary>As in a journal, the caption is one sentence, and the rest is in a note below the table.</summary>
    public static IEnumerable<string[]> Floats(SummaryTable table, IReadOnlyList<string> notices, string study)
    {
        int titleEnd = table.Caption.IndexOf(". ", StringComparison.Ordinal) + 1;
        string title = titleEnd == 0 ? table.Caption : table.Caption[..titleEnd];
        string[] notes = [table.Caption[title.Length..].Trim(), .. notices];

        int proseLines = 2 + (table.FullCaption.Length + notices.Sum(notice => notice.Length)) / ProseWidth;
        int headerLines = table.Headers.Max(header => HeaderLines(header).Count);
        int rowLines = Math.Max(LeastRowLines, LinesOnPage - proseLines - headerLines);

        SummaryTable[] panels = [.. table.InPanels(column => WidthOf(table, column), PageWidth)];
        bool isWide = panels.Any(panel => panel.Headers.Select((_, column) => WidthOf(panel, column)).Sum() > ColumnWidth);
        foreach ((int part, SummaryTable page) in panels.SelectMany(panel => Pages(panel, rowLines)).Index())
        {
            string label = part == 0 ? table.Label : $"{table.Label}-{part + 1}";
            yield return
            [
                .. part == 0 && table.Pointer is { } pointer ? new[] { LatexText.Comment(pointer) } : [],
                isWide ? @"\begin{table*}[tp]" : @"\begin{table}[htbp]",
                // A class's option for review spaces the lines out.
                @"\centering\linespread{1}\footnotesize\setlength{\tabcolsep}{4pt}",
                Caption(part == 0 ? title : $"{title} (Continued.)", label),
                $@"\label{{tab:{study}:{label}}}\ifdefined\batchlabalias\batchlabalias{{tab:{label}}}\fi\smallskip",
                .. Tabular(page),
                .. Note(page.HasUnproven ? [.. notes, SummaryTable.UnprovenNote] : notes),
                isWide ? @"\end{table*}" : @"\end{table}",
            ];
        }
    }

    /// <summary>
    /// A list of tables may come before this file's macros, so it gets the label in place of a caption that needs one.
    /// </summary>
    private static string Caption(string title, string label)
    {
        string text = LatexText.EscapeProse(title);
        return LatexScripts.IsUsedIn(text) ? $@"\caption[{label}]{{{text}}}" : $@"\caption{{{text}}}";
    }

    private static string[] Note(string[] sentences)
    {
        string text = string.Join(' ', sentences).Trim();
        return text.Length == 0 ? [] : [$@"\par\smallskip{{\raggedright {LatexText.EscapeProse(text)}\par}}"];
    }

    /// <summary>A block moves whole to the next page, unless it is longer than one.</summary>
    private static IEnumerable<SummaryTable> Pages(SummaryTable table, double mostLines)
    {
        List<SummaryCell[]> page = [];
        double used = 0;
        foreach ((int index, SummaryCell[] row) in table.Rows.Index())
        {
            double block = table.ContinuesBlock(index) ? 0 : HeightOfBlock(table, index);
            double needed = block > 0 && block <= mostLines ? block : HeightOf(table, index);
            if (page.Count > 0 && used + needed > mostLines)
            {
                yield return table with { Rows = page };
                (page, used) = ([], 0);
            }

            // A block that goes on from the last page shows its name again.
            used += page.Count == 0 ? row.Max(cell => CellLines(cell.Text).Count) : HeightOf(table, index);
            page.Add(row);
        }

        yield return table with { Rows = page };
    }

    private static double HeightOfBlock(SummaryTable table, int first) => Enumerable.Range(first, table.Rows.Count - first)
        .TakeWhile(row => row == first || table.ContinuesBlock(row))
        .Sum(row => HeightOf(table, row));

    /// <summary>In lines, with the space before a block.</summary>
    private static double HeightOf(SummaryTable table, int row) =>
        CellsOf(table, row).Max(text => CellLines(text).Count) + (table.HasBlocks && !table.ContinuesBlock(row) ? 0.5 : 0);

    private static int WidthOf(SummaryTable table, int column) => table.Rows
        .SelectMany(row => CellLines(row[column].Text))
        .Concat(HeaderLines(table.Headers[column]))
        .Max(line => line.Sum(character => LatexScripts.IsCjk(character) ? 2 : 1)) + ColumnGap;

    private static string[] Tabular(SummaryTable table)
    {
        char[] alignments = [.. table.Headers.Select((_, column) => table.HoldsWords(column) ? 'l' : 'r')];
        IEnumerable<string> headers =
            table.Headers.Select((header, column) => Stacked(HeaderLines(header), 'b', alignments[column]));
        return
        [
            ShrinkToFit,
            @"\begin{tabular}{" + new string(alignments) + "}",
            @"\toprule",
            Row(headers),
            @"\midrule",
            .. Body(table),
            @"\bottomrule",
            @"\end{tabular}}",
        ];
    }

    private static IEnumerable<string> Body(SummaryTable table)
    {
        bool[] hasMarks = [.. table.Headers.Select((_, column) => table.Rows.Any(row => row[column].IsUnproven))];
        foreach ((int index, SummaryCell[] row) in table.Rows.Index())
        {
            if (table.HasBlocks && index > 0 && !table.ContinuesBlock(index)) yield return @"\addlinespace";
            yield return Row(CellsOf(table, index).Select((text, column) => Cell(text, row[column], hasMarks[column])));
        }
    }

    /// <summary>
    /// A mark stays within its column, where it cannot be taken for the next one's. The other figures leave space for it.
    /// </summary>
    private static string Cell(string text, SummaryCell entry, bool hasColumnMarks)
    {
        if (entry.Order is null) return Stacked(CellLines(text), 't', 'l');

        string space = hasColumnMarks && !entry.IsUnproven ? $@"\hphantom{{{LatexText.Escape(SummaryTable.UnprovenMark)}}}" : "";
        return LatexText.EscapeFigure(text) + space;
    }

    private static IEnumerable<string> CellsOf(SummaryTable table, int row) =>
        table.Rows[row].Select((entry, column) => column == 0 && table.ContinuesBlock(row) ? "" : entry.Text);

    private static List<string> CellLines(string text) => Lines(text, WidestWords);

    /// <summary>A long name such as `order_quantity` may also break after its last underscore.</summary>
    private static List<string> HeaderLines(string text)
    {
        int end = text.LastIndexOf('_') + 1;
        bool breaks = end > ShortestFirstLine && text.Length > WidestHeader && !text.Contains(' ');
        return breaks ? [.. Broken(text[..end]), .. Broken(text[end..])] : Lines(text, WidestHeader);
    }

    /// <summary>A word that would widen its column beyond any other is broken, so that the table need not shrink.</summary>
    private static List<string> Lines(string text, int width) => [.. WordWrap.Name(text, width).SelectMany(Broken)];

    private static IEnumerable<string> Broken(string line)
    {
        var characters = new StringInfo(line);
        int length = characters.LengthInTextElements;
        if (length <= WidestWords) return [line];

        return Enumerable.Range(0, length)
            .Chunk(WidestWords)
            .Select(part => characters.SubstringByTextElements(part[0], part.Length));
    }

    /// <summary>Several lines in one cell, level with its row at their top or bottom.</summary>
    private static string Stacked(List<string> lines, char level, char alignment)
    {
        string text = string.Join(@"\\", lines.Select(LatexText.Escape));
        return lines.Count == 1 ? text : $@"\begin{{tabular}}[{level}]{{@{{}}{alignment}@{{}}}}{text}\end{{tabular}}";
    }

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
}
