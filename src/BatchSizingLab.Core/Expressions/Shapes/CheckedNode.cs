using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Expressions;

/// <summary>A node whose shape is known.</summary>
/// <param name="syntax">As it was parsed.</param>
/// <param name="shape">Of its value.</param>
/// <param name="operands">One for each of the parsed node's.</param>
internal sealed class CheckedNode(ExpressionNode syntax, Shape shape, CheckedNode[] operands)
{
    public ExpressionNode Syntax => syntax;

    public Shape Shape => shape;

    public CheckedNode[] Operands => operands;

    /// <summary>The index that a sum, a running sum or the like goes along; null for any other operator.</summary>
    public IndexSet? Along { get; init; }

    /// <summary>Of a value that is not one number: the first name or function that gives it its elements.</summary>
    public ExpressionNode SourceOfShape()
    {
        CheckedNode node = this;
        while (node.Syntax.Operation != Operation.Name && node.Along is null)
            node = node.Operands.First(operand => !operand.Shape.IsScalar);
        return node.Syntax;
    }
}

/// <summary>A formula's text, and its tree with shapes.</summary>
internal sealed record CheckedText(string Text, CheckedNode Root)
{
    public FormulaException Error(string message, int position) => new(message, Text, position);
}
