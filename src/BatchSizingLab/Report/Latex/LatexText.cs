using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Report.Latex;

/// <summary>Any text, in a form that pdflatex prints as it is.</summary>
internal static partial class LatexText
{
    private const int FirstOfLatin1 = 0xA0;
    private const int LastOfLatinExtendedA = 0x17F;
    private const int LongestUnbrokenWord = 24;

    // What pdflatex's UTF-8 support lacks in Latin Extended-A under T1.
    private const string MissingLatin = "ĦħĸĿŀŉŦŧſ";
    private const string Punctuation = "—‘’“”…€";

    // The characters that LaTeX has only in mathematics.
    private static readonly Dictionary<char, string> Symbols = new[]
    {
        Pair("αβγδεζηθικλμνξπρστυφχψω", @"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu "
            + @"\nu \xi \pi \rho \sigma \tau \upsilon \varphi \chi \psi \omega"),
        Pair("ΓΔΘΛΞΠΣΥΦΨΩ", @"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega"),
        Pair("ϵϑϕϱϖςοℓ", @"\epsilon \vartheta \phi \varrho \varpi \varsigma o \ell"),
        Pair("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", string.Join(' ', "ABEZHIKMNOPTX".Select(letter => $@"\mathrm{{{letter}}}"))),
        Pair("−⋅∙∗≤≥⩽⩾≠√⌊⌋⌈⌉∞", @"- \cdot \cdot \ast \leq \geq \leq \geq \neq \surd \lfloor \rfloor \lceil \rceil \infty"),
        Pair("⁰⁴⁵⁶⁷⁸⁹⁺⁻†∛∜", @"^0 ^4 ^5 ^6 ^7 ^8 ^9 ^+ ^- ^\dagger ^3\surd ^4\surd"),
        Pair("₀₁₂₃₄₅₆₇₈₉", "_0 _1 _2 _3 _4 _5 _6 _7 _8 _9"),
    }.SelectMany(pairs => pairs).ToDictionary();

    // Combining marks, such as the bar over a mean.
    private static readonly Dictionary<char, string> Accents =
        Pair("\u0300\u0301\u0302\u0303\u0304\u0305\u0307\u0308", @"\grave \acute \hat \tilde \bar \bar \dot \ddot").ToDictionary();

    /// <summary>A character that pdflatex has no glyph for appears as its code point, so that the file always compiles.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (string rest = text.Normalize(); rest.Length > 0;)
        {
            (string latex, int length) = EscapeStart(rest);

            // Pairs such as -- and << would merge into other signs.
            if (escaped.Length > 0 && latex.StartsWith(escaped[^1]) && latex[0] is ('-' or '<' or '>' or ','))
                escaped.Append("{}");
            escaped.Append(latex);
            rest = rest[length..];
        }

        return escaped.ToString();
    }

    public static string Comment(string text) => $"% {Messages.Printable(text)}";

    /// <summary>For a paragraph, in which a long name must be able to break. Its apostrophes are a printer's.</summary>
    public static string EscapeProse(string text) =>
        string.Join(' ', Apostrophe().Replace(text, "’").Split(' ').Select(Breakable));

    /// <summary>For a number, which has a true minus.</summary>
    public static string EscapeFigure(string text) => Escape(text.StartsWith('-') ? $"−{text[1..]}" : text);

    /// <summary>Takes a run of one other script, or else one character with its accents.</summary>
    private static (string Latex, int Length) EscapeStart(string text)
    {
        string cyrillic = string.Concat(text.TakeWhile(LatexScripts.IsCyrillic));
        if (cyrillic.Length > 0) return (LatexScripts.Cyrillic(cyrillic), cyrillic.Length);

        string cjk = string.Concat(text.TakeWhile(LatexScripts.IsCjk));
        if (cjk.Length > 0) return (LatexScripts.Cjk(cjk, fallback: EscapeEach(cjk)), cjk.Length);

        string element = StringInfo.GetNextTextElement(text);
        return (Accented(element) ?? EscapeEach(element), element.Length);
    }

    private static string EscapeEach(string text) => string.Concat(text.EnumerateRunes().Select(Escape));

    private static string Breakable(string word) =>
        word.Length <= LongestUnbrokenWord ? Escape(word) : string.Join(@"\hfil\penalty0\hfilneg{}", WordWrap.PartsOfName(word).Select(Escape));

    /// <summary>Null unless it is a letter with one accent that has no character of its own.</summary>
    private static string? Accented(string element)
    {
        if (element is not [char letter, char mark] || !char.IsLetter(letter) || !Accents.TryGetValue(mark, out string? accent)) return null;

        string? symbol = char.IsAsciiLetter(letter) ? letter.ToString() : Symbols.GetValueOrDefault(letter);
        return symbol is null ? null : $"${accent}{{{symbol}}}$";
    }

    private static string Escape(Rune rune) => rune.Value switch
    {
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '\'' => @"\textquotesingle{}",
        '`' => @"\textasciigrave{}",
        '"' => @"\textquotedbl{}",
        '–' => "--",
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{rune}",

        // Braces stop a bracket or star from joining the \\ before it.
        '[' or ']' or '*' => "{" + rune + "}",
        _ => Ordinary(rune),
    };

    /// <summary>A character that has no special meaning to LaTeX.</summary>
    private static string Ordinary(Rune rune)
    {
        string character = rune.ToString();
        if (HasGlyph(rune)) return character;
        if (rune.IsBmp && Symbols.TryGetValue((char)rune.Value, out string? symbol)) return $"${symbol}$";

        // Such as the italic letters of a formula that was pasted from Word.
        string plain = PlainCharacters.Plain(character);
        return plain == character ? $"{{[}}U+{rune.Value:X4}{{]}}" : Escape(plain);
    }

    private static bool HasGlyph(Rune rune) => rune.Value switch
    {
        >= ' ' and <= '~' => true,
        >= FirstOfLatin1 and <= LastOfLatinExtendedA => !MissingLatin.Contains((char)rune.Value),
        _ => rune.IsBmp && Punctuation.Contains((char)rune.Value),
    };

    private static IEnumerable<(char Character, string Command)> Pair(string characters, string commands) => characters.Zip(commands.Split(' '));

    // Only in a possessive: after a symbol, as in Q', it is a prime.
    [GeneratedRegex(@"(?<=[a-z]{2})'(?=s\b)|(?<=[a-z]s)'(?= )")]
    private static partial Regex Apostrophe();
}
