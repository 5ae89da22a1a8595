using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>
/// Looks in the unread columns of a table of items or materials for signs that its rows are those of several instances.
/// Without an `instance` column, every instance gets them all.
/// </summary>
internal sealed partial class UnreadColumnCheck(InstanceTable table, MemberKind kind, Diagnostics diagnostics)
{
    private IEnumerable<int> Columns => Enumerable.Range(0, table.ExtraTitles.Length);

    /// <summary>An error for a column that holds only names of instances, and a warning for one that holds some.</summary>
    /// <returns>Whether anything was reported.</returns>
    public bool ReportInstanceNames(IReadOnlyList<InstanceGroup> instances)
    {
        foreach (int column in Columns)
        {
            Cell[] cells = CellsOf(column);
            var values = cells.Select(cell => cell.ToString()).ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (values.Count < 2) continue;

            // Small numbers are often instances' names by chance.
            bool isOfNumbers = cells.All(cell => cell.Number is not null);
            if (isOfNumbers && (values.Count == cells.Length || !NamesOf(instances).All(values.Overlaps))) continue;

            string[] found = [.. NamesOf(instances).SelectMany(names => names).Where(values.Contains).Distinct(values.Comparer)];
            if (found.Length == 0) continue;

            Report(column, found[0], isCertain: found.Length == values.Count);
            return true;
        }

        return false;
    }

    /// <summary>
    /// Where a column names the rows, a repeat is an error already. This is for one that seems to, but is not read.
    /// </summary>
    public void WarnOfRepeatedNames()
    {
        if (table.Rows.Exists(row => row.Name is not null)) return;

        int[] named = [.. Columns.Where(column => TitleOfNames().IsMatch(table.ExtraTitles[column]))];
        int[] candidates = named.Length > 0 ? named : [.. Columns.Where(IsMostlyDistinctText)];
        if (candidates.Length == 0 || candidates.Any(column => FirstRepeat(column) is null)) return;

        int first = candidates[0];
        TableRow repeat = FirstRepeat(first)!.Value;
        string name = Diagnostics.Quote(repeat.Extras[first].ToString());
        diagnostics.Warn(
            table.PlaceOf(repeat, table.ExtraPlaces[first].Column),
            $"{name} is repeated under {Diagnostics.Quote(table.ExtraTitles[first])}, "
            + $"and each row is read as {kind.One} of its own; if the rows are those of several instances, "
            + "say in an `instance` column which instance each belongs to");
    }

    /// <summary>For each base instance, the names by which an `instance` column could mean it.</summary>
    private static IEnumerable<string[]> NamesOf(IReadOnlyList<InstanceGroup> instances)
    {
        foreach (InstanceGroup group in instances)
        {
            // An experiment past the limit is refused later.
            for (int row = group.FirstRow; row < Math.Min(group.FirstRow + group.Rows, Limits.Instances); row++)
                yield return [group.NameOf(row), group.Table?.Rows[row].BaseName ?? group.Name];
        }
    }

    private Cell[] CellsOf(int column) => [.. table.Rows.Select(row => row.Extras[column]).Where(cell => !cell.IsEmpty)];

    [GeneratedRegex(
        @"^(product|item|material|part|article|component|sku|name|id|code)s?([\W_]*(name|id|code|no|number))?\W*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TitleOfNames();

    private void Report(int column, string example, bool isCertain)
    {
        string finding = $"the column {Diagnostics.Quote(table.ExtraTitles[column])} has names of instances, such as "
            + $"{Diagnostics.Quote(example)}, but is not read, so every instance gets all the {kind.Key.Name}";
        string remedy = "if it says which instance each row belongs to, change its title to `instance`; otherwise remove it";
        if (isCertain) diagnostics.Error(table.ExtraPlaces[column], $"{finding}; {remedy}");
        else diagnostics.Warn(table.ExtraPlaces[column], $"{finding}; {remedy}");
    }

    private bool IsMostlyDistinctText(int column)
    {
        Cell[] cells = CellsOf(column);
        bool isText = cells.Length == table.Rows.Count && cells.All(cell => cell.Number is null);
        return isText && 2 * cells.Distinct().Count() > cells.Length;
    }

    /// <summary>The first row whose cell is that of an earlier row of the same instance.</summary>
    private TableRow? FirstRepeat(int column)
    {
        var seen = new HashSet<(string? Instance, Cell Value)>();
        foreach (TableRow row in table.Rows.Where(row => !row.Extras[column].IsEmpty))
        {
            if (!seen.Add((row.BaseName, row.Extras[column]))) return row;
        }

        return null;
    }
}
