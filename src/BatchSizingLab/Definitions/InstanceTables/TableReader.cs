using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Reads the rows below a file's header into an <see cref="InstanceTable"/>.</summary>
internal sealed class TableReader
{
    private const int FewestRowsAboveTotal = 2;

    private readonly TableRequest _request;
    private readonly FoundHeader _found;
    private readonly Diagnostics _diagnostics;
    private readonly NumberReader _numbers;
    private readonly KeyCellReader _keyCells;
    private readonly MisalignedRowCheck _misalignments;
    private readonly SheetView _view;

    private TableReader(TableRequest request, FoundHeader found, Diagnostics diagnostics)
    {
        _request = request;
        _found = found;
        _diagnostics = diagnostics;

        // Where commas part the cells, or there is one column, the decimal mark is hardly a comma.
        bool mayUseDecimalComma = Grid.Name != "," && Header.Titles.Length > 1;
        _numbers = new NumberReader { PointMayGroup = true, PointIsDoubtful = mayUseDecimalComma, DeclaredMark = request.DecimalMark };
        _keyCells = new KeyCellReader(found, new ValueReader(diagnostics, _numbers));
        _misalignments = new MisalignedRowCheck(found, diagnostics);
        _view = new SheetView(found, diagnostics);
    }

    private Grid Grid => _found.Grid;

    private TableHeader Header => _found.Header;

    /// <summary>Whether to look for rows that are no instances. The first edition took every row as it was stored.</summary>
    private bool MayHoldOtherRows => _diagnostics.Edition != Edition.First && !Header.IsOurs;

    /// <summary>Null if it cannot be read to its end. There may be errors even with a table.</summary>
    public static InstanceTable? Read(TableRequest request, Diagnostics diagnostics)
    {
        try
        {
            FoundHeader found = HeaderSearch.Find(request, diagnostics);
            int errors = diagnostics.Errors;
            HeaderCheck.ReportRepeats(found, diagnostics);
            UnitCheck.Run(found, diagnostics);
            InstanceTable table = new TableReader(request, found, diagnostics).Read();
            if (table.Rows.Count == 0 && diagnostics.Errors == errors)
                diagnostics.Error(found.Place, "the table has no rows below its header");
            return table;
        }
        catch (BrokenTableException error)
        {
            diagnostics.Error(error.Place, error.Message);
            return null;
        }
    }

    private InstanceTable Read()
    {
        List<TableRow> rows = ReadRows(Survey());
        HeaderCheck.WarnOfExtras(_found, rows, _diagnostics);
        _view.WarnOfHidden(rows);

        int[] kept = [.. Enumerable.Range(0, Header.Extras.Length).Where(extra => IsWorthKeeping(extra, rows))];
        if (kept.Length < Header.Extras.Length)
            rows = rows.ConvertAll(row => row with { Extras = Array.ConvertAll(kept, extra => row.Extras[extra]) });

        var table = new InstanceTable(Grid.Source, Array.ConvertAll(kept, TitleOfExtra), rows)
        {
            IsOurs = Header.IsOurs,
            ExtraPlaces = Array.ConvertAll(kept, extra => Grid.PlaceOf(_found.Line, Header.Extras[extra])),
        };
        if (MayHoldOtherRows) new TotalsCheck(table, _keyCells.Numbers, _request, _diagnostics).Run();
        return table;
    }

    /// <summary>Notes the numbers and counts the rows. It keeps nothing, so a table past the limit is refused in little memory.</summary>
    private int Survey()
    {
        MemberLimits? ofMembers = _request.Members is { } kind ? new MemberLimits(_found, kind) : null;
        int rows = 0;
        foreach (GridRow row in _found.Body)
        {
            rows++;
            if (rows > Limits.Instances)
                throw new BrokenTableException(Grid.PlaceOf(row.Line), $"the table has more than the limit of {Limits.Instances:N0} instances; split it between several experiments");
            ofMembers?.Count(row);
            NoteNumbers(row);
        }

        if (Header.IsOurs) _numbers.DeclaredMark ??= _numbers.Mark ?? '.';
        return rows;
    }

    private void NoteNumbers(GridRow row)
    {
        foreach (KeyColumn column in Header.Keys)
        {
            if (row[column.Index].Text is not { } text) continue;
            _numbers.Note(text);

            // We never group digits, so in our own file any mark is the decimal one.
            if (Header.IsOurs && text.Contains(',')) _numbers.NoteDecimalComma();
        }
    }

