using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Core.Operators;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Flattening;

/// <summary>Writes checked trees out as one graph of single numbers, with an instruction for each element of each node.</summary>
internal sealed class Flattener
{
    /// <summary>Of a model with items. Without them, the limit on a formula's length is enough.</summary>
    public const int MaxInstructions = 300_000;

    private readonly InstructionGraph _graph = new();
    private readonly Lowering _lowering;
    private readonly int _items;
    private readonly Dictionary<string, IndexedValue> _values = [];

    // Definitions that are yet to be written out, which only `previous` can use, and the aliases that wait for them.
    private readonly HashSet<string> _coming = [];
    private readonly List<(string Name, IndexedValue Aliases)> _waiting = [];

    public Flattener(FormulaLayout layout)
    {
        _lowering = new Lowering(_graph, layout.Formula.Edition);
        _items = layout.Items.Count;
        Checker = new ShapeChecker(layout.InputShapes, layout.Items);
        AddInputs(Operation.Variable, layout.Formula.Variables);
        AddInputs(Operation.Parameter, layout.Formula.Parameters);
    }

    /// <summary>It knows the inputs, and whatever has been defined.</summary>
    public ShapeChecker Checker { get; }

    /// <inheritdoc cref="Lowering.HasCorrection"/>
    public bool HasCorrection => _lowering.HasCorrection;

    /// <summary>A variable, a parameter, or a definition that has been written out.</summary>
    public IndexedValue ValueOf(string name) => _values[name];

    /// <inheritdoc cref="ShapeChecker.Define"/>
    public void Define(DefinitionSet definitions, string[] names)
    {
        _coming.UnionWith(names);
        foreach ((string name, CheckedText text) in Checker.Define(definitions, names))
        {
            _values[name] = Flatten(text);
            _coming.Remove(name);
        }

        foreach ((string name, IndexedValue aliases) in _waiting)
        {
            foreach ((int element, int alias) in aliases.Positions.Index())
                _graph[alias].Operands[0] = _values[name].At(aliases.Shape, element);
        }

        _waiting.Clear();
    }

    public IndexedValue Flatten(ParsedText text) => Flatten(Checker.Check(text));

    public IndexedValue Flatten(CheckedText text) => Trees.Fold<CheckedNode, IndexedValue>(text.Root, node => node.Operands, (node, operands) =>
    {
        _graph.Place = new TextPlace(text.Text, node.Syntax.Position);
        IndexedValue value = node.Along is { } index ? AlongIndex(node, index, operands) : ElementByElement(node, operands);
        _graph.Place = null;
        return _items > 0 && _graph.Count > MaxInstructions ? throw TooLarge(text, node) : value;
    });

    /// <summary>The cost where every condition holds; elsewhere a score made from the sum of their violations.</summary>
    public int Score(int cost, IEnumerable<int> conditions)
    {
        int violations = _graph.Number(0);
        foreach (int condition in conditions) violations = _graph.Add(Operation.Add, violations, _lowering.Violation(condition));
        return _graph.Add(Operation.Score, cost, violations);
    }

    public int Negated(int value) => _graph.Add(Operation.Negate, value);

    /// <inheritdoc cref="InstructionGraph.Sort"/>
    public Routine RoutineOf(int[] outputs) => _graph.Sort(outputs);

    private void AddInputs(Operation kind, IEnumerable<string> names)
    {
        int row = 0;
        foreach (string name in names)
            _values[name] = IndexedValue.Of(Checker.ShapeOf(name), _ => _graph.Add(new Instruction(kind, [], Row: row++)));
    }

    private IndexedValue ElementByElement(CheckedNode node, IndexedValue[] operands)
    {
        ExpressionNode syntax = node.Syntax;
        if (syntax.Operation == Operation.Name) return Use(node);

        return IndexedValue.Of(node.Shape, element =>
        {
            int[] parts = new int[operands.Length];
            for (int i = 0; i < parts.Length; i++) parts[i] = operands[i].At(node.Shape, element);
            return syntax.Operation switch
            {
                Operation.Number => _graph.Number(syntax.Number),
                Operation.Index => _graph.Add(new Instruction(Operation.Index, [], Row: syntax.Level)),
                Operation.Series => Series(parts, syntax.Level),
                _ => _lowering.Add(syntax.Operator, parts),
            };
        });
    }

    private IndexedValue Use(CheckedNode use)
    {
        string name = use.Syntax.Name;
        if (_coming.Contains(name))
        {
            var aliases = IndexedValue.Of(use.Shape, _ => _graph.Add(Operation.Alias, 0));
            _waiting.Add((name, aliases));
            return aliases;
        }

        // Only a rule can use a constant that is not among the model's parameters.
        if (_values.TryGetValue(name, out IndexedValue? value)) return value;
        return new IndexedValue(Shape.Scalar, [_graph.Number(Functions.ConstantNamed(name)!.Value)]);
    }

    private int Series(int[] parts, int level)
    {
        int first = _graph.Add(Operation.Ceil, parts[0]);
        int last = _graph.Add(Operation.Floor, parts[1]);
        return _graph.Add(new Instruction(Operation.Series, [first, last, parts[2]], Row: level) { Origin = _graph.Place });
    }

    private IndexedValue AlongIndex(CheckedNode node, IndexSet index, IndexedValue[] operands)
    {
        Shape shape = node.Shape;
        return node.Syntax.Operator switch
        {
            { ReducesBy: { } join } => Reduce(join, operands[0], index, shape),
            { Operation: Operation.RunningSum } => Accumulate(Operation.Add, operands[0], index, shape),
            { Operation: Operation.Position } =>
                IndexedValue.Of(shape, element => _graph.Number(shape.CoordinateOf(element, index) + 1)),
            _ => IndexedValue.Of(shape, Previous),
        };

        int Previous(int element) =>
            shape.CoordinateOf(element, index) == 0 ? operands[1].At(shape, element) : operands[0].At(shape, element - shape.StrideOf(index));
    }

    private IndexedValue Reduce(Operation join, IndexedValue value, IndexSet index, Shape reduced)
    {
        // With the index last, each result is the last of a run of its length.
        int[] running = Accumulate(join, value, index, reduced.Union(new Shape(index))).Positions;
        return IndexedValue.Of(reduced, element => running[(element + 1) * index.Count - 1]);
    }

    /// <summary>The result so far, at each element along the index.</summary>
    private IndexedValue Accumulate(Operation join, IndexedValue value, IndexSet index, Shape shape)
    {
        int[] results = new int[shape.Count];
        int stride = shape.StrideOf(index);
        for (int element = 0; element < results.Length; element++)
        {
            int next = value.At(shape, element);
            results[element] = shape.CoordinateOf(element, index) == 0 ? next : _graph.Add(join, results[element - stride], next);
        }

        return new IndexedValue(shape, results);
    }

    private FormulaException TooLarge(CheckedText text, CheckedNode node) => text.Error(
        $"written out for {_items} items, the model has more than the limit of 300,000 operations; use fewer items or shorter formulas",
        node.Syntax.Position);
}
