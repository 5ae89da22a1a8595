using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Reads the cells that give keys into their columns, row by row, and says which of them each row fills.</summary>
internal sealed class KeyCellReader
{
    private const char Filled = 'x';
    private const char Empty = '-';

    private readonly Grid _grid;
    private readonly ValueReader _reader;
    private readonly KeyCells[] _columns;

    // By model, and by a pattern with one character for each column. An item's position is added to its mark, since it decides the shape.
    private readonly Dictionary<(DeclaredModel? Model, string Pattern), RowShape> _shapes = [];

    public KeyCellReader(FoundHeader found, ValueReader reader)
    {
        _grid = found.Grid;
        _reader = reader;
        _columns = [.. found.Header.Keys.Select(title => NewColumn(title, found))];
    }

    /// <summary>The columns whose keys take numbers.</summary>
    public TableColumn[] Numbers => [.. _columns.Where(column => !column.Title.Key.HasChoices).Select(column => column.Values)];

    /// <summary>Whether a title such as `Utilization (%)` makes percentages of its bare numbers.</summary>
    public static bool IsInPerCent(string unit, Key key) => key.Max <= 1 && unit.Contains('%');

    /// <summary>Adds one value to every column: an absent one where the cell is empty, wrong, or for another model.</summary>
    public RowShape Read(GridRow row, DeclaredModel? model)
    {
        char[] marks = new char[_columns.Length];
        for (int i = 0; i < _columns.Length; i++)
        {
            KeyCells column = _columns[i];
            Cell cell = row[column.Title.Index];
            bool isFilled = column.Title.Model == model && !CellKinds.IsMissing(cell);
            Value? value = isFilled ? Parse(cell, column, row.Line) : null;
            column.Values.Add(value ?? Value.Absent);
            marks[i] = isFilled ? Filled : Empty;
            if (column.Title.Key == InstanceKeys.ItemPosition && value?.Number is { } position) marks[i] = (char)(Filled + position);
        }

        string pattern = new(marks);
        if (_shapes.TryGetValue((model, pattern), out RowShape? known)) return known;

        RowShape shape = NewShape(model, pattern, _grid.PlaceOf(row.Line));
        _shapes.Add((model, pattern), shape);
        return shape;
    }

    private KeyCells NewColumn(KeyColumn title, FoundHeader found)
    {
        Place header = _grid.PlaceOf(found.Line, title.Index);
        return new KeyCells(title, new TableColumn(header, title.Key), IsInPerCent(found.Header.UnitOf(title), title.Key));
    }

    private Value? Parse(Cell cell, KeyCells column, int line)
    {
        Key key = column.Title.Key;
        Place place = _grid.PlaceOf(line, column.Title.Index);
        if (column.IsInPerCent) cell = AsPercentage(cell);

        string? remedy = cell.Text is null || key.HasChoices ? null : RemedyForNoNumber(cell.Text, key);
        if (remedy is null) return _reader.Parse(cell, key, place);

        _reader.Report(place, key, $"must be a number, not {Diagnostics.Quote(cell.ToString())}; {remedy}");
        return null;
    }

    /// <summary>A number below 1 is a share already, as a sheet holds it.</summary>
    private static Cell AsPercentage(Cell cell)
    {
        if (cell.Number is { } number) return number is >= 1 and <= 100 ? (Cell)(double)((decimal)number / 100) : cell;

        bool isBareAndAboveOne = cell.Text is [>= '1' and <= '9', ..] and not [.., '%'];
        return isBareAndAboveOne ? (Cell)$"{cell}%" : cell;
    }

    /// <summary>Null for text that may be a number, or of which <see cref="ValueReader"/> says enough.</summary>
    private static string? RemedyForNoNumber(string text, Key key)
    {
        if (char.IsAsciiDigit(text[^1]) || ValueReader.IsArithmetic(text, key)) return null;
        if (text[^1] == '%' && !key.TakesPercentage) return SheetView.RemedyForPercentage(key);
        if (CellKinds.IsNumber(text) || NumberText.NamesNonFinite(text)) return null;
        return CellKinds.IsAmount(text) ? "write the number alone, in full" : "give one, or leave the cell empty";
    }

    private RowShape NewShape(DeclaredModel? model, string pattern, Place row)
    {
        ILookup<string?, KeyCells> byMember =
            _columns.Where((_, i) => pattern[i] != Empty).ToLookup(column => column.Title.Member);
        Dictionary<KeyCells, char> marks = _columns.Zip(pattern).ToDictionary();
        List<MemberEntry> members = [.. byMember
            .Where(columns => columns.Key is not null)
            .OrderBy(columns => columns.Max(column => marks[column]))
            .Select(columns => new MemberEntry(columns.Key, SourcesOf(columns), row))];

        MemberKind kind = model?.Items ?? MemberKind.Materials;
        if (members.Count > kind.Most) throw new BrokenTableException(row, $"this row has more than {kind.Limit}");

        return new RowShape(model, SourcesOf(byMember[null]), members);
    }

    /// <summary>A second column for a key has been reported already.</summary>
    private static Dictionary<Key, ValueSource> SourcesOf(IEnumerable<KeyCells> columns) =>
        columns.DistinctBy(column => column.Title.Key).ToDictionary(column => column.Title.Key, ValueSource (column) => column.Values);

    private sealed record KeyCells(KeyColumn Title, TableColumn Values, bool IsInPerCent);
}
