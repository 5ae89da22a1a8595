using System.Globalization;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Expressions;

/// <summary>Works out constants in decimals, in which `1 - 0.9999` is 0.0001. In doubles it has lost three digits.</summary>
internal static class DecimalArithmetic
{
    // A comparison forgives so much, and a value that is no further off stays as it is, with the content that it gives.
    private const double ForgivenError = 9e-16;

    // A decimal has 28 digits after its point at most, so it has no more than a double's of anything smaller.
    private const decimal Smallest = 1e-11m;

    /// <summary>
    /// The value in decimals, if the text is of numbers and + − * / alone and the one in doubles is too far from it.
    /// </summary>
    public static double Corrected(string text, double inDoubles)
    {
        try
        {
            decimal? exact = Trees.Fold<ExpressionNode, decimal?>(FormulaParser.Parse(text).Root, node => node.Operands, ValueOf);
            if (exact is null) return inDoubles;

            double nearest = double.Parse(exact.Value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0;
            return Math.Abs(nearest - inDoubles) > ForgivenError * Math.Abs(nearest) ? nearest : inDoubles;
        }
        catch (ArithmeticException)
        {
            return inDoubles;
        }
    }

    private static decimal? ValueOf(ExpressionNode node, decimal?[] operands)
    {
        decimal? value = node.Operation switch
        {
            Operation.Number => decimal.Parse(
                node.Number.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture),
            Operation.Negate => -operands[0],
            Operation.Add => operands[0] + operands[1],
            Operation.Subtract => operands[0] - operands[1],
            Operation.Multiply => operands[0] * operands[1],
            Operation.Divide => operands[0] / operands[1],
            _ => null,
        };
        bool isTrulyZero =
            value == 0 && (node.Operation is Operation.Add or Operation.Subtract || (operands.Length == 0 && node.Number == 0));
        return isTrulyZero || (value is { } known && Math.Abs(known) >= Smallest) ? value : null;
    }
}
