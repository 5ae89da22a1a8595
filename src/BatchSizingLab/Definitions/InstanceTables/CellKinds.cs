using System.Text.RegularExpressions;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>What cells look like before they are read, which tells data from titles and notes.</summary>
internal static partial class CellKinds
{
    private const int CellsSampled = 30;

    /// <summary>R and pandas write `NA` for an empty cell. Only under a key does it mean that: as a name it may be North America.</summary>
    public static bool IsMissing(Cell cell) => cell.IsEmpty || cell.Text is "NA" or "<NA>";

    /// <summary>Whether it is a number under either decimal mark.</summary>
    public static bool IsNumber(Cell cell)
    {
        if (cell.Text is not { } text) return !cell.IsEmpty;

        string bare = NumberText.Bare(text.TrimEnd('%'));
        return (NumberText.Parse(bare, '.') ?? NumberText.Parse(bare, ',')) is not null;
    }

    /// <summary>Whether it is meant as a number, even if like `2.5 kg` it cannot be read as one.</summary>
    public static bool IsAmount(Cell cell)
    {
        if (cell.Text is not { } text) return !cell.IsEmpty;

        foreach (char c in text)
        {
            if (char.IsLetterOrDigit(c)) return char.IsDigit(c);
        }

        return false;
    }

    /// <summary>Whether it is arithmetic that starts with a function, as `sqrt(12)` does.</summary>
    public static bool IsCallOfNumber(Cell cell) => cell.Text is { } text && CallOfNumber().IsMatch(text);

    public static bool IsValue(Cell cell, Key key) => key.HasChoices ? IsNearChoice(cell, key) : IsNumber(cell);

    /// <summary>The first cells of a column that hold something.</summary>
    public static Cell[] Sample(IEnumerable<Cell> column) => [.. column.Where(cell => !IsMissing(cell)).Take(CellsSampled)];

    /// <summary>Whether a column could hold a key's values, as an empty one could.</summary>
    public static bool Suits(Cell[] sample, Key key) =>
        key.HasChoices ? IsMostly(sample, cell => IsNearChoice(cell, key)) : IsMostly(sample, IsAmount);

    public static bool IsNearChoice(Cell cell, Key key)
    {
        string typed = Key.Normalize(cell.ToString());
        string[] choices = Array.ConvertAll(key.Choices, Key.Normalize);
        return choices.Contains(typed) || Spelling.Nearest(typed, choices) is not null;
    }

    private static bool IsMostly(Cell[] sample, Func<Cell, bool> test) => 2 * sample.Count(test) >= sample.Length;

    [GeneratedRegex(@"^[-=(]*(sqrt|exp|ln|log10|pow|normal_[a-z]+)\([-(]*[0-9]", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex CallOfNumber();
}
