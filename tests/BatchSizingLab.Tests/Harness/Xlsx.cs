using System.IO.Compression;
using System.Security;
using System.Text;

namespace BatchSizingLab.Tests.Harness;

/// <summary>
/// A workbook of one sheet, Plants, written from CSV with no library. A cell is a number, text or raw XML;
/// `0.2@0%` is a number with a format, and `9=SUM(B2:B3)` one with a formula, whose commas are written `;`.
/// </summary>
internal sealed class Xlsx(string csv)
{
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string ContentTypes = """
        <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
        <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
        <Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/>
        </Types>
        """;

    private readonly List<string> _formats = [];

    public string Namespace { get; init; } = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public int[] HiddenRows { get; init; } = [];

    public int[] HiddenColumns { get; init; } = [];

    public string[] Merges { get; init; } = [];

    /// <summary>The range of a table whose last row is its totals row.</summary>
    public string TableWithTotals { get; init; }

    /// <summary>Whether a chart sheet has the worksheet's file name, as the first of each does in Excel.</summary>
    public bool HasChartSheet { get; init; }

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    public byte[] Bytes()
    {
        string columns = Within("cols", HiddenColumns.Select(column => $"<col min=\"{column}\" max=\"{column}\" width=\"9\" hidden=\"1\"/>"));
        string rows = Within("sheetData", csv.Split('\n').Select((line, row) => Row(line, row + 1)));
        string merges = Within("mergeCells", Merges.Select(range => $"<mergeCell ref=\"{range}\"/>"));
        string formats = Within("numFmts", _formats.Select((code, i) => $"<numFmt numFmtId=\"{164 + i}\" formatCode=\"{SecurityElement.Escape(code)}\"/>"));
        string styles = Within("cellXfs", _formats.Select((_, i) => $"<xf numFmtId=\"{164 + i}\" applyNumberFormat=\"1\"/>").Prepend("<xf numFmtId=\"0\"/>"));
        return Zip(
            ("[Content_Types].xml", ContentTypes),
            ("_rels/.rels", Relationships(("officeDocument", "xl/workbook.xml"))),
            ("xl/styles.xml", $"<styleSheet xmlns=\"{Namespace}\">{formats}{styles}</styleSheet>"),
            ("xl/workbook.xml", $"<workbook xmlns=\"{Namespace}\" xmlns:r=\"{Relations}\"><sheets><sheet name=\"Plants\" sheetId=\"1\" r:id=\"worksheet\"/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", Relationships(("worksheet", "worksheets/sheet1.xml"), ("styles", "styles.xml"))),
            ($"xl/chartsheets/_rels/sheet{(HasChartSheet ? 1 : 2)}.xml.rels", Relationships(("drawing", "../drawings/drawing1.xml"))),
            ("xl/worksheets/_rels/sheet1.xml.rels", Relationships(("table", "../tables/table1.xml"))),
            ("xl/tables/table1.xml", TableWithTotals is null ? "<table ref=\"A1:B2\"/>" : $"<table ref=\"{TableWithTotals}\" totalsRowCount=\"1\"/>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns=\"{Namespace}\">{columns}{rows}{merges}</worksheet>"));
    }

    private static string Within(string element, IEnumerable<string> children) => string.Concat(children) is { Length: > 0 } xml ? $"<{element}>{xml}</{element}>" : "";

    private static string Relationships(params (string Type, string Target)[] parts)
    {
        IEnumerable<string> listed = parts.Select(part => $"<Relationship Id=\"{part.Type}\" Type=\"{Relations}/{part.Type}\" Target=\"{part.Target}\"/>");
        return $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{string.Concat(listed)}</Relationships>";
    }

    private string Row(string line, int row)
    {
        IEnumerable<string> cells = line.Split(',').Select((text, column) => Cell(text).Insert(2, $" r=\"{(char)('A' + column)}{row}\""));
        return $"<row r=\"{row}\"{(HiddenRows.Contains(row) ? " hidden=\"1\"" : "")}>{string.Concat(cells)}</row>";
    }

    private string Cell(string text)
    {
        if (text.StartsWith('<')) return text;
        if (text.Split('=') is [string value, string formula]) return $"<c><f>{formula.Replace(';', ',')}</f><v>{value}</v></c>";
        if (text.Split('@') is [string number, string format])
        {
            _formats.Add(format);
            return $"<c s=\"{_formats.Count}\"><v>{number}</v></c>";
        }

        bool isNumber = double.TryParse(text, out _) && text is not ['0', not '.', ..];
        return isNumber ? $"<c><v>{text}</v></c>" : $"<c t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>";
    }
}
