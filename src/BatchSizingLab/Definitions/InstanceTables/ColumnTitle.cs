using System.Text.RegularExpressions;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>A title as papers and spreadsheets have it, such as `$D_p$ (units/year)`, taken apart.</summary>
/// <param name="Stem">Without its unit and markup: `D_p`.</param>
/// <param name="Unit">What stands in brackets at its end; empty if nothing does.</param>
internal sealed partial record ColumnTitle(string Stem, string Unit)
{
    private const int LongestTakenApart = 200;

    /// <summary>The stem; then with its subscript run on, as `Dp` is for `D_p` and `Dₚ`; then without the dots that R puts for spaces.</summary>
    public string[] Spellings => [Stem, PlainCharacters.Plain(Stem).Replace("_", ""), Stem.Replace('.', '_')];

    public static ColumnTitle Of(string title)
    {
        if (title.Length > LongestTakenApart) return new ColumnTitle(title, "");

        string bare = Markup().Replace(PlainCharacters.OfName(title), "").TrimStart('#').TrimEnd(':', ' ');
        Match brackets = TrailingBrackets().Match(bare);
        string stem = brackets.Success ? bare[..brackets.Index] : bare;
        IEnumerable<string> units = brackets.Groups["unit"].Captures.Select(capture => capture.Value.Trim());

        // In the unit a dollar is money, but around the stem it may be TeX's too.
        return new ColumnTitle(Currency().Replace(stem, "").Trim(), string.Join(' ', units));
    }

    // TeX's brackets and commands, HTML's tags, Markdown's emphasis, and the marks of footnotes. A star on a symbol is its optimum, and stays.
    [GeneratedRegex(@"\\[()]|\\[a-zA-Z]+(?=\{)|</?(su[bp]|em|br|[bi])>|[\\{}`†‡]|\*\*|(?<=\p{L}{4}|[)\]])\*")]
    private static partial Regex Markup();

    [GeneratedRegex(@"(\s*(\((?<unit>([^()]|\([^()]*\))*)\)|\[(?<unit>[^\[\]]*)\]))+\$?$", RegexOptions.ExplicitCapture)]
    private static partial Regex TrailingBrackets();

    [GeneratedRegex(@"\p{Sc}")]
    private static partial Regex Currency();
}
