using System.Text;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>
/// Spells all of a model's names alike. Word's italic `ℎ` is a letter in its own right, and so may be a name of its own.
/// It is a plain `h` in a model that shows other signs of having been typeset.
/// </summary>
internal sealed class ModelNameSpelling(IReadOnlyList<TextNode> texts)
{
    private readonly bool _isTypeset = texts.Any(text => PlainCharacters.IsTypeset(text.Text));

    public TextNode OfName(TextNode name) => _isTypeset ? name.With(PlainCharacters.Plain(name.Text)) : name;

    /// <summary>Each character keeps its position. The parser sees to those that are no letters.</summary>
    public TextNode OfFormula(TextNode formula) => _isTypeset ? formula.With(string.Concat(formula.Text.Select(PlainLetter))) : formula;

    /// <summary>A paper may use a bold and an italic letter for two different things.</summary>
    public void WarnOfMergedStyles(Diagnostics diagnostics)
    {
        if (!_isTypeset) return;

        var firstStyles = new Dictionary<Rune, Rune>();
        var reported = new HashSet<Rune>();
        foreach (TextNode text in texts)
        {
            foreach (Rune styled in text.Text.EnumerateRunes().Where(PlainCharacters.IsStyled))
            {
                Rune plain = PlainCharacters.Plain(styled);
                firstStyles.TryAdd(plain, styled);
                if (firstStyles[plain] == styled || !reported.Add(plain)) continue;

                Place place = text.PlaceOf(text.Text.IndexOf(styled.ToString(), StringComparison.Ordinal));
                diagnostics.Warn(place, $"`{firstStyles[plain]}` and `{styled}` are both read as `{plain}`; if they are different things, rename one");
            }
        }
    }

    private static char PlainLetter(char c) => char.IsLetterOrDigit(c) ? (char)PlainCharacters.Plain(new Rune(c)).Value : c;
}
