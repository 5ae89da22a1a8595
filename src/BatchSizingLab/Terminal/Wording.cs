namespace BatchSizingLab.Terminal;

/// <summary>Amounts as a person would say them.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(double seconds) => seconds switch
    {
        < 10 => $"{Math.Max(0.1, seconds):0.0} s",
        < 100 => $"{seconds:0} s",
        < 6000 => $"{seconds / 60:0} min",
        < 48 * 3600 => $"{seconds / 3600:0.0} h",
        _ => $"{seconds / 86400:N0} days",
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

    /// <summary>The first few, and how many more there are.</summary>
    public static string Few(IEnumerable<string> items, long count, int shown = 3) =>
        string.Join(", ", items.Take(shown)) + (count > shown ? $" and {count - shown:N0} more" : "");
}
