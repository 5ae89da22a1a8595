using System.Text;
using BatchSizingLab.Definitions.Reading;
using BatchSizingLab.Publishing.Workbooks;
using BatchSizingLab.Results.Tables;
using BatchSizingLab.Sheets;
using BatchSizingLab.Storage;

namespace BatchSizingLab.Publishing;

/// <summary>Where a table's rows go, in order: its CSV file and, if there is a workbook, its sheet.</summary>
internal sealed class TableOutput<TRow> : IDisposable
{
    private const int RowsAtOnce = 1024;

    private readonly CsvDialect _dialect;
    private readonly ResultFile _csvFile;
    private readonly Sheet? _sheet;

    public TableOutput(Table<TRow> table, CsvDialect dialect, ResultFiles files, Workbook? workbook)
    {
        Table = table;
        _dialect = dialect;
        _sheet = workbook?.StartSheet(table);
        _csvFile = files.Create($"{table.Name}.csv");
    }

    public Table<TRow> Table { get; }

    public RowBuffer<TRow> NewBuffer(DigitCache digitCache) => new(Table, new CsvRows(_dialect), _sheet?.NewRows(), digitCache);

    public void WriteHeader()
    {
        using var header = new CsvRows(_dialect);
        header.AddRow(Table.Headings.Select(heading => (Cell)heading.Name));

        // Without the mark, Excel reads UTF-8 as the local code page.
        _csvFile.Write(Encoding.UTF8.Preamble);
        _csvFile.Write(header.Written);
    }

    public void Append(RowBuffer<TRow> rows) => rows.MoveTo(_csvFile, _sheet);

    /// <summary>Puts the CSV file in its place.</summary>
    public void Commit() => _csvFile.Commit();

    /// <summary>Writes and commits a table whose rows are all at hand.</summary>
    public void WriteWhole(IEnumerable<TRow> rows)
    {
        WriteHeader();
        using RowBuffer<TRow> buffer = NewBuffer(new DigitCache());
        foreach (TRow[] chunk in rows.Chunk(RowsAtOnce))
        {
            foreach (TRow row in chunk) buffer.Add(row);
            Append(buffer);
        }

        Commit();
    }

    public void Dispose() => _csvFile.Dispose();
}
