using System.Text.RegularExpressions;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Finds the key that a column looks meant to give, by the words of its title and the kind of its cells.</summary>
internal static partial class KeySimilarity
{
    // A shorter name is a symbol, which many titles hold by chance unless its case counts.
    private const int ShortestWord = 4;
    private const int ShortestAbbreviation = 3;
    private const int MostWords = 12;

    /// <summary>The key that `Ai2` or pandas's `order_cost.1` repeats.</summary>
    public static Key? OfNumbered(ColumnTitle title, Key[] keys)
    {
        Match number = TrailingNumber().Match(title.Stem);
        if (!number.Success) return null;

        string stem = title.Stem[..number.Index];
        return Array.Find(keys, key => SpellingsOf(key).Any(spelling => IsSpelt(stem, spelling)));
    }

    public static Key? Likeliest(ColumnTitle title, Cell[] sample, Key[] keys)
    {
        Key? byChoices = Array.Find(keys, key => key.HasChoices && sample.Length > 0 && sample.All(cell => CellKinds.IsNearChoice(cell, key)));
        if (byChoices is not null) return byChoices;

        // Every key with choices is a policy, whatever this column calls them.
        string[] words = WordsOf(title.Stem);
        bool isPolicy = words.Contains("policy", StringComparer.OrdinalIgnoreCase);
        Key[] suited = Array.FindAll(keys, key => CellKinds.Suits(sample, key) || (isPolicy && key.HasChoices));
        return Array.Find(suited, key => Holds(words, key) || key.IsNamedBy(title.Unit))
            ?? Array.Find(suited, key => IsMadeOfWords(words, key) || HasTellingPart(words, key))
            ?? Array.Find(suited, key => isPolicy && key.HasChoices && !sample.Any(CellKinds.IsAmount));
    }

    /// <summary>The key of a material in a title such as `dye order cost` or `Ai_dye`.</summary>
    public static Key? OfOtherMaterial(ColumnTitle title, Cell[] sample)
    {
        string[] words = WordsOf(title.Stem);
        return Array.Find(InstanceKeys.OfMaterial, key => CellKinds.Suits(sample, key) && Holds(words, key));
    }

    private static IEnumerable<string> SpellingsOf(Key key) => key.Aliases.Prepend(key.Name);

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(PlainCharacters.Plain(text)).Take(MostWords).Select(word => word.Value)];

    private static bool IsSpelt(string text, string spelling) =>
        spelling.Length < ShortestWord ? text.Replace("_", "") == spelling.Replace("_", "") : Key.Normalize(text) == Key.Normalize(spelling);

    /// <summary>Whether some of the words in a row spell the key, as in `Annual demand` or `r_kg`.</summary>
    private static bool Holds(string[] words, Key key)
    {
        IEnumerable<string> runs =
            from first in Enumerable.Range(0, words.Length)
            from count in Enumerable.Range(1, words.Length - first)
            select string.Concat(words.AsSpan(first, count));
        return runs.Any(run => SpellingsOf(key).Any(spelling => IsSpelt(run, spelling) || IsSpelt(run, spelling.Replace(".", ""))));
    }

    /// <summary>Whether the title is two or more of the key's words, in any order, and no others: `m_max`, `prod_rate`.</summary>
    private static bool IsMadeOfWords(string[] words, Key key)
    {
        string[] ofKey = [.. WordsOf(key.Name).Where(word => !IsFiller(word))];
        string[] ofTitle = [.. words.Where(word => !IsFiller(word)).Select(AsInKeys)];
        int shared = ofKey.Count(own => ofTitle.Any(word => Abbreviates(word, own)));
        return ofTitle.Length > 1 && shared > 1 && ofTitle.All(word => ofKey.Any(own => Abbreviates(word, own)));
    }

    /// <summary>Whether the title has the part of the key that tells it from others: `Setup`, `unit holding cost`, `shipments per month`.</summary>
    private static bool HasTellingPart(string[] words, Key key)
    {
        string[] ofKey = WordsOf(key.Name);
        if (ofKey.Length < 2) return false;

        // The last word is a general one, such as `cost`, and the one before it says which.
        (string which, string general) = (ofKey[^2], ofKey[^1]);
        if (IsFiller(which)) return words.Length > 2 && Abbreviates(words[0], ofKey[0]) && IsFiller(words[1]);

        string whole = Key.Normalize(string.Concat(words));
        if (whole == Key.Normalize(which + general)) return true;
        if (which.Length < ShortestWord) return false;

        return whole == Key.Normalize(which) || words.Zip(words.Skip(1)).Any(pair => Abbreviates(pair.First, which) && Abbreviates(pair.Second, general));
    }

    private static bool IsFiller(string word) => word.ToLowerInvariant() is "per" or "of";

    private static string AsInKeys(string word) => word.ToLowerInvariant() switch
    {
        "upper" or "ub" => "max",
        "lower" or "lb" => "min",
        _ => word,
    };

    /// <summary>Either may be the shorter: `prod` for `production`, and `maximum` for `max`.</summary>
    private static bool Abbreviates(string one, string other)
    {
        int common = Math.Min(one.Length, other.Length);
        if (common < ShortestAbbreviation) return one.Equals(other, StringComparison.OrdinalIgnoreCase);
        return one.AsSpan(0, common).Equals(other.AsSpan(0, common), StringComparison.OrdinalIgnoreCase);
    }

    // A year, as in `demand_2023`, numbers no repeat.
    [GeneratedRegex(@"(?<![0-9])[ ._#-]*[0-9]{1,3}$")]
    private static partial Regex TrailingNumber();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|[0-9]+")]
    private static partial Regex Word();
}
