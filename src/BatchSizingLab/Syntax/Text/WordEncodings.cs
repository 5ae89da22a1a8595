using System.Text;
using System.Text.RegularExpressions;

namespace BatchSizingLab.Syntax.Text;

/// <summary>
/// Gives each word of one experiment one encoding, the first that was met, so that names match however their accents are stored.
/// Normalising them all would change the content, and so the random numbers, of a file that has only one form throughout.
/// </summary>
internal sealed partial class WordEncodings
{
    // No language has a longer word, and sorting its marks could take long.
    private const int LongestWord = 500;

    private readonly Dictionary<string, string> _byCanonicalForm = [];
    private readonly HashSet<string> _fixed = [];

    public string Unify(string text) => Ascii.IsValid(text) ? text : Word().Replace(text, word => UnifyWord(word.Value));

    /// <summary>The other's words stay as they are, and other encodings of them follow.</summary>
    public void Adopt(WordEncodings other)
    {
        foreach ((string canonical, string word) in other._byCanonicalForm)
        {
            _byCanonicalForm.TryAdd(canonical, word);
            _fixed.Add(word);
        }
    }

    private string UnifyWord(string word)
    {
        if (Ascii.IsValid(word) || word.Length > LongestWord || _fixed.Contains(word)) return word;

        string canonical = CanonicalForm.Of(word);
        _byCanonicalForm.TryAdd(canonical, word);
        return _byCanonicalForm[canonical];
    }

    // It ends at `_`, `.` and digits, since names are joined by those, as in `Q_écrou` and `écrou.D`.
    [GeneratedRegex(@"[\p{L}\p{M}]+")]
    private static partial Regex Word();
}
