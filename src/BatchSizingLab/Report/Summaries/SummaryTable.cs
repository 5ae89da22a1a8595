namespace BatchSizingLab.Report.Summaries;

/// <summary>A short table for people to read: the console, the report, the workbook and LaTeX show the same ones.</summary>
/// <param name="Label">What LaTeX refers to it by.</param>
/// <param name="Caption">Whole sentences that a paper could print: no advice, and no name of a file.</param>
/// <param name="Headers">One for each column.</param>
/// <param name="Rows">The first column is names.</param>
internal sealed record SummaryTable(string Label, string Caption, string[] Headers, IReadOnlyList<SummaryCell[]> Rows)
{
    public const string UnprovenMark = "†";
    public const string UnprovenNote = $"A figure marked {UnprovenMark} rests on an optimum that is not proven.";

    /// <summary>Whether neighbouring rows of one name form a block, which shows that name once.</summary>
    public bool HasBlocks { get; init; }

    /// <summary>How many columns say what a row is about, and so are repeated when a wide table is split.</summary>
    public int KeyColumns { get; init; } = 1;

    /// <summary>The result file that has what the table leaves out; null if nothing is, or no file has it.</summary>
    public string? RestIn { get; init; }

    /// <summary>A sentence for the user, which is no part of the caption.</summary>
    public string? Pointer => RestIn is null ? null : $"The full figures are in {RestIn}.";

    public bool HasUnproven => Rows.Any(row => row.Any(entry => entry.IsUnproven));

    /// <summary>With the meaning of the mark, if a figure has it.</summary>
    public string FullCaption => HasUnproven ? $"{Caption} {UnprovenNote}" : Caption;

    public static SummaryTable Of(string label, string caption, IEnumerable<SummaryColumn> columns)
    {
        SummaryColumn[] all = [.. columns];
        SummaryCell[][] rows = [.. all[0].Entries.Select((_, row) => Array.ConvertAll(all, column => column.Entries[row]))];
        return new SummaryTable(label, caption, Array.ConvertAll(all, column => column.Header), rows);
    }

    /// <summary>With one more column, at the end.</summary>
    public SummaryTable With(string header, IEnumerable<SummaryCell> column) => this with
    {
        Headers = [.. Headers, header],
        Rows = [.. Rows.Zip(column, (row, entry) => row.Append(entry).ToArray())],
    };

    /// <summary>Words are set flush left, and figures flush right.</summary>
    public bool HoldsWords(int column) =>
        column == 0 || (Rows.All(row => row[column].Order is null) && Rows.Any(row => !row[column].IsEmpty));

    public bool ContinuesBlock(int row) => HasBlocks && row > 0 && Rows[row][0].Text == Rows[row - 1][0].Text;

    /// <summary>
    /// Tables that have the key columns and, between them, all the others. Each is within the width unless a single column is not.
    /// </summary>
    public IEnumerable<SummaryTable> InPanels(Func<int, int> widthOfColumn, int width)
    {
        int[] keys = [.. Enumerable.Range(0, KeyColumns)];
        int widthLeft = width - keys.Sum(widthOfColumn);
        List<int> panel = [];
        for (int column = KeyColumns; column < Headers.Length; column++)
        {
            if (panel.Count > 0 && panel.Append(column).Sum(widthOfColumn) > widthLeft)
            {
                yield return Only([.. keys, .. panel]);
                panel.Clear();
            }

            panel.Add(column);
        }

        yield return Only([.. keys, .. panel]);
    }

    private SummaryTable Only(int[] columns) => this with
    {
        Headers = Array.ConvertAll(columns, column => Headers[column]),
        Rows = [.. Rows.Select(row => Array.ConvertAll(columns, column => row[column]))],
    };
}
