using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Expressions;

/// <summary>A power that a spreadsheet groups in another way than mathematics does.</summary>
/// <param name="Position">Of its first sign.</param>
/// <param name="IsNegated">It is like `-a^b`; otherwise it is like `a^b^c`.</param>
internal sealed record AmbiguousPower(int Position, bool IsNegated);

/// <summary>In Excel and Calc, a leading minus binds tighter than ^, and ^ groups to the left.</summary>
internal static class SpreadsheetPowers
{
    public static IEnumerable<AmbiguousPower> In(ParsedText text)
    {
        foreach (ExpressionNode node in text.Nodes)
        {
            if (node is { Operation: Operation.Negate, Operands: [{ } power] } && IsBarePower(power) && !IsOdd(power.Operands[1]))
                yield return new AmbiguousPower(node.Position, IsNegated: true);
            if (HasCaret(node) && IsBarePower(Unsigned(node.Operands[1])))
                yield return new AmbiguousPower(node.Position, IsNegated: false);
        }

        // `POWER(a, b)` is a power too, but its brackets leave no doubt.
        bool HasCaret(ExpressionNode node) => node.Operation == Operation.Power && text.Text[node.Position] is '^' or '＾';

        bool IsBarePower(ExpressionNode node) => HasCaret(node) && !node.IsBracketed;
    }

    private static bool IsOdd(ExpressionNode exponent) =>
        exponent.Operation == Operation.Number && double.IsOddInteger(exponent.Number);

    private static ExpressionNode Unsigned(ExpressionNode node)
    {
        while (node is { Operation: Operation.Negate, IsBracketed: false }) node = node.Operands[0];
        return node;
    }
}
