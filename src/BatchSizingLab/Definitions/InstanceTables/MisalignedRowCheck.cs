using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Finds the rows of a CSV file whose values would land in the wrong columns, or vanish into a cell.</summary>
internal sealed class MisalignedRowCheck(FoundHeader found, Diagnostics diagnostics)
{
    private GridRow? _first;

    private int Titles => found.Header.Titles.Length;

    /// <summary>A row of another length has most likely slipped. The first row shows which lengths are usual.</summary>
    public bool ReportIfMisaligned(GridRow row)
    {
        if (!found.Grid.IsText) return false;

        GridRow first = _first ??= row;
        int cells = row.Cells.Length;
        if (cells == Titles)
        {
            if (first.Cells.Length > Titles) Warn(first, "if a number or a name holds the separator, put quotes around it");
            return false;
        }

        // Empty cells at the end of every row do no harm, and nor do missing extras.
        bool isTooLong = cells > Titles && (cells != first.Cells.Length || row.Cells.Skip(Titles).Any(cell => !cell.IsEmpty));
        bool isTooShort = found.Header.Keys.Any(column => column.Index >= cells);
        if (isTooLong || isTooShort)
        {
            diagnostics.Error(PlaceOfEnd(row), $"{Mismatch(row)}; {RemedyFor(row)}");
            return true;
        }

        if (cells < Titles && CellKinds.IsNumber(first[cells])) Warn(row, "if a value was left out, those after it have slipped, so keep a separator for every empty cell");
        return false;
    }

    /// <summary>Two stray quotes, such as ditto marks, make one cell of all the rows between them.</summary>
    public void ReportSwallowedRows(GridRow row)
    {
        if (!row.SpansLines) return;

        for (int column = 0; column < row.Cells.Length; column++)
        {
            if (row[column].Text is not { } text || !HoldsRow(text)) continue;

            diagnostics.Error(found.Grid.PlaceOf(row.Line, column), "the quote that opens this cell takes in the rows below it; close it, or remove it");
        }
    }

    private bool HoldsRow(string text) => text.Split('\n')
        .Select(line => Array.ConvertAll(line.Split(found.Grid.Name), cell => (Cell)cell.Trim()))
        .Any(cells => cells.Length >= Titles && found.IsFilledBy(new GridRow(0, cells)));

    private string RemedyFor(GridRow row)
    {
        if (row.Cells.Length < Titles) return "keep a separator for every empty cell, and remove notes below the table";

        string quotes = "put quotes around any cell that holds the separator";
        return row.Cells.Length == _first?.Cells.Length ? $"{quotes}, and give every column a title" : quotes;
    }

    private void Warn(GridRow row, string remedy) => diagnostics.Warn(PlaceOfEnd(row), $"{Mismatch(row)}; {remedy}");

    private Place PlaceOfEnd(GridRow row) => found.Grid.PlaceOf(row.Line, Math.Min(Titles, row.Cells.Length));

    private string Mismatch(GridRow row) => $"this row has {Wording.Count(row.Cells.Length, "cell")} but the header has {Titles}";
}
