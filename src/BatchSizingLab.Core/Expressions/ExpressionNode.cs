using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Expressions;

/// <summary>A node of a formula's tree, with the position in the text of its sign, its name or its number.</summary>
internal sealed class ExpressionNode(Operator entry, int position, params ExpressionNode[] operands)
{
    public ExpressionNode(Operation operation, int position, params ExpressionNode[] operands)
        : this(OperatorTable.Of(operation), position, operands)
    {
    }

    public Operator Operator => entry;

    public Operation Operation => entry.Operation;

    public int Position => position;

    public ExpressionNode[] Operands => operands;

    public double Number { get; private init; }

    public string Name { get; private init; } = "";

    /// <summary>Of a series and of each use of its index: how many series are around that series.</summary>
    public int Level { get; init; }

    /// <summary>Whether it was typed within brackets of its own.</summary>
    public bool IsBracketed { get; private init; }

    public static ExpressionNode OfNumber(double number, int position) => new(Operation.Number, position) { Number = number };

    public static ExpressionNode OfName(string name, int position) => new(Operation.Name, position) { Name = name };

    public ExpressionNode InBrackets() =>
        new(entry, position, operands) { Number = Number, Name = Name, Level = Level, IsBracketed = true };

    /// <summary>This node and all below it, each after its operands.</summary>
    public ExpressionNode[] InPostOrder() => Trees.InPostOrder(this, node => node.Operands);
}
