using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>
/// Makes a group of each sequence of a table's rows that have one shape, with the entry filling what they lack.
/// </summary>
internal sealed class RowGrouper(InstanceEntry entry, InstanceTable table, string name, Diagnostics diagnostics)
{
    private readonly TemplateMaker _maker = new(entry, diagnostics);

    // Null for a kind that has errors or gaps.
    private readonly Dictionary<RowKind, InstanceTemplate?> _templates = [];
    private readonly OrderedDictionary<string, HashSet<RowShape>> _shapesByGap = [];

    public List<InstanceGroup> Group()
    {
        RowShape? ofNotes = new NoteCheck(entry, table, diagnostics).Run(row => KindOf(row).Owner);

        var groups = new List<InstanceGroup>();
        int first = 0;
        while (first < table.Rows.Count)
        {
            int end = EndOfRange(first);
            if (table.Rows[first].Shape != ofNotes && TemplateOf(first) is { } template)
                groups.Add(new InstanceGroup(template, name, entry.Place, first, end - first) { IsNumbered = true, Table = table });
            first = end;
        }

        foreach ((string gap, HashSet<RowShape> shapes) in _shapesByGap) ReportGap(gap, shapes);
        return groups;
    }

    private RowKind KindOf(int index)
    {
        TableRow row = table.Rows[index];
        if (entry.MembersOf(row.Shape.Model)?.Table is null) return new RowKind(row.Shape, Owner: null);

        string own = row.Name ?? $"{name}-{index + 1}";
        return new RowKind(row.Shape, entry.OwnerOf(row.Shape.Model, own, row.BaseName ?? own));
    }

    private int EndOfRange(int first)
    {
        RowKind kind = KindOf(first);
        int end = first + 1;
        while (end < table.Rows.Count && KindOf(end) == kind) end++;
        return end;
    }

    private InstanceTemplate? TemplateOf(int row)
    {
        RowKind kind = KindOf(row);
        if (_templates.TryGetValue(kind, out InstanceTemplate? known)) return known;

        (InstanceTemplate? template, IReadOnlyList<string> gaps) = _maker.ForRows(kind.Shape, kind.Owner, table.PlaceOf(table.Rows[row]));
        foreach (string gap in gaps)
        {
            _shapesByGap.TryAdd(gap, []);
            _shapesByGap[gap].Add(kind.Shape);
        }

        _templates.Add(kind, template);
        return template;
    }

    /// <summary>Once, at the first row that has it.</summary>
    private void ReportGap(string gap, HashSet<RowShape> shapes)
    {
        int rows = table.Rows.Count(row => shapes.Contains(row.Shape));
        TableRow first = table.Rows.Find(row => shapes.Contains(row.Shape));
        string where = rows == table.Rows.Count ? "every row" : $"this row and {rows - 1:N0} more";
        diagnostics.Error(table.PlaceOf(first), rows == 1 ? gap : $"{gap} (in {where})");

        // The value may well be there, under a title that is no key.
        if (rows == table.Rows.Count && table.ExtraTitles.Length > 0 && !table.IsOurs)
            diagnostics.Warn(table.PlaceOf(first), $"these columns give no key: {table.ListExtras()}; if one holds what is missing, give it the key as its title");
    }

    /// <summary>
    /// Rows share a template if they have one shape and, where a table lists items or materials by instance, one owner of those.
    /// </summary>
    private readonly record struct RowKind(RowShape Shape, string? Owner);
}
