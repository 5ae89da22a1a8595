using System.Globalization;
using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;
using ExcelNumberFormat;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Where a sheet shows one thing and holds another, gives what it shows, or warns.</summary>
internal sealed partial class SheetView(FoundHeader found, Diagnostics diagnostics)
{
    private readonly int[] _labelColumns = [.. new[] { found.Header.NameColumn, found.Header.BaseColumn, found.Header.ModelColumn }.OfType<int>()];
    private readonly Dictionary<string, NumberFormat> _formats = [];

    // Those that have not been warned of yet. A formula's parameter may well be a rate, and material per unit is a ratio.
    private readonly List<KeyColumn> _amounts = [.. found.Header.Keys
        .Where(column => column.Model is null && column.Key.Max > 1 && column.Key != InstanceKeys.PerUnit)];

    private SheetMarks Marks => found.Grid.Marks;

    public static string RemedyForPercentage(Key key) => key == InstanceKeys.ProductHolding || key == InstanceKeys.MaterialHolding
        ? "it is money per unit and year, so multiply the rate by the value of a unit"
        : "write it as a plain number";

    public GridRow AsShown(GridRow row)
    {
        if (Marks.Faults.Count > 0) WarnOfFaultyLabels(row);
        if (row.Formats is null && Marks.MergesAcross.Count == 0) return row;

        var cells = new Cell[Math.Max(row.Cells.Length, found.Header.Titles.Length)];
        row.Cells.CopyTo(cells);
        SpreadMerges(row, cells);
        foreach (int column in _labelColumns) cells[column] = Formatted(row, column) ?? cells[column];
        foreach (int column in found.Header.Extras)
        {
            if (Formatted(row, column) is { } text && LeadingZero().IsMatch(text)) cells[column] = text;
        }

        WarnOfPercentages(row);
        return row with { Cells = cells };
    }

    /// <summary>A filter is as often left on by chance as set on purpose, so what is hidden still counts.</summary>
    public void WarnOfHidden(List<TableRow> rows)
    {
        int[] lines = [.. rows.Select(row => row.Line).Where(Marks.HiddenLines.Contains).Order()];
        if (lines.Length > 0)
        {
            string subject = lines.Length == 1 ? "this row is" : $"this row and {lines.Length - 1:N0} more are";
            diagnostics.Warn(found.Grid.PlaceOf(lines[0]), $"{subject} hidden or filtered out, but still read; delete what should not run, or show all rows");
        }

        foreach (KeyColumn column in found.Header.Keys.Where(column => Marks.HiddenColumns.Exists(span => span.Contains(column.Index))))
            diagnostics.Warn(found.Grid.PlaceOf(found.Line, column.Index), $"this column is hidden, but still gives `{column.Key.Name}`; delete it, or show it");
    }

    /// <summary>A number merged across several keys gives them all. Text so merged is a name or a note.</summary>
    private void SpreadMerges(GridRow row, Cell[] cells)
    {
        for (int first = 0; first < row.Cells.Length; first++)
        {
            if (!Marks.MergesAcross.TryGetValue((row.Line, first), out int last)) continue;
            if (!found.Header.NumberColumns.Contains(first)) continue;

            var merged = new ColumnSpan(first, last);
            foreach (int column in found.Header.NumberColumns.Where(merged.Contains)) cells[column] = row[first];
        }
    }

    private void WarnOfFaultyLabels(GridRow row)
    {
        foreach (int column in _labelColumns.Where(column => Marks.Faults.ContainsKey((row.Line, column))))
            diagnostics.Warn(found.Grid.PlaceOf(row.Line, column), $"this cell has no value, so it is read as the name {Diagnostics.Quote(row[column].ToString())}; correct its formula, or type the name");
    }

    private void WarnOfPercentages(GridRow row)
    {
        foreach (KeyColumn column in _amounts.FindAll(column => FormatOf(row, column.Index)?.Contains('%') == true))
        {
            string reading = $"`{column.Key.Name}` is shown as {Diagnostics.Quote(Formatted(row, column.Index) ?? "")} and read as {row[column.Index]}";
            diagnostics.Warn(found.Grid.PlaceOf(row.Line, column.Index), $"{reading}, but it is no percentage; {RemedyForPercentage(column.Key)}");
            _amounts.Remove(column);
        }
    }

    private static string? FormatOf(GridRow row, int column) => row.Formats?.ElementAtOrDefault(column);

    /// <summary>Null unless the cell is a number with a format.</summary>
    private string? Formatted(GridRow row, int column)
    {
        if (FormatOf(row, column) is not { } code || row[column].Number is not { } number) return null;

        if (!_formats.ContainsKey(code)) _formats.Add(code, new NumberFormat(code));
        string shown = _formats[code].Format(number, CultureInfo.InvariantCulture).Trim();
        return shown.Length > 0 ? shown : null;
    }

    [GeneratedRegex("^[^0-9.]*0[0-9]")]
    private static partial Regex LeadingZero();
}
