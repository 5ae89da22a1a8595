
namespace BatchSizingLab.Core.Expressions;

/// <summary>Finds the commas of a call that may have been meant as part of a number, as in `min(Q, 1,500)`.</summary>
internal static class ArgumentCommas
{
    public const string Remedy = $"{FormulaScanner.NumberRule}; if these are two arguments, put a space after the comma";

    private const int DigitsInGroup = 3;

    public static bool IsBetweenDigits(FormulaText text, int comma) =>
        char.IsAsciiDigit(text.Plain[comma - 1]) && char.IsAsciiDigit(text.Plain[comma + 1]);

    /// <param name="text">The formula.</param>
    /// <param name="commas">Where the call's commas are in its plain text.</param>
    public static IEnumerable<SplitNumber> Doubtful(FormulaText text, List<int> commas)
    {
        string plain = text.Plain;
        bool othersAreSpaced = commas.Exists(comma => char.IsWhiteSpace(plain[comma + 1]));
        foreach (int comma in commas)
        {
            int start = comma;
            while (start > 0 && (FormulaText.IsNamePart(plain[start - 1]) || plain[start - 1] == '.')) start--;
            string left = plain[start..comma];
            string right = string.Concat(plain.Skip(comma + 1).TakeWhile(char.IsAsciiDigit));
            if (left.Length == 0 || right.Length == 0 || !left.All(char.IsAsciiDigit)) continue;

            // Of two plain numbers in min or max, one is idle, so they are hardly meant as two.
            bool areBothWholeArguments = plain.AsSpan(0, start).TrimEnd() is [.., '(' or ',']
                && plain.AsSpan(comma + 1 + right.Length).TrimStart() is [')' or ',', ..];
            bool looksLikeThousands = left.Length <= DigitsInGroup && left[0] != '0' && right.Length == DigitsInGroup;
            if (looksLikeThousands || othersAreSpaced || areBothWholeArguments)
                yield return new SplitNumber($"{left},{right}", text.OriginOf(start));
        }
    }
}
