using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Report;

/// <summary>
/// tables.tex: the summaries as booktabs tables, for \input into a paper. A float cannot break, and a paper's preamble may
/// lack longtable, so a table that is too long or too wide for a page becomes several floats.
/// </summary>
internal static class LatexFile
{
    // Of a page of the article class at 10 to 12 points, in lines and characters of small type. A table may shrink by up to a third.
    private const int LinesOnPage = 35;
    private const int LeastRowLines = 8;
    private const int CaptionWidth = 60;
    private const int UnshrunkWidth = 86;
    private const int TableWidth = 112;
    private const int ColumnGap = 2;
    private const int WidestWords = 50;
    private const int WidestHeader = 10;

    // LaTeX holds only so many floats that wait for a page.
    private const int MostWaitingFloats = 12;

    private const string Preamble = @"% Needs \usepackage[T1]{fontenc} and \usepackage{booktabs,graphicx}.";

    // Opens a box that shrinks its content to the line's width, but never enlarges it.
    private const string ShrinkToFit = @"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%";

    /// <summary>Every caption ends with the notices that bear on it, since a table may be copied alone.</summary>
    public static string ToText(ReportDocument report, Notices notices)
    {
        string[] onPolicies = [.. notices.Grave];
        string[][] floats =
        [
            .. report.PolicyTables.SelectMany(table => Floats(table, onPolicies)),
            .. report.SolverTables.SelectMany(table => Floats(table, notices.ForCaptions)),
        ];
        List<string> lines = [Preamble];
        foreach ((int before, string[] table) in floats.Index())
        {
            if (before > 0 && before % MostWaitingFloats == 0) lines.Add(@"\clearpage");
            lines.Add("");
            lines.AddRange(table);
        }

        return string.Join('\n', lines) + "\n";
    }

    private static IEnumerable<string[]> Floats(SummaryTable table, IReadOnlyList<string> notices)
    {
        string caption = string.Join(' ', notices.Prepend(table.FullCaption));
        int captionLines = caption.Length / CaptionWidth;
        int headerLines = table.Headers.Max(header => HeaderLines(header).Count);
        int rowLines = Math.Max(LeastRowLines, LinesOnPage - captionLines - headerLines);
        IEnumerable<SummaryTable> panels = table.InPanels(column => WidthOf(table, column), TableWidth);
        IEnumerable<SummaryTable> pages = panels.SelectMany(panel => Pages(panel, rowLines * Shrinkage(panel)));
        foreach ((int part, SummaryTable page) in pages.Index())
        {
            yield return part == 0
                ? Float(page, caption, table.Label)
                : Float(page, $"{caption} (Continued.)", $"{table.Label}-{part + 1}");
        }
    }

    /// <summary>A table that is shrunk to the line's width has more rows to a page.</summary>
    private static double Shrinkage(SummaryTable table) =>
        Math.Max(1, (double)table.Headers.Select((_, column) => WidthOf(table, column)).Sum() / UnshrunkWidth);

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

            page.Add(row);
            used += HeightOf(table, index);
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
        .Max(line => line.Length) + ColumnGap;

    private static string[] Float(SummaryTable table, string caption, string label)
    {
        char[] alignments = [.. table.Headers.Select((_, column) => table.HoldsWords(column) ? 'l' : 'r')];
        IEnumerable<string> headers = table.Headers.Select((header, column) => Stacked(HeaderLines(header), 'b', alignments[column]));
        return
        [
            @"\begin{table}[htbp]",
            @"\centering\small\setlength{\tabcolsep}{4pt}",
            @"\caption{" + LatexText.EscapeProse(caption) + "}",
            @"\label{tab:" + label + @"}\smallskip",
            ShrinkToFit,
            @"\begin{tabular}{" + new string(alignments) + "}",
            @"\toprule",
            Row(headers),
            @"\midrule",
            .. Body(table),
            @"\bottomrule",
            @"\end{tabular}}",
            @"\end{table}",
        ];
    }

    private static IEnumerable<string> Body(SummaryTable table)
    {
        foreach ((int index, SummaryCell[] row) in table.Rows.Index())
        {
            if (table.HasBlocks && index > 0 && !table.ContinuesBlock(index)) yield return @"\addlinespace";
            yield return Row(CellsOf(table, index).Zip(row, Cell));
        }
    }

    private static string Cell(string text, SummaryCell entry) =>
        entry.Order is null ? Stacked(CellLines(text), 't', 'l') : LatexText.EscapeFigure(text);

    private static IEnumerable<string> CellsOf(SummaryTable table, int row) =>
        table.Rows[row].Select((entry, column) => column == 0 && table.ContinuesBlock(row) ? "" : entry.Text);

    private static List<string> CellLines(string text) => WordWrap.Name(text, WidestWords);

    private static List<string> HeaderLines(string text) => WordWrap.Name(text, WidestHeader);

    /// <summary>Several lines in one cell, level with its row at their top or bottom.</summary>
    private static string Stacked(List<string> lines, char level, char alignment)
    {
        string text = string.Join(@"\\", lines.Select(LatexText.Escape));
        return lines.Count == 1 ? text : $@"\begin{{tabular}}[{level}]{{@{{}}{alignment}@{{}}}}{text}\end{{tabular}}";
    }

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
}
