namespace BatchSizingLab.Core;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>"; did you mean `x`?" or, with no near name, the fallback.</summary>
    public static string Suggest(string typed, IEnumerable<string> names, string fallback = "") =>
        Nearest(typed, names) is { } name ? $"; did you mean `{name}`?" : fallback;

    /// <summary>The nearest name within one edit in three letters, ignoring case.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        string? nearest = null;
        int least = Math.Min(typed.Length / 3, 4) + 1;
        foreach (string name in names)
        {
            if (name == typed || typed.Length > 200 || Math.Abs(name.Length - typed.Length) >= least) continue;
            int distance = Distance(typed.ToUpperInvariant(), name.ToUpperInvariant());
            if (distance < least) (nearest, least) = (name, distance);
        }

        return nearest;
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
