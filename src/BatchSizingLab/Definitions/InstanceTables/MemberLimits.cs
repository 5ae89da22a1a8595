using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Grids;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Stops the first pass over a table of items or materials as soon as it is past a limit.</summary>
internal sealed class MemberLimits(FoundHeader found, MemberKind kind)
{
    // This pass also counts comments and totals. The exact limit is applied when the rows are given to their instances.
    private const int SpareRows = 1000;

    private readonly Dictionary<Cell, int> _rowsByOwner = [];
    private readonly HashSet<Cell> _names = [];
    private int _rows;

    /// <exception cref="BrokenTableException">The row is past a limit.</exception>
    public void Count(GridRow row)
    {
        Cell owner = found.Header.BaseColumn is { } column ? row[column] : Cell.Empty;
        _rows++;
        _rowsByOwner[owner] = _rowsByOwner.GetValueOrDefault(owner) + 1;
        if (found.Header.NameColumn is { } name) _names.Add(row[name]);

        if (Excess(owner) is { } excess) throw new BrokenTableException(found.Grid.PlaceOf(row.Line), excess);
    }

    private string? Excess(Cell owner)
    {
        if (_rowsByOwner[owner] > kind.Most + SpareRows)
            return $"the table has more than {kind.Limit} for one instance; if they are of several, name those in an `instance` column";
        if (_rows > Limits.DealtRows)
            return $"the table has more than the limit of {Limits.DealtRows:N0} {kind.Key.Name} in all; split it between several experiments";
        if (_names.Count > Limits.DealtNames)
            return $"the table has more than the limit of {Limits.DealtNames:N0} different names, each of which makes columns of the results; let the instances share names, or remove the column";
        return null;
    }
}
