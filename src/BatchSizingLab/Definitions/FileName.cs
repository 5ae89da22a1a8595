using System.Text.RegularExpressions;

namespace BatchSizingLab.Definitions;

/// <summary>Turns users' text into one path segment that is valid everywhere and leads nowhere else.</summary>
internal static partial class FileName
{
    private const int Longest = 60;

    public static string Safe(string text)
    {
        string safe = Forbidden().Replace(text, "_");
        if (safe.Length > Longest) safe = $"{string.Concat(safe.EnumerateRunes().Take(Longest - 9))}-{(uint)ContentHash.Of(text):x8}";
        return safe.Length == 0 || WindowsDevice().IsMatch(safe) ? "_" + safe : safe;
    }

    [GeneratedRegex("""[<>:"/\\|?*\p{Cc}]|^[. ]+|[. ]+$""")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
