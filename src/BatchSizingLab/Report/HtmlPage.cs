using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Report;

/// <summary>Builds one self-contained page. All text goes through <see cref="Escape"/>.</summary>
internal sealed partial class HtmlPage(string title)
{
    private const int MostRowsUnscrolled = 60;
    private const int LongestUnbrokenName = 24;

    private readonly StringBuilder _body = new();

    public void AddTitle() => _body.Append($"<h1>{Escape(title)}</h1>\n");

    public void AddHeading(string text) => _body.Append($"<h2>{Escape(text)}</h2>\n");

    public void AddParagraph(string text, string? cssClass = null) => AddEscaped(Escape(text), cssClass);

    /// <summary>For text that the console prints too, where backticks mark what the user typed or should type.</summary>
    public void AddMessage(string text, string? cssClass = null) =>
        AddEscaped(InBackticks().Replace(Escape(text), "<code>$1</code>"), cssClass);

    public void AddCode(string code)
    {
        // Line by line, since escaping would not keep a line break or a tab.
        IEnumerable<string> lines = code.Replace('\t', ' ').Split('\n').Select(Escape);
        _body.Append($"<pre>{string.Join('\n', lines)}</pre>\n");
    }

    public void AddList(IEnumerable<string> items)
    {
        _body.Append("<ul>\n");
        foreach (string item in items) _body.Append($"<li>{Escape(item)}</li>\n");
        _body.Append("</ul>\n");
    }

    public void AddFigure(Chart chart)
    {
        _body.Append($"<figure id=\"{chart.Name}\">\n");
        _body.Append($"<h3>{Escape(chart.Title)}</h3>\n");
        _body.Append($"{chart.Svg}\n");
        _body.Append($"<figcaption>{Escape(chart.Caption)}</figcaption>\n");
        _body.Append("</figure>\n");
        AddParagraph($"Files: figures/{chart.Name}.svg and .csv", "aside");
    }

    public void AddTable(SummaryTable table)
    {
        string[] classes = [.. table.Headers.Select((_, column) => table.HoldsWords(column) ? " class=\"words\"" : "")];

        // Sorting would break up the blocks.
        IEnumerable<string> headers =
            table.Headers.Select((header, column) => HeaderCell(header, classes[column], isSortable: !table.HasBlocks));
        string frame = table.Rows.Count > MostRowsUnscrolled ? "table long" : "table";
        string blocks = table.HasBlocks ? " class=\"blocks\"" : "";
        _body.Append($"<div class=\"{frame}\"><table id=\"table-{table.Label}\"{blocks}>\n");
        _body.Append($"<caption>{Escape(table.FullCaption)}</caption>\n");
        _body.Append($"<thead>{Row(headers)}</thead>\n");
        _body.Append("<tbody>\n");
        foreach ((int index, SummaryCell[] row) in table.Rows.Index())
        {
            bool continuesBlock = table.ContinuesBlock(index);
            if (table.HasBlocks && index > 0 && !continuesBlock) _body.Append("</tbody><tbody>\n");

            IEnumerable<string> cells = row.Select((entry, column) => column == 0 && continuesBlock ? "<td></td>" : DataCell(entry, classes[column]));
            _body.Append($"{Row(cells)}\n");
        }

        _body.Append("</tbody></table></div>\n");
        if (table.Pointer is { } pointer) AddParagraph(pointer, "aside");
    }

    public override string ToString() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{Escape(title)}</title>
        <style>
        {Resource.Text("report.css")}</style>
        </head>
        <body>
        {_body}<script>
        {Resource.Text("report.js")}</script>
        </body>
        </html>

        """;

    private static string Row(IEnumerable<string> cells) => $"<tr>{string.Concat(cells)}</tr>";

    /// <summary>report.js sorts the table when the button is pressed.</summary>
    private static string HeaderCell(string header, string cssClass, bool isSortable)
    {
        string content = isSortable ? $"<button>{Escape(header)}</button>" : Escape(header);
        return $"<th scope=\"col\"{cssClass}>{content}</th>";
    }

    private static string DataCell(SummaryCell entry, string cssClass)
    {
        string attribute = entry.Order is { } order ? $" data-order=\"{order}\"" : "";
        string text = entry.IsUnproven
            ? $"{Escape(entry.Text[..^1])}<sup>{SummaryTable.UnprovenMark}</sup>"
            : Breakable(entry.Text);
        return $"<td{cssClass}{attribute}>{text}</td>";
    }

    /// <summary>A long name may break between its settings.</summary>
    private static string Breakable(string text) =>
        text.Length <= LongestUnbrokenName ? Escape(text) : string.Join("<wbr>", WordWrap.PartsOfName(text).Select(Escape));

    private static string Escape(string text) => WebUtility.HtmlEncode(Messages.Printable(text));

    [GeneratedRegex(@"(?<![\w`])`([^`]+)`(?![\w`])")]
    private static partial Regex InBackticks();

    private void AddEscaped(string html, string? cssClass)
    {
        string attribute = cssClass is null ? "" : $" class=\"{cssClass}\"";
        _body.Append($"<p{attribute}>{html}</p>\n");
    }
}
