using System.Text;

namespace BatchSizingLab.Syntax.Text;

/// <summary>
/// Unicode's normalisation form D, which is the same for `é` as one character and as `e` with an accent.
/// <see cref="string.Normalize()"/> cannot serve, since it does nothing under invariant globalization.
/// </summary>
internal static class CanonicalForm
{
    // A Hangul syllable is numbered by its leading consonant, its vowel and its trailing consonant, if it has one.
    private const int FirstSyllable = 0xAC00;
    private const int LastSyllable = 0xD7A3;
    private const int FirstLeading = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int BeforeFirstTrailing = 0x11A7;
    private const int Vowels = 21;
    private const int Trailings = 28;

    private static readonly Lazy<CharacterData> Data = new(ReadData);

    public static string Of(string text)
    {
        if (Ascii.IsValid(text)) return text;

        var characters = new List<int>(text.Length);
        foreach (Rune rune in text.EnumerateRunes()) Decompose(rune.Value, characters);
        return string.Concat(characters.Select(char.ConvertFromUtf32));
    }

    private static void Decompose(int character, List<int> characters)
    {
        int[]? parts = character is >= FirstSyllable and <= LastSyllable
            ? LettersOfSyllable(character - FirstSyllable)
            : Data.Value.Decompositions.GetValueOrDefault(character);
        if (parts is null) InsertInOrder(character, characters);
        foreach (int part in parts ?? []) Decompose(part, characters);
    }

    private static int[] LettersOfSyllable(int number)
    {
        int leading = FirstLeading + number / (Vowels * Trailings);
        int vowel = FirstVowel + number / Trailings % Vowels;
        int trailing = number % Trailings;
        return trailing == 0 ? [leading, vowel] : [leading, vowel, BeforeFirstTrailing + trailing];
    }

    /// <summary>
    /// The marks on one letter are sorted by their classes. Any other character has class 0, and stays in place.
    /// </summary>
    private static void InsertInOrder(int character, List<int> characters)
    {
        Dictionary<int, int> classes = Data.Value.CombiningClasses;
        int own = classes.GetValueOrDefault(character);
        int place = characters.Count;
        while (own > 0 && place > 0 && classes.GetValueOrDefault(characters[place - 1]) > own) place--;
        characters.Insert(place, character);
    }

    private static CharacterData ReadData()
    {
        static int CodePoint(string digits) => Convert.ToInt32(digits, fromBase: 16);

        var data = new CharacterData([], []);
        IEnumerable<string> lines = Resource.Text("canonical-forms.txt").Split('\n').Where(line => !line.StartsWith('#'));
        foreach (string entry in lines.SelectMany(line => line.Split(' ', StringSplitOptions.TrimEntries)))
        {
            if (entry.Split('=') is [string whole, string parts])
                data.Decompositions[CodePoint(whole)] = Array.ConvertAll(parts.Split('+'), CodePoint);
            if (entry.Split(':') is [string mark, string number]) data.CombiningClasses[CodePoint(mark)] = int.Parse(number);
        }

        return data;
    }

    private sealed record CharacterData(Dictionary<int, int[]> Decompositions, Dictionary<int, int> CombiningClasses);
}
