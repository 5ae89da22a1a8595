using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>A table with an item or a material in each row. An `instance` column says whose each row is.</summary>
internal sealed class MemberRows
{
    private const int MostReported = 20;

    private readonly InstanceTable _table;
    private readonly MemberKind _kind;
    private readonly Diagnostics _diagnostics;
    private readonly ILookup<string?, int> _rowsByOwner;
    private readonly HashSet<string> _requesters = [];
    private int _requestersWithoutRows;

    public MemberRows(InstanceTable table, MemberKind kind, Diagnostics diagnostics)
    {
        _table = table;
        _kind = kind;
        _diagnostics = diagnostics;

        // In such a table the `instance` column is read as the rows' base.
        _rowsByOwner = Enumerable.Range(0, table.Rows.Count).ToLookup(row => table.Rows[row].BaseName);
        IsByInstance = _rowsByOwner.Any(rows => rows.Key is not null);
        if (!IsByInstance) return;

        foreach (int row in _rowsByOwner[null].Take(MostReported))
            diagnostics.Error(PlaceOf(row), "this row names no instance, though others do; fill in its `instance`, and repeat a row that several instances share");
    }

    public bool IsByInstance { get; }

    /// <summary>The instances that have asked for their rows.</summary>
    public IEnumerable<string> RequestedOwners => _requesters;

    /// <summary>The first of an instance's names that the table has; with none, its first.</summary>
    public string OwnerAmong(string[] names) => Array.Find(names, _rowsByOwner.Contains) ?? names[0];

    /// <summary>Of a table with no `instance` column. Null after an error.</summary>
    public List<MemberEntry>? All() => EntriesOf(_rowsByOwner[null]);

    /// <summary>Null after an error.</summary>
    public List<MemberEntry>? RowsOf(string owner, Place instance)
    {
        _requesters.Add(owner);
        if (_rowsByOwner.Contains(owner)) return EntriesOf(_rowsByOwner[owner]);

        _requestersWithoutRows++;
        IEnumerable<string> owners = _requestersWithoutRows > MostReported
            ? []
            : _rowsByOwner.Select(rows => rows.Key).OfType<string>();
        string remedy = Spelling.Suggest(owner, owners, fallback: "; add its rows, with that name under `instance`");
        _diagnostics.Error(instance, $"{Path.GetFileName(_table.Source.Name)} has no {_kind.Key.Name} for the instance {Diagnostics.Quote(owner)}{remedy}");
        return null;
    }

    public void ReportOwnersOutside(HashSet<string> known)
    {
        IEnumerable<IGrouping<string?, int>> unknown = _rowsByOwner.Where(rows => rows.Key is not null && !known.Contains(rows.Key));
        foreach (IGrouping<string?, int> rows in unknown.Take(MostReported))
        {
            string remedy = Spelling.Suggest(rows.Key!, known, fallback: "; add it under `instances`, or remove its rows");
            _diagnostics.Error(
                PlaceOf(rows.First()), $"no instance that reads this table is named {Diagnostics.Quote(rows.Key!)}{remedy}");
        }
    }

    public void CheckUnreadColumns(IReadOnlyList<InstanceGroup> instances)
    {
        if (_diagnostics.Edition < Edition.Fourth) return;

        var check = new UnreadColumnCheck(_table, _kind, _diagnostics);
        bool hasReported = !IsByInstance && check.ReportInstanceNames(instances);
        if (!hasReported) check.WarnOfRepeatedNames();
    }

    private List<MemberEntry>? EntriesOf(IEnumerable<int> rows)
    {
        int errors = _diagnostics.Errors;
        var members = new MemberList(_kind, _diagnostics);
        bool anyHasValues = rows.Any(row => _table.Rows[row].Shape.Values > 0);
        foreach (int row in rows)
        {
            MemberEntry entry = EntryOf(row, number: members.Count + 1);
            if (entry.Given.Count == 0 && anyHasValues)
                _diagnostics.Error(entry.Place, "this row gives no values; if it is a note or a heading, remove it, or start it with `#`. Otherwise, fill it in");
            else if (Array.Find(_kind.Required, key => !entry.Given.ContainsKey(key)) is { } missing)
                _diagnostics.Error(entry.Place, Section.Missing(missing));

            if (!members.Add(entry)) break;
        }

        return _diagnostics.Errors > errors ? null : members.Entries;
    }

    private MemberEntry EntryOf(int row, int number)
    {
        TableRow cells = _table.Rows[row];
        var given = new Dictionary<Key, ValueSource>(cells.Shape.Given.Count);
        foreach ((Key key, ValueSource column) in cells.Shape.Given)
            given[key] = Sweep.Of(_table.PlaceOf(cells, column.Place.Column), ((TableColumn)column).At(row));
        return new MemberEntry(cells.Name ?? $"{number}", given, PlaceOf(row));
    }

    private Place PlaceOf(int row) => _table.PlaceOf(_table.Rows[row]);
}
