using Spectre.Console;

namespace BatchSizingLab.Terminal;

/// <summary>Prints a table whose first column is names and whose others are figures.</summary>
internal static class ConsoleTable
{
    public static void Print(Messages messages, string[] headers, IEnumerable<string[]> rows)
    {
        // Text, not a string, which Spectre would read as markup.
        var table = new Table().Border(TableBorder.Simple);
        foreach ((int i, string header) in headers.Index())
            table.AddColumn(new TableColumn(new Text(header)) { Alignment = i == 0 ? Justify.Left : Justify.Right, NoWrap = i > 0, Padding = new Padding(i == 0 ? 0 : 1, 0, 0, 0) });
        foreach (string[] row in rows) table.AddRow(row.Select(cell => new Text(Messages.Printable(cell))));

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors, Enrichment = new() { UseDefaultEnrichers = false } });

        // In a narrow terminal the names wrap, never the figures. The blank left border is cut off.
        console.Profile.Width = messages.Width is { } width ? Math.Max(80, width) + 1 : 1000;
        console.Write(table);
        foreach (string line in text.ToString().Split('\n').Where(line => !string.IsNullOrWhiteSpace(line))) messages.Print(line[1..].TrimEnd());
    }
}