    private List<TableRow> ReadRows(int most)
    {
        var rows = new List<TableRow>(most);
        foreach (GridRow row in WithBasesTogether(MayHoldOtherRows ? SiftedBody() : _found.Body))
        {
            if (_misalignments.ReportIfMisaligned(row)) continue;
            if (rows.Count >= FewestRowsAboveTotal && ReportIfCalledTotal(row)) continue;
            if (ReadRow(row) is { } read) rows.Add(read);
        }

        return rows;
    }

    private IEnumerable<GridRow> SiftedBody()
    {
        var filter = new RowFilter(_found, _request, _diagnostics);
        foreach (GridRow row in _found.Body)
        {
            _misalignments.ReportSwallowedRows(row);
            if (filter.Passes(row)) yield return WithoutMissingBase(_view.AsShown(row));
        }
    }

    /// <summary>Taken for a name, R's `NA` would make one unit of evidence of all the rows that have no base.</summary>
    private GridRow WithoutMissingBase(GridRow row)
    {
        if (_request.Members is not null) return row;
        if (Header.BaseColumn is not { } column || row[column].IsEmpty || !CellKinds.IsMissing(row[column])) return row;

        _diagnostics.Warn(Grid.PlaceOf(_found.Line, column), "`NA` in this column is read as an empty cell; if it is the name of a base instance, choose another");
        Cell[] cells = [.. row.Cells];
        cells[column] = Cell.Empty;
        return row with { Cells = cells };
    }

    private IEnumerable<GridRow> WithBasesTogether(IEnumerable<GridRow> body) =>
        Header.BaseColumn is { } column ? body.GroupBy(row => row[column]).SelectMany(rows => rows) : body;

    /// <summary>Null if it names a model that is unknown or has errors.</summary>
    private TableRow? ReadRow(GridRow row)
    {
        DeclaredModel? model = _request.Model;
        if (Header.ModelColumn is { } column && TextAt(row, column) is { } modelName)
        {
            model = _request.Models.Find(modelName, Grid.PlaceOf(row.Line, column), _diagnostics);
            if (model is null) return null;
        }

        RowShape shape = _keyCells.Read(row, model);
        Cell[] extras = Header.Extras.Length == 0 ? [] : Array.ConvertAll(Header.Extras, extra => ExtraAt(row, extra));
        return new TableRow(row.Line, TextAt(row, Header.NameColumn), TextAt(row, Header.BaseColumn), shape, extras);
    }

    /// <summary>These names need no other evidence.</summary>
    private bool ReportIfCalledTotal(GridRow row)
    {
        if (Header.IsOurs) return false;

        int column = Header.NameColumn ?? 0;
        string? label = TextAt(row, column)?.TrimEnd(':').ToLowerInvariant();
        if (label is not ("total" or "totals" or "grand total" or "subtotal" or "sum")) return false;

        _diagnostics.Error(Grid.PlaceOf(row.Line, column), $"this looks like a row of totals, not {_request.One}; remove it, or give it another name");
        return true;
    }

    /// <summary>Null if there is no such column, or the cell is empty.</summary>
    private string? TextAt(GridRow row, int? column) =>
        column is { } index && !row[index].IsEmpty ? Unescaped(row[index].ToString()) : null;

    private string Unescaped(string text) => Header.IsOurs && Grid.IsText ? SpreadsheetText.Restore(text) : text;

    /// <summary>Text counts as a number only if it would be written back just as typed, so `007` and `1.10` stay text.</summary>
    private Cell ExtraAt(GridRow row, int column)
    {
        if (!Grid.IsText) return row[column];

        // Under a decimal comma, a point must spoil the number.
        string? text = TextAt(row, column);
        string? plain = _numbers.Mark == ',' ? text?.Replace('.', ' ').Replace(',', '.') : text;
        bool isNumber = double.TryParse(plain, out double number) && double.IsFinite(number) && number.ToString() == plain;
        return isNumber ? (Cell)number : (Cell)text;
    }

    /// <summary>A column with no title counts only if something is in it.</summary>
    private bool IsWorthKeeping(int extra, List<TableRow> rows) =>
        Header.Titles[Header.Extras[extra]].Length > 0 || rows.Exists(row => !row.Extras[extra].IsEmpty);

    private string TitleOfExtra(int extra)
    {
        int column = Header.Extras[extra];
        string title = Header.Titles[column];
        return title.Length > 0 ? Unescaped(title) : $"column_{column + 1}";
    }
}
