using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Expressions;

/// <summary>Gives each node its shape, from those of the variables and parameters. Operators work element by element.</summary>
/// <param name="inputs">The shape of each variable and parameter.</param>
/// <param name="items">The index that `sum(x)` and its kin go along.</param>
internal sealed class ShapeChecker(IReadOnlyDictionary<string, Shape> inputs, IndexSet items)
{
    private readonly Dictionary<string, Shape> _shapes = new(inputs);
    private readonly Shape _perItem = new(items);

    /// <summary>A name that is none of the model's is a constant, which only a rule can use.</summary>
    public Shape ShapeOf(string name) => _shapes.GetValueOrDefault(name, Shape.Scalar);

    /// <summary>The names must be in the order of their use. Each hides any earlier value of its name.</summary>
    public (string Name, CheckedText Text)[] Define(DefinitionSet definitions, string[] names)
    {
        // Only `previous` can use a definition that is yet to come, and it takes a value for each item.
        foreach (string name in names) _shapes[name] = _perItem;

        var defined = new List<(string, CheckedText)>();
        foreach (string name in names)
        {
            CheckedText text = Check(definitions[name]);
            _shapes[name] = text.Root.Shape;
            defined.Add((name, text));
        }

        return [.. defined];
    }

    /// <exception cref="FormulaException">It goes over the items, and there are none.</exception>
    public CheckedText Check(ParsedText text)
    {
        CheckedNode root = Trees.Fold<ExpressionNode, CheckedNode>(
            text.Root, node => node.Operands, (node, operands) => Check(text, node, operands));
        return new CheckedText(text.Text, root);
    }

    /// <exception cref="FormulaException">It is not one number.</exception>
    public CheckedText CheckObjective(ParsedText objective, bool isProfit)
    {
        CheckedText text = Check(objective);
        if (text.Root.Shape.IsScalar) return text;

        ExpressionNode source = text.Root.SourceOfShape();
        string word = isProfit ? "profit" : "cost";
        string culprit = source.Operator.Name ?? source.Name;
        string message = $"the {word} must be one number, but `{culprit}` has a value for each item; add up the terms with `sum(...)`";
        throw text.Error(message, source.Position);
    }

    private static FormulaException NoItems(ParsedText text, ExpressionNode node)
    {
        string series = node.Operation == Operation.Sum ? ", or write a series as `sum(j, from, to, x)`" : "";
        return text.Error($"`{node.Operator.Name}` goes over the items, and there are none; give `items`{series}", node.Position);
    }

    private CheckedNode Check(ParsedText text, ExpressionNode node, CheckedNode[] operands)
    {
        if (node.Operation == Operation.Name) return new CheckedNode(node, ShapeOf(node.Name), operands);

        Shape shape = operands.Aggregate(Shape.Scalar, (all, operand) => all.Union(operand.Shape));
        if (!node.Operator.IsAlongIndex) return new CheckedNode(node, shape, operands);
        if (items.Count == 0) throw NoItems(text, node);

        Shape result = node.Operator.ReducesBy is null ? shape.Union(_perItem) : shape.Without(items);
        return new CheckedNode(node, result, operands) { Along = items };
    }
}
