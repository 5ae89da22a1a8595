using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>
/// Finds the rows of a table that are notes or headings. A row with a name and no values may also be
/// the base case, which the entry fills, so its wording and its place decide.
/// </summary>
internal sealed class NoteCheck(InstanceEntry entry, InstanceTable table, Diagnostics diagnostics)
{
    private const int WordsOfSentence = 4;
    private const int ValuesOfFullRow = 3;
    private const string Remedy = "remove it, or start it with `#`";

    private List<TableRow> Rows => table.Rows;

    /// <summary>The shape of the rows that it has refused, if there are any.</summary>
    /// <param name="ownerOf">The name under which the items or materials of a row, given by its index, are listed.</param>
    public RowShape? Run(Func<int, string?> ownerOf)
    {
        if (table.IsOurs || Rows.TrueForAll(IsBare)) return null;

        int firstBare = Rows.FindIndex(IsBare);
        bool areBareRefused = firstBare >= 0 && ReportIfIncomplete(Rows[firstBare], ownerOf(firstBare));
        RowShape? refused = areBareRefused ? Rows[firstBare].Shape : null;
        int fewestValues = Rows.Where(row => !IsBare(row)).Min(row => row.Shape.Values);
        for (int row = 0; row < Rows.Count; row++)
        {
            if (Rows[row].Shape != refused && LooksLikeNote(row, othersAreFull: fewestValues >= ValuesOfFullRow))
                diagnostics.Warn(table.PlaceOf(Rows[row]), $"this row looks like a note or a heading, but is read as an instance; if it is none, {Remedy}");
        }

        return refused;
    }

    private static bool IsSentence(string name) =>
        name.Contains(':') || name[0] is '*' or '†' or '(' || name[^1] == '.' || name.Split(' ').Length >= WordsOfSentence;

    private bool IsBare(TableRow row) => row.Shape.Values == 0 && row.Shape.Model == entry.Model;

    /// <summary>Listing every key that a note lacks would miss the cause.</summary>
    private bool ReportIfIncomplete(TableRow bare, string? owner)
    {
        TemplateMaker.TemplateOrGaps attempt =
            new TemplateMaker(entry, new Diagnostics()).ForRows(bare.Shape, owner, table.PlaceOf(bare));
        if (attempt.Template is not null) return false;

        string otherwise = attempt.Gaps is [string only] ? $"Otherwise, {only}" : "Otherwise, fill it in";
        foreach (TableRow row in Rows.Where(IsBare))
            diagnostics.Error(table.PlaceOf(row), $"this row gives no values; if it is a note or a heading, {Remedy}. {otherwise}");
        return true;
    }

    private bool LooksLikeNote(int index, bool othersAreFull)
    {
        TableRow row = Rows[index];
        if (row.Shape.Values > 1) return false;

        bool isSetApart = index > 0 && row.Line > Rows[index - 1].Line + 1 && row.BaseName is null;
        string? label = row.Name ?? row.Extras.FirstOrDefault(cell => !cell.IsEmpty).Text;
        if (IsBare(row)) return isSetApart || (index > 0 && othersAreFull) || (label is not null && IsSentence(label));

        // One number may be a year or a page, as in `Source: annual report, 2026`.
        if (label is null) return false;

        bool isFootnote = index == Rows.Count - 1 && label.Contains(':') && !HasColon(Rows[0]);
        return label.EndsWith(':') || isFootnote;
    }

    private static bool HasColon(TableRow row) => row.Name?.Contains(':') != false;
}
