using System.Text;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Syntax.Grids;

/// <summary>One way to read a file as rows of trimmed cells: a worksheet, or the text split at one separator.</summary>
/// <param name="Name">The sheet's name, or the separator.</param>
/// <param name="Source">Shows its rows in messages.</param>
/// <param name="Rows">The rows that are not empty; may be enumerated again.</param>
/// <param name="IsText">Whether it is CSV, where a row's length says something.</param>
internal sealed record Grid(string Name, Source Source, IEnumerable<GridRow> Rows, bool IsText)
{
    /// <summary>None for CSV.</summary>
    public SheetMarks Marks { get; init; } = new();

    /// <summary>The column is from 0, as in a row's cells.</summary>
    public Place PlaceOf(int line, int column = 0) => new(Source, line, column + 1);

    /// <summary>The same rows, with each word in its one encoding.</summary>
    public Grid Unified(WordEncodings encodings)
    {
        return this with { Rows = Rows.Select(UnifiedRow) };

        GridRow UnifiedRow(GridRow row) =>
            Array.Exists(row.Cells, MayChange) ? row with { Cells = Array.ConvertAll(row.Cells, UnifiedCell) } : row;

        Cell UnifiedCell(Cell cell) => MayChange(cell) ? (Cell)encodings.Unify(cell.Text!) : cell;

        static bool MayChange(Cell cell) => cell.Text is { } text && !Ascii.IsValid(text);
    }
}

internal readonly record struct GridRow(int Line, Cell[] Cells)
{
    /// <summary>A sheet's number formats, by column. Null where no number has one.</summary>
    public string?[]? Formats { get; init; }

    /// <summary>Whether a quoted cell of a CSV row goes on in the next line.</summary>
    public bool SpansLines { get; init; }

    /// <summary>Empty past the row's end.</summary>
    public Cell this[int column] => column < Cells.Length ? Cells[column] : default;
}

/// <summary>A table that cannot be read any further.</summary>
internal sealed class BrokenTableException(Place place, string message) : Exception(message)
{
    public Place Place { get; } = place;
}
