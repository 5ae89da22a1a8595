namespace BatchSizingLab.Core.Text;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    private const int LettersPerEdit = 3;
    private const int MostEdits = 4;
    private const int LongestTyped = 200;

    /// <summary>"; did you mean `x`?" or, with no near name, the fallback.</summary>
    public static string Suggest(string typed, IEnumerable<string> names, string fallback = "")
    {
        string? nearest = Nearest(typed, names);
        return nearest is null ? fallback : $"; did you mean `{nearest}`?";
    }

    /// <summary>The nearest name within one edit in three letters, ignoring case and the style of letters.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        if (typed.Length > LongestTyped) return null;

        string plain = Comparable(typed);
        string? nearest = null;
        int distanceToBeat = Math.Min(plain.Length / LettersPerEdit, MostEdits) + 1;
        foreach (string name in names)
        {
            string other = Comparable(name);
            if (name == typed || Math.Abs(other.Length - plain.Length) >= distanceToBeat) continue;

            int distance = Distance(plain, other);
            if (distance >= distanceToBeat) continue;

            nearest = name;
            distanceToBeat = distance;
        }

        return nearest;
    }

    private static string Comparable(string text) => PlainCharacters.Plain(text).ToUpperInvariant();

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        // edits[i, j] is the distance from the first i letters of a to the first j letters of b.
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++) edits[i, 0] = i;
        for (int j = 0; j <= b.Length; j++) edits[0, j] = j;

        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int bySubstituting = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertingOrDeleting, bySubstituting);

                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap) edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
