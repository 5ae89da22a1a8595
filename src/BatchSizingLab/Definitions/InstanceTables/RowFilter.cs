using System.Text.RegularExpressions;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Holds back the rows below a header that are plainly no instances: comments, a sheet's totals, notes and other headers.</summary>
internal sealed partial class RowFilter(FoundHeader found, TableRequest request, Diagnostics diagnostics)
{
    private readonly int _firstColumn = found.Grid.IsText ? 0 : Array.FindIndex(found.Header.Titles, title => title.Length > 0);
    private readonly Dictionary<int, bool> _isMarkedThroughout = [];

    private TableHeader Header => found.Header;

    private SheetMarks Marks => found.Grid.Marks;

    /// <summary>A row that is held back is reported, unless it is a comment or a rule, with no data in it.</summary>
    /// <exception cref="BrokenTableException">The row is the header of another table.</exception>
    public bool Passes(GridRow row)
    {
        if (IsComment(row, _firstColumn)) return false;
        if (Header.NameColumn is { } name && name != _firstColumn && IsComment(row, name)) return false;
        if (!found.Grid.IsText && IsTotalOfSheet(row)) return false;
        return HasAmount(row) || !(IsRule(row) || ReportIfText(row));
    }

    /// <summary>A line drawn across the table, or the fence of a Markdown block.</summary>
    private static bool IsRule(GridRow row) => Rule().IsMatch(string.Concat(row.Cells));

    private static bool HasCommentMark(Cell cell) => cell.Text is ['#' or '/' or '%', ..] && CommentMark().IsMatch(cell.Text);

    private bool IsComment(GridRow row, int column)
    {
        if (!HasCommentMark(row[column]) || IsMarkedThroughout(column)) return false;

        Place place = found.Grid.PlaceOf(row.Line, column);
        bool isOfNumber = Header.NumberColumns.Contains(column);
        if (!isOfNumber && row[column].Text is ['#', >= '0' and <= '9', ..])
        {
            diagnostics.Warn(place, "this row is read, since `#` before a digit is taken for a number sign; to leave the row out, put a space after the `#`");
            return false;
        }

        bool holdsData = row.Cells.Any(CellKinds.IsNumber) || (isOfNumber && CellKinds.IsAmount(row[column]));
        if (holdsData) diagnostics.Warn(place, "this row starts as a comment does, so it is left out; delete it, or take the mark away to run it");
        return true;
    }

    /// <summary>Where every row has it, as in `#1` and `#2` or a column of colours, the mark is part of the text.</summary>
    private bool IsMarkedThroughout(int column)
    {
        if (_isMarkedThroughout.TryGetValue(column, out bool known)) return known;

        bool isThroughout = found.Body.All(row => row[column].IsEmpty || HasCommentMark(row[column]));
        bool isInData = found.Body.Any(row => HasCommentMark(row[column]) && HasAmount(row));
        _isMarkedThroughout.Add(column, isThroughout && isInData);
        return _isMarkedThroughout[column];
    }

    private bool IsTotalOfSheet(GridRow row)
    {
        Place place = found.Grid.PlaceOf(row.Line, _firstColumn);
        if (Marks.TotalsRows.Exists(totals => totals.Line == row.Line && Header.Keys.Any(column => totals.Columns.Contains(column.Index))))
        {
            diagnostics.Warn(
                place, $"this is the table's row of totals, not {request.One}, so it is left out; turn off its Total Row");
            return true;
        }

        // One such formula among plain values may stand in for a value that is not known.
        int aggregates = Header.NumberColumns.Count(column => Marks.Aggregates.Contains((row.Line, column)));
        int filled = Header.NumberColumns.Count(column => !row[column].IsEmpty);
        bool isMostOfRow = aggregates > 1 ? 2 * aggregates >= filled : aggregates == 1 && filled == 1;
        if (!isMostOfRow) return false;

        diagnostics.Warn(place, "this row's formulas sum up their columns, so it is left out as a row of totals; remove it, or to run it replace them with values");
        return true;
    }

    private bool HasAmount(GridRow row)
    {
        foreach (int column in Header.NumberColumns)
        {
            if (CellKinds.IsAmount(row[column]) || CellKinds.IsCallOfNumber(row[column])) return true;
        }

        return false;
    }

    /// <summary>For a row with no number under any key. If it has only a name, the entry may still fill it.</summary>
    private bool ReportIfText(GridRow row)
    {
        Place place = found.Grid.PlaceOf(row.Line, _firstColumn);
        int words = Header.NumberColumns.Count(column => IsWord(row, column));
        bool isShort = found.Grid.IsText && Header.Keys.Any(column => column.Index >= row.Cells.Length);
        if (words == 0 && !isShort) return false;

        bool isHeader = LayoutCheck.ScoreOf(row.Cells, request) >= Math.Min(Header.Score, LayoutCheck.FewestKeysOfHeader);
        if (isHeader) throw LayoutCheck.SecondHeader(place, found.Line);

        // The only value of an instance is better reported in its own cell.
        bool isLoneValue = words == 1 && Header.NumberColumns.Length == 1 && Header.NumberColumns[0] != _firstColumn;
        if (isLoneValue) return false;

        bool mayGiveUnits = words > 1 && row.Line == found.Line + 1;
        diagnostics.Error(place, mayGiveUnits
            ? "this row has words where numbers should be; if they are units, put each in brackets after its title, as in `demand (units/year)`, and remove the row"
            : $"this row has no numbers, so it looks like a note or a heading, not {request.One}; remove it, or start it with `#`");
        return true;
    }

    private bool IsWord(GridRow row, int column) => !CellKinds.IsMissing(row[column]) && !Marks.Faults.ContainsKey((row.Line, column));

    [GeneratedRegex("^[-=_`~:+]{3,}$")]
    private static partial Regex Rule();

    // A spreadsheet's errors, such as #REF! and #N/A, are no comments.
    [GeneratedRegex(@"^(#(?!N/A$|[A-Z/0]+[!?]$)|//|% )")]
    private static partial Regex CommentMark();
}
