namespace BatchSizingLab;

/// <summary>Amounts as a person would say them.</summary>
internal static class Wording
{
    // In seconds.
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Duration(double seconds) => seconds switch
    {
        < 10 => $"{Math.Max(0.1, seconds):0.0} s",
        < 100 => $"{seconds:0} s",
        < 100 * Minute => $"{seconds / Minute:0} min",
        < 2 * Day => $"{seconds / Hour:0.0} h",
        _ => $"{seconds / Day:N0} days",
    };

    public static string Bytes(double bytes) => bytes switch
    {
        < 1e6 => "1 MB",
        < 1e9 => $"{bytes / 1e6:0} MB",
        _ => $"{bytes / 1e9:N1} GB",
    };

    /// <summary>Never rounds to 0% or 100% what is not.</summary>
    public static string Percent(double share) => share switch
    {
        > 0 and < 0.001 => "<0.1%",
        > 0.999 and < 1 => ">99.9%",
        _ => $"{100 * share:0.#}%",
    };

    /// <summary>At least three significant digits, and an exponent only at the extremes.</summary>
    public static string Figure(double value) => Math.Abs(value) switch
    {
        0 => "0",
        >= 1e12 or < 1e-4 => value.ToString("0.##e0"),
        >= 100 => value.ToString("N0"),
        _ => value.ToString("G3"),
    };

    /// <summary>A cost or profit, with two to four decimals. Those would show a small one as 0, and a vast one at great length.</summary>
    public static string Amount(double value) => Math.Abs(value) switch
    {
        > 0 and < 0.1 => value.ToString("G4"),
        >= 1e18 => value.ToString("0.######e0"),
        _ => value.ToString("#,0.00##"),
    };

    /// <summary>A variable's value: a whole one in full, and any other to seven digits.</summary>
    public static string Value(double value) => value.ToString(double.IsInteger(value) ? "0" : "G7");

    /// <summary>Such as "a, b and c". A long list ends with how many more there are.</summary>
    public static string List(IReadOnlyList<string> items, string conjunction = "and", int mostNamed = 6)
    {
        if (items.Count > mostNamed) items = [.. items.Take(mostNamed - 1), $"{items.Count - (mostNamed - 1):N0} others"];
        return items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} {conjunction} {items[^1]}";
    }

    /// <summary>Such as "plant and 2 more".</summary>
    public static string FirstOf(string first, long count) => Few([first], count, shown: 1);

    /// <summary>The first few, and how many more there are.</summary>
    public static string Few(IEnumerable<string> items, long count, int shown = 3)
    {
        string few = string.Join(", ", items.Take(shown));
        return count > shown ? $"{few} and {count - shown:N0} more" : few;
    }
}
