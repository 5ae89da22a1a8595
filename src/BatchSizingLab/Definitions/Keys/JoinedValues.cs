using System.Text.RegularExpressions;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Keys;

/// <summary>Notices several values that were typed as one, such as `100 200 300`, which would also pass for one number.</summary>
internal static partial class JoinedValues
{
    private const int MostShown = 80;

    /// <summary>Why text that reads as one number can hardly be one; null if it can. The list is the one that holds it.</summary>
    public static string? Objection(TextNode text, ListNode? list)
    {
        if (!text.Text.Trim().Any(char.IsWhiteSpace)) return null;
        if (text.SpansLines) return "has numbers on separate lines, which would be joined into one; start each line with `- `, or write one number on one line";
        if (list is not { IsFlow: true } || DigitGroups.Of(text.Text) is not { MayBeSeveral: true } groups) return null;

        // `[500, 1 500]` and `[100 500, 200 500]` do have their commas.
        bool lacksCommas = list.Items.Count == 1 || (groups.StartsWithFullGroup && list.Items.All(item => item == text || IsShort(item)));
        if (!lacksCommas) return null;
        return $"has {Diagnostics.Quote(text.Text)} in brackets, which would be joined into one number; put commas between values, and no spaces inside a number";
    }

    /// <summary>Whether text that was read as this number may well have been meant as several.</summary>
    public static bool IsDoubtful(string text, double number, Key key, bool fileHasPoints)
    {
        if (!double.IsInteger(number) && !text.Contains('.')) return IsDoubtfulDecimal(text, fileHasPoints);
        if (DigitGroups.Of(text) is not { } groups) return false;

        // A seed is a label, not an amount, so its digits are seldom grouped.
        bool isSeed = key == ExperimentKeys.Seeds || key == InstanceKeys.Seed;
        return groups.LooksLikeList || (isSeed && groups.MayBeSeveral);
    }

    /// <summary>The list or range that the text seems to be, as YAML has it; null if it seems to be neither.</summary>
    public static string? AsSweep(string text, Key key)
    {
        if (text.Length > MostShown) return null;

        string plain = PlainCharacters.Plain(text).Trim().Trim('(', ')', '[', ']');
        if (NumberRange().Match(plain) is { Success: true } range) return $"{{from: {range.Groups["from"]}, to: {range.Groups["to"]}}}";

        string[] parts = [.. Separator().Split(plain).Where(part => part is not ("" or "-"))];
        bool areValues = parts.Length > 1 && Array.TrueForAll(parts, part => IsValue(part, key));
        return areValues ? $"[{string.Join(", ", parts)}]" : null;
    }

    /// <summary>`25,50` is 25.5, but not surely so beside `1.2`, or where both halves are round and rising.</summary>
    private static bool IsDoubtfulDecimal(string text, bool fileHasPoints)
    {
        if (TwoWholeNumbers().Match(text.Trim()) is not { Success: true } pair) return false;

        double first = double.Parse(pair.Groups["first"].Value);
        double second = double.Parse(pair.Groups["second"].Value);
        bool areRoundAndRising = first >= 10 && second > first && first % 5 == 0 && second % 5 == 0;
        return fileHasPoints || areRoundAndRising;
    }

    private static bool IsShort(Node item) => item is TextNode { Text.Length: <= 3 };

    private static bool IsValue(string part, Key key)
    {
        if (key.HasChoices) return key.Choices.Any(choice => Key.Normalize(choice) == Key.Normalize(part));
        return NumberText.Parse(part, '.') is not null && part is not ['0', >= '0' and <= '9', ..];
    }

    [GeneratedRegex(@"[\s,;•]+")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^(?<first>[1-9][0-9]*),(?<second>[1-9][0-9]*)$")]
    private static partial Regex TwoWholeNumbers();

    [GeneratedRegex(@"^(?<from>[0-9]+(\.[0-9]+)?) *(-|:|\.\.\.?|…|to) *(?<to>[0-9]+(\.[0-9]+)?)$", RegexOptions.ExplicitCapture)]
    private static partial Regex NumberRange();
}
