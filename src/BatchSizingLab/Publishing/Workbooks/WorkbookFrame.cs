using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace BatchSizingLab.Publishing.Workbooks;

/// <summary>A whole workbook but for the rows under its headers. It is written to memory, so SpreadCheetah's tasks never really wait.</summary>
internal sealed class WorkbookFrame : IDisposable
{
    private const int MostColumnsUnfrozen = 3;

    private readonly MemoryStream _zip = new();
    private readonly Spreadsheet _book;

    public WorkbookFrame()
    {
        var options = new SpreadCheetahOptions { CompressionLevel = SpreadCheetahCompressionLevel.Fastest, PreserveStringWhitespace = true };
        _book = Spreadsheet.CreateNewAsync(_zip, options).AsTask().GetAwaiter().GetResult();
    }

    /// <summary>The number by which a cell names a number format; null for the general one.</summary>
    public int? StyleOf(string? format) => format is null ? null : _book.AddStyle(new Style { Format = NumberFormat.Custom(format) }).Id;

    /// <summary>Returns the zip file.</summary>
    public byte[] Finish(IEnumerable<Sheet> sheets)
    {
        FinishAsync(sheets).GetAwaiter().GetResult();
        return _zip.ToArray();
    }

    public void Dispose()
    {
        _book.Dispose();
        _zip.Dispose();
    }

    private static WorksheetOptions LayoutOf(Sheet sheet)
    {
        int columns = sheet.Table.Headings.Count;
        string lastCell = $"{SpreadsheetUtility.GetColumnName(columns)}{sheet.Table.MostRows + 1}";
        var layout = new WorksheetOptions
        {
            FrozenRows = 1,
            FrozenColumns = columns > MostColumnsUnfrozen ? 1 : null,
            AutoFilter = new AutoFilterOptions($"A1:{lastCell}"),
        };
        for (int column = 0; column < columns; column++) layout.Column(column + 1).Width = sheet.WidthOf(column);
        return layout;
    }

    private async Task FinishAsync(IEnumerable<Sheet> sheets)
    {
        StyleId bold = _book.AddStyle(new Style { Font = { Bold = true } });
        foreach (Sheet sheet in sheets)
        {
            string[] titles = [.. sheet.Table.Headings.Select(heading => SheetText.Clean(heading.Name))];
            await _book.StartWorksheetAsync(sheet.Table.Name, LayoutOf(sheet));
            await _book.AddHeaderRowAsync(titles, bold);
        }

        await _book.FinishAsync();
    }
}
