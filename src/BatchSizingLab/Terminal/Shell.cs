namespace BatchSizingLab.Terminal;

internal static class Shell
{
    /// <summary>The text as one word of a POSIX shell, whatever is in it.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=%:,./@".Contains(c)) ? word : $"'{word.Replace("'", @"'\''")}'";

    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
