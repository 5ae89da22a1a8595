using System.Text;

namespace BatchSizingLab.Report.Latex;

/// <summary>
/// Cyrillic, Chinese, Japanese and Korean. Each run of them goes into a macro that uses what fonts the paper has.
/// </summary>
internal static class LatexScripts
{
    private const string CyrillicMacro = @"\batchlabcyrillic";
    private const string CjkMacro = @"\batchlabcjk";

    // Every LaTeX has the AMS's Cyrillic font, so this needs no package. A Unicode engine uses the paper's font if it can.
    private const string CyrillicDefinition = """
        \DeclareFontFamily{U}{batchlab}{}\DeclareFontShape{U}{batchlab}{m}{n}{<->wncyr10}{}
        \protected\def\batchlabcyrillic#1#2{\ifnum0\ifdefined\Umathchar\iffontchar\font"416 1\fi\fi=1 #1\else
          {\usefont{U}{batchlab}{m}{n}#2}\fi}
        """;

    private const string CjkDefinition = """
        % For Chinese, Japanese or Korean, also \usepackage{CJKutf8}; or use XeLaTeX or LuaLaTeX with a font that has them.
        \protected\def\batchlabcjk#1#2#3{\ifdefined\Umathchar#2\else
          \ifdefined\CJKfamily\begin{CJK}{UTF8}{#1}#2\end{CJK}\else#3\fi\fi}
        """;

    // Where that font has each letter.
    private static readonly Dictionary<char, string> CyrillicGlyphs = new[]
    {
        "АБВГДЕЗИКЛМНОПРСТУФХЦЧШЩЫЈ".Zip("ABVGDEZIKLMNOPRSTUFHCQXWYJ", (letter, glyph) => (letter, $"{glyph}")),
        "абвгдезиклмнопрстуфхцчшщыј".Zip("abvgdeziklmnoprstufhcqxwyj", (letter, glyph) => (letter, $"{glyph}")),
        "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя".Select((letter, code) => (letter, $@"\char{code}")),
        "ЬЪьъ".Zip([94, 95, 126, 127], (letter, code) => (letter, $@"\char{code}")),
        "ЇїЎў".Zip([@"\accent32\char4", @"\accent32\char61", @"\accent64 U", @"\accent64 u"]),
    }.SelectMany(glyphs => glyphs).ToDictionary();

    // The CJK package's usual families, each with the code page whose characters it has.
    private static readonly (string Family, int CodePage)[] CjkFonts =
        [("gbsn", 20936), ("min", 932), ("bsmi", 950), ("mj", 949)];

    public static bool IsCyrillic(char character) => CyrillicGlyphs.ContainsKey(character);

    /// <summary>Ideographs, kana, Hangul and their punctuation.</summary>
    public static bool IsCjk(char character) =>
        character is (>= '\u3000' and <= '\u30FF') or (>= '\u3400' and <= '\u9FFF') or (>= '\uAC00' and <= '\uD7A3');

    public static bool IsUsedIn(string latex) => latex.Contains(CyrillicMacro) || latex.Contains(CjkMacro);

    /// <summary>Of the macros that the lines use.</summary>
    public static IEnumerable<string> DefinitionsFor(IReadOnlyList<string> lines)
    {
        if (lines.Any(line => line.Contains(CyrillicMacro))) yield return CyrillicDefinition;
        if (lines.Any(line => line.Contains(CjkMacro))) yield return CjkDefinition;
    }

    /// <summary>
    /// The font would join some pairs into other letters, as "ts" into ц, so an italic correction stands between all.
    /// </summary>
    public static string Cyrillic(string letters) =>
        $"{CyrillicMacro}{{{letters}}}{{{string.Join(@"\/", letters.Select(letter => CyrillicGlyphs[letter]))}}}";

    public static string Cjk(string characters, string fallback)
    {
        string family = CjkFonts.FirstOrDefault(font => CanEncode(font.CodePage, characters), CjkFonts[0]).Family;
        return $"{CjkMacro}{{{family}}}{{{characters}}}{{{fallback}}}";
    }

    private static bool CanEncode(int codePage, string text)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        return encoding.GetString(encoding.GetBytes(text)) == text;
    }
}
