using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>
/// Lets a title with a unit or markup give its key. It does so only where no other column claims the key and
/// its cells suit it, so `Demand (2023)` beside `demand`, and `Delivery (days)`, stay extras.
/// </summary>
internal static partial class DecoratedTitles
{
    /// <param name="plain">The header, with every title taken as it stands.</param>
    /// <param name="below">The first rows under it.</param>
    public static TableHeader Read(TableHeader plain, IEnumerable<GridRow> below)
    {
        if (plain.IsOurs) return plain;

        (int Column, string Name)[] unrivalled = [.. plain.Extras
            .GroupBy(column => NameFor(column, plain, below))
            .Where(claims => claims.Key is not null && claims.Count() == 1)
            .Select(claims => (claims.Single(), claims.Key!))];
        return unrivalled.Length == 0 ? plain : plain.Renamed(unrivalled);
    }

    /// <summary>Exports from SharePoint, Access and XML put a character's code in its place, as in `Setup_x0020_cost`.</summary>
    private static ColumnTitle TitleOf(string typed, Edition edition) =>
        ColumnTitle.Of(edition >= Edition.Fourth ? CharacterCode().Replace(typed, CharacterOf) : typed);

    private static string CharacterOf(Match code) => $"{(char)Convert.ToUInt16(code.Groups[1].Value, fromBase: 16)}";

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex CharacterCode();

    private static string? NameFor(int column, TableHeader plain, IEnumerable<GridRow> below)
    {
        ColumnTitle title = TitleOf(plain.Titles[column], plain.Request.Edition);
        if (plain.NameColumn is null && InstanceKeys.Name.IsNamedBy(title.Stem))
        {
            Cell[] names = CellKinds.Sample(below.Select(row => row[column]));
            return names.Distinct().Count() == names.Length ? InstanceKeys.Name.Name : null;
        }

        if (plain.MeaningOf(title) is not { } meaning || plain.Gives(meaning)) return null;

        Cell[] sample = CellKinds.Sample(below.Select(row => row[column]));
        return CellKinds.Suits(sample, meaning.Key) ? meaning.Title : null;
    }
}
