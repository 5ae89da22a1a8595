using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Syntax.Yaml;

/// <summary>Inside [ ] and { } YAML splits at every comma, also those of `4,000`, `1,2` and `min(a, b)`.</summary>
internal static class FlowCommas
{
    private const int LongestRejoined = FormulaParser.MaxLength;
    private const int DigitsInGroup = 3;
    private const string Remedy = "put a space after each comma between values, and write numbers without commas";

    /// <summary>The two pieces as one value, if the comma between them was plainly part of it.</summary>
    public static TextNode? Rejoin(string source, Node first, Node second, bool numbersToo)
    {
        if (PlainPair(first, second) is not { } pair) return null;

        (TextNode left, TextNode right) = pair;
        if (left.Text.Length >= LongestRejoined || right.Start <= left.End) return null;

        ReadOnlySpan<char> between = source.AsSpan(left.End..right.Start);
        if (between.Trim() is not ",") return null;

        bool isInParentheses = left.Text.AsSpan().Count('(') > left.Text.AsSpan().Count(')');
        bool isInNumber = numbersToo && pair.JoinsDigits;
        if (!isInParentheses && !isInNumber) return null;
        return new TextNode(left.Place, string.Concat(left.Text, between, right.Text), isPlain: true, left.Start, right.End);
    }

    /// <summary>`[1,2,3]` is three values, but `[1,2, 1,4]` and `[3,000]` may not be what they seem.</summary>
    public static void CheckList(ListNode list, Diagnostics diagnostics)
    {
        Pair[] pairs = [.. list.Items.Zip(list.Items.Skip(1), PlainPair).OfType<Pair>()];
        bool hasSpacedComma = pairs.Any(pair => pair.IsSpaced);
        foreach ((TextNode left, TextNode right) in pairs.Where(pair => pair.JoinsDigits && !pair.Left.Text.Contains('.')))
        {
            int digits = right.Text.TakeWhile(char.IsAsciiDigit).Count();
            bool hasLeadingZero = digits > 1 && right.Text[0] == '0';
            bool couldBeOneNumber = digits == DigitsInGroup || !right.Text.Contains('.');
            if (hasLeadingZero || (hasSpacedComma && couldBeOneNumber))
            {
                diagnostics.Error(
                    left.Place, $"`{left.Text},{right.Text}` is ambiguous in a list: it could be one number or two; {Remedy}");
                return;
            }

            bool looksLikeThousands = pairs.Length == 1 && digits == DigitsInGroup && left.Text.Length <= DigitsInGroup;
            if (looksLikeThousands) diagnostics.Warn(left.Place, $"`{left.Text},{right.Text}` is read as two values; {Remedy}");
        }
    }

    private static Pair? PlainPair(Node first, Node second) =>
        first is TextNode { IsPlain: true } left && second is TextNode { IsPlain: true } right ? new Pair(left, right) : null;

    /// <summary>The unquoted values on the two sides of a comma.</summary>
    private sealed record Pair(TextNode Left, TextNode Right)
    {
        public bool IsSpaced => Right.Start > Left.End + 1 && Right.Place.Line == Left.Place.Line;

        /// <summary>Whether the comma has a digit right before it and right after it.</summary>
        public bool JoinsDigits =>
            Right.Start == Left.End + 1 && Left.Text is [.., >= '0' and <= '9'] && Right.Text is [>= '0' and <= '9', ..];
    }
}
