using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Tables;
using BatchSizingLab.Sheets;
using BatchSizingLab.Storage;

namespace BatchSizingLab.Publishing.Workbooks;

/// <summary>
/// results.xlsx: a sheet for each table, and one that explains the columns. SpreadCheetah writes one sheet at a time on one
/// thread, so it makes only the frame, with the styles and the headers. The rows are made beside the CSV files, and spliced in.
/// </summary>
/// <param name="scratchFolder">Where long sheets wait.</param>
internal sealed class Workbook(string scratchFolder) : IDisposable
{
    public const int MostRows = 1_048_576;

    private const int MostColumns = 16_384;
    private const long MostCellsInMemory = 1_000_000;

    private readonly WorkbookFrame _frame = new();
    private readonly Dictionary<string, Sheet> _sheets = [];
    private readonly List<PendingFile> _scratchFiles = [];

    /// <summary>Whether Excel can open the whole of a table.</summary>
    public static bool Fits(Table table) => table.MostRows < MostRows && table.Headings.Count <= MostColumns;

    /// <summary>Null for a table that does not fit. A sheet cut short would give wrong averages to anyone who missed the warning.</summary>
    public Sheet? StartSheet(Table table) => Fits(table) ? NewSheet(table) : null;

    /// <summary>
    /// Takes the tables in the order of their sheets. Each must have been started. The summaries go before them.
    /// </summary>
    public void Save(
        Stream stream, IEnumerable<SummaryTable> summaries, IReadOnlyList<Table> started, IReadOnlyList<string> notices)
    {
        Table[] tables = [.. summaries.Select(Add), .. started];
        var sheets = new List<Sheet>();
        if (notices.Count > 0) sheets.Add(Notes("read_first", notices));
        foreach (Table table in tables) sheets.Add(Fits(table) ? _sheets[table.Name] : LeftOut(table));
        sheets.Add(Glossary(tables));
        WorkbookZip.Write(stream, _frame.Finish(sheets), sheets);
    }

    public void Dispose()
    {
        foreach (Sheet sheet in _sheets.Values) sheet.Dispose();
        foreach (PendingFile file in _scratchFiles) file.Dispose();
        _frame.Dispose();
    }

    private Sheet NewSheet(Table table)
    {
        ShortText[] numberTags = [.. table.Headings.Select(heading => SheetRows.NumberTag(_frame.StyleOf(heading.Format)))];
        var sheet = new Sheet(table, numberTags, StoreFor(table));
        _sheets.Add(table.Name, sheet);
        return sheet;
    }

    private Table Add(SummaryTable summary)
    {
        Table<SummaryCell[]> table = SummarySheet.Of(summary);
        Sheet sheet = NewSheet(table);
        using SheetRows rows = sheet.NewRows();
        foreach (SummaryCell[] row in summary.Rows) rows.AddRow(table.Columns.Select(column => column.Value(row)));
        sheet.Append(rows);
        return table;
    }

    private Stream StoreFor(Table table)
    {
        if (table.MostRows * table.Headings.Count <= MostCellsInMemory) return new MemoryStream();

        var file = new PendingFile(Path.Combine(scratchFolder, table.Name));
        _scratchFiles.Add(file);
        return file.Stream;
    }

    private Sheet LeftOut(Table table)
    {
        string size = $"{table.MostRows:N0} rows and {table.Headings.Count:N0} columns";
        return Notes(table.Name, [$"This table has {size}, more than a sheet can hold. All of it is in {table.Name}.csv."]);
    }

    private Sheet Notes(string name, IEnumerable<string> lines) => OfText(name, ["note"], [.. lines.Select(line => new[] { line })]);

    private Sheet Glossary(IEnumerable<Table> tables)
    {
        var rows = new List<string[]>();
        foreach (Table table in tables)
        {
            foreach (Heading heading in table.Headings.Where(heading => heading.Help.Length > 0)) rows.Add([table.Name, heading.Name, heading.Help]);
        }

        return OfText("columns", ["sheet", "column", "meaning"], rows);
    }

    private Sheet OfText(string name, string[] titles, List<string[]> lines)
    {
        Heading[] headings = Array.ConvertAll(titles, title => new Heading(title, Help: "", Format: null));
        Sheet sheet = NewSheet(new Table(name, headings, lines.Count));
        using SheetRows rows = sheet.NewRows();
        foreach (string[] line in lines) rows.AddRow(line.Select(text => (Cell)text));
        sheet.Append(rows);
        return sheet;
    }
}
