using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Reports data that stands above the header, where it is not read. A title, a date or a version is passed over in silence.</summary>
internal sealed class PreambleCheck(FoundHeader found, Diagnostics diagnostics)
{
    private readonly GridRow[] _rows = [.. found.Grid.Rows.TakeWhile(row => row.Line < found.Line)];

    private TableHeader Header => found.Header;

    private string PlaceOfShared => Header.Request.Members is null ? "beside `file`" : "into a column";

    /// <exception cref="BrokenTableException">One of the other candidates heads a table of its own.</exception>
    public void Run(List<FoundHeader> candidates)
    {
        FoundHeader? earlier = candidates.Find(other => other.Grid == found.Grid && HeadsRows(other));
        if (earlier is not null) throw LayoutCheck.SecondHeader(found.Place, earlier.Line);

        foreach ((int index, GridRow row) in _rows.Index())
        {
            Place place = found.Grid.PlaceOf(row.Line);
            if (IsWholeInstance(row))
                diagnostics.Error(place, $"this row of data is above the header in line {found.Line}; move it below, or remove it");
            else if (HoldsData(row) || StartsColumnOfNumbers(index))
                diagnostics.Warn(place, $"this row is above the header in line {found.Line}, so its numbers are not read; move {Header.Request.One} below the header, and a value for all rows {PlaceOfShared}");
            else if (row.Cells.Any(cell => UnitCheck.StatesScale(cell.ToString())))
                diagnostics.Warn(place, "this row states a scale, but the table's numbers are read as they stand; write them out in full, and take the scale out of this row");
        }
    }

    /// <summary>One key above one number may be a title above a year.</summary>
    private bool HeadsRows(FoundHeader other)
    {
        int rows = _rows.Count(row => row.Line > other.Line && other.Header.Keys.Any(column => CellKinds.IsValue(row[column.Index], column.Key)));
        return rows > 1 || (rows == 1 && other.Header.Score >= LayoutCheck.FewestKeysOfHeader);
    }

    /// <summary>As against a row of totals, of limits or of the columns' numbers, which may well stand above a header.</summary>
    private bool IsWholeInstance(GridRow row)
    {
        bool hasAllValues = Header.NumberColumns.Length > 1 && Header.NumberColumns.All(column => CellKinds.IsNumber(row[column]));
        string? name = Header.NameColumn is { } named ? row[named].Text : null;
        return hasAllValues && name is not null && char.IsLetter(name[0]) && !TotalsCheck.HasWordOfTotal(name);
    }

    private bool HoldsData(GridRow row)
    {
        int numbers = row.Cells.Count(CellKinds.IsNumber);
        bool givesKey = numbers > 0 && row.Cells.Any(cell => Header.MeaningOf(ColumnTitle.Of(cell.ToString())) is not null);
        return numbers > 1 || givesKey || found.IsFilledBy(row);
    }

    /// <summary>Several numbers under a title are a table, even if the title is no key.</summary>
    private bool StartsColumnOfNumbers(int index)
    {
        if (index == 0 || index == _rows.Length - 1) return false;

        (GridRow titles, GridRow row, GridRow next) = (_rows[index - 1], _rows[index], _rows[index + 1]);
        return Enumerable.Range(0, row.Cells.Length)
            .Where(column => !titles[column].IsEmpty && !CellKinds.IsAmount(titles[column]))
            .Any(column => CellKinds.IsNumber(row[column]) && CellKinds.IsNumber(next[column]));
    }
}
