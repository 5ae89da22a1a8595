using System.Globalization;
using System.Text;

namespace BatchSizingLab.Core.Text;

/// <summary>
/// The plain characters behind those that word processors, PDFs and East Asian keyboards give. Unicode's compatibility
/// normalisation cannot serve: it does nothing under invariant globalization, and it would turn `x²` into `x2`.
/// </summary>
internal static class PlainCharacters
{
    // Unicode's mathematical alphabets repeat these, once for each style: bold, italic, script and so on.
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    private const string Digits = "0123456789";

    // The letters that those alphabets leave out because Unicode already had them, such as the italic h.
    private const string Letterlike = "ℎℬℰℱℋℐℒℳℛℯℊℴℭℌℑℜℨℂℍℕℙℚℝℤⅅⅆⅇⅈⅉ";
    private const string PlainOfLetterlike = "hBEFHILMRegoCHIRZCHNPQRZDdeij";

    // Subscripts, then the signs for micro, ohm, kelvin and increment.
    private const string Others = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ\u00B5\u2126\u212A\u2206";
    private const string PlainOfOthers = "0123456789aehijklmnoprstuvxμΩKΔ";

    private const int FullWidthOffset = '！' - '!';

    /// <summary>With plain letters, digits and hyphens, and nothing invisible.</summary>
    public static string Plain(string text) => Simplified(text, keepsLetters: false);

    /// <summary>As a formula spells a name. What is a letter or a digit as it stands, even `ℎ`, is part of its content and stays.</summary>
    public static string OfName(string text) => Simplified(text, keepsLetters: true);

    public static Rune Plain(Rune rune) => rune.Value switch
    {
        >= 0x1D400 and <= 0x1D6A3 => new Rune(Latin[(rune.Value - 0x1D400) % Latin.Length]),
        >= 0x1D6A8 and <= 0x1D7C9 => new Rune(Greek[(rune.Value - 0x1D6A8) % Greek.Length]),
        >= 0x1D7CE and <= 0x1D7FF => new Rune(Digits[(rune.Value - 0x1D7CE) % Digits.Length]),
        >= '！' and <= '～' => new Rune(rune.Value - FullWidthOffset),

        // Hyphens and dashes, their small forms, and the minus signs.
        (>= '\u2010' and <= '\u2015') or '﹘' or '﹣' or '−' or '˗' or '➖' => new Rune('-'),
        _ => rune.IsBmp ? new Rune(Listed((char)rune.Value)) : rune,
    };

    /// <summary>Whether a text holds anything beyond ASCII, letters, spaces and the six signs that people type by hand.</summary>
    public static bool IsTypeset(string text) =>
        !text.All(c => char.IsAscii(c) || char.IsLetterOrDigit(c) || char.IsWhiteSpace(c) || "·×−≤≥≠".Contains(c));

    /// <summary>Whether a name may hold it just as it is.</summary>
    public static bool IsLetterOrDigit(Rune rune) => rune.IsBmp && Rune.IsLetterOrDigit(rune);

    /// <summary>Whether it is a letter in a mathematical style, such as italic or bold.</summary>
    public static bool IsStyled(Rune rune) => rune.IsBmp ? Letterlike.Contains((char)rune.Value) : Plain(rune) != rune;

    /// <summary>Zero-width spaces, soft hyphens, marks of direction and the like; but not the invisible times, comma and plus.</summary>
    public static bool IsIgnorable(Rune rune) => rune.Value switch
    {
        >= '\u2062' and <= '\u2064' => false,

        // Variation selectors.
        >= '\uFE00' and <= '\uFE0F' => true,
        _ => Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format,
    };

    private static string Simplified(string text, bool keepsLetters)
    {
        if (Ascii.IsValid(text)) return text;

        var simplified = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (IsIgnorable(rune)) continue;

            bool stays = keepsLetters && IsLetterOrDigit(rune);
            simplified.Append((stays ? rune : Plain(rune)).ToString());
        }

        return simplified.ToString();
    }

    private static char Listed(char c)
    {
        int letterlike = Letterlike.IndexOf(c);
        if (letterlike >= 0) return PlainOfLetterlike[letterlike];

        int other = Others.IndexOf(c);
        return other >= 0 ? PlainOfOthers[other] : c;
    }
}
