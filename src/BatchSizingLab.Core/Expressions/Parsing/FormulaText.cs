using System.Globalization;
using System.Text;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Expressions;

/// <summary>A formula with plain characters in place of typeset ones, and the way back from each to where it was typed.</summary>
internal sealed class FormulaText
{
    private readonly List<int> _origins = [];

    public FormulaText(string typed)
    {
        Typed = typed;
        var plain = new StringBuilder(typed.Length);
        bool isInName = false;
        int position = 0;
        foreach (Rune rune in typed.EnumerateRunes())
        {
            foreach (char c in PlainOf(rune, isInName))
            {
                plain.Append(c);
                _origins.Add(position);
                isInName = isInName ? IsNamePart(c) : IsNameStart(c);
            }

            position += rune.Utf16SequenceLength;
        }

        _origins.Add(typed.Length);
        Plain = plain.ToString();
    }

    public string Typed { get; }

    public string Plain { get; }

    public static bool IsNameStart(char c) => char.IsLetter(c) || c == '_';

    /// <summary>A mark is an accent, or the bar or hat over a letter.</summary>
    public static bool IsNamePart(char c) =>
        IsNameStart(c) || char.IsDigit(c) || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    public static string OnOneLine(string typed) => string.Join(' ', typed.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The position in the typed text of a plain character, or of the end.</summary>
    public int OriginOf(int index) => _origins[index];

    /// <summary>The whole character that was typed for a plain one.</summary>
    public Rune TypedAt(int index)
    {
        Rune.DecodeFromUtf16(Typed.AsSpan(OriginOf(index)), out Rune rune, out _);
        return rune;
    }

    private static string PlainOf(Rune rune, bool isInName)
    {
        if (rune.IsAscii) return rune.ToString();
        if (PlainCharacters.IsIgnorable(rune)) return "";
        if (SymbolOf(rune) is { } symbol) return symbol;

        // Outside a name a subscript is left for the parser to refuse, or `2₁` would be 21.
        bool isSubscript = rune.Value is >= '₀' and <= '₉';
        bool isOwnPartOfName = PlainCharacters.IsLetterOrDigit(rune) && (isInName || Rune.IsLetter(rune));
        bool stays = isOwnPartOfName || (isSubscript && !isInName);
        return (stays ? rune : PlainCharacters.Plain(rune)).ToString();
    }

    private static string? SymbolOf(Rune rune) => rune.Value switch
    {
        // The last is the invisible times of MathML.
        '·' or '×' or '⋅' or '∙' or '•' or '∗' or '⁎' or '﹡' or '⨉' or '⨯' or '✕' or '✖' or '\u2062' => "*",
        '÷' or '∕' or '⁄' or '⧸' or '➗' => "/",
        '﹢' or '➕' => "+",
        '≤' or '⩽' or '≦' => "<=",
        '≥' or '⩾' or '≧' => ">=",
        '≠' => "!=",

        // Word's brackets for a group that it shows without any.
        '〖' => "(",
        '〗' => ")",
        _ => null,
    };
}
