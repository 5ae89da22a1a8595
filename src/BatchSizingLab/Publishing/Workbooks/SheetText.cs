using System.Buffers;
using System.Text.RegularExpressions;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Publishing.Workbooks;

/// <summary>Makes users' text fit for a cell in a sheet's XML.</summary>
internal static partial class SheetText
{
    private const int Longest = 32_767;

    // XML has no way to hold these.
    private static readonly SearchValues<char> Forbidden = SearchValues.Create(
        [.. "\uFFFE\uFFFF", .. Enumerable.Range(0, ' ').Select(control => (char)control).Except("\t\n\r")]);

    /// <summary>What a cell can hold of the text. It is not yet XML.</summary>
    public static string Clean(string text)
    {
        if (text.Length > Longest) text = text[..Characters.Boundary(text, Longest - 1)] + "…";
        if (text.AsSpan().ContainsAny(Forbidden)) text = string.Concat(text.Select(Replacement));

        // A spreadsheet reads `_x0041_` as the code of a letter, unless its first underscore is itself a code.
        return text.Contains("_x", StringComparison.Ordinal) ? StartOfCode().Replace(text, "_x005F_") : text;
    }

    public static string Escape(string text)
    {
        string clean = Clean(text);
        return clean.AsSpan().ContainsAny('&', '<', '>')
            ? clean.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")
            : clean;
    }

    private static string Replacement(char character)
    {
        if (!Forbidden.Contains(character)) return character.ToString();

        return character < ' ' ? "" : "\uFFFD";
    }

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex StartOfCode();
}
