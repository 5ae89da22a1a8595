using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Keys;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Turns users' text into one path segment that is valid everywhere and leads nowhere else.</summary>
internal static partial class FileName
{
    private const int Longest = 60;
    private const int FingerprintLength = 8;

    public static string Safe(string text)
    {
        string safe = Forbidden().Replace(text, "_");
        if (safe.Length > Longest)
        {
            string start = string.Concat(safe.EnumerateRunes().Take(Longest - FingerprintLength - 1));
            safe = $"{start}-{Fingerprint(text)}";
        }

        return safe.Length == 0 || WindowsDevice().IsMatch(safe) ? "_" + safe : safe;
    }

    /// <summary>Eight hexadecimal digits that keep apart texts whose safe forms are the same.</summary>
    public static string Fingerprint(string text) => $"{(uint)ContentHash.Of(text):x8}";

    [GeneratedRegex("""[<>:"/\\|?*\p{Cc}]|^[. ]+|[. ]+$""")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
