namespace BatchSizingLab.Core.Formulas;

/// <summary>Joins parsed formulas into one graph of single numbers, with whatever is per item written out for each.</summary>
internal sealed class FormulaLinker
{
    /// <summary>Of a model with items. Without them, the limit on a formula's length is enough.</summary>
    public const int MaxInstructions = 300_000;

    private readonly InstructionGraph _graph = new();
    private readonly Lowering _lowering;
    private readonly int _items;
    private readonly Dictionary<string, IndexedValue> _values = [];

    // Definitions that are yet to be linked, which only `previous` can use, and the aliases that wait for them.
    private readonly HashSet<string> _coming = [];
    private readonly List<(string Name, int[] Aliases)> _waiting = [];

    public FormulaLinker(FormulaLayout layout)
    {
        _lowering = new Lowering(_graph);
        _items = layout.Items;
        AddInputs(Operation.Variable, layout.Formula.Variables, layout.PerItemInputs);
        AddInputs(Operation.Parameter, layout.Formula.Parameters, layout.PerItemInputs);
    }

    /// <summary>A variable, a parameter, or a definition that has been linked.</summary>
    public IndexedValue ValueOf(string name) => _values[name];

    /// <summary>The names must be in the order of their use. Each hides any earlier value of its name.</summary>
    public void Define(DefinitionSet definitions, string[] names)
    {
        _coming.UnionWith(names);
        foreach (string name in names)
        {
            _values[name] = Link(definitions[name]);
            _coming.Remove(name);
        }

        foreach ((string name, int[] aliases) in _waiting)
        {
            for (int item = 0; item < aliases.Length; item++) _graph[aliases[item]].Operands[0] = _values[name][item];
        }

        _waiting.Clear();
    }

    public IndexedValue Link(ParsedText text)
    {
        var stack = new Stack<IndexedValue>();
        foreach (Term term in text.Terms)
        {
            var operands = new IndexedValue[term.Operands];
            for (int i = operands.Length - 1; i >= 0; i--) operands[i] = stack.Pop();
            stack.Push(Link(text, term, operands));
            if (_items > 0 && _graph.Count > MaxInstructions) throw TooLarge(text, term);
        }

        return stack.Pop();
    }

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

    private void AddInputs(Operation kind, IEnumerable<string> names, IReadOnlySet<string> perItem)
    {
        int row = 0;
        foreach (string name in names)
        {
            bool isPerItem = perItem.Contains(name);
            int[] positions = new int[isPerItem ? _items : 1];
            for (int i = 0; i < positions.Length; i++) positions[i] = _graph.Add(new Instruction(kind, [], Row: row + i));
            _values[name] = new IndexedValue(positions, isPerItem ? new Term(Operation.Name, 0, Name: name) : null);
            row += positions.Length;
        }
    }

    private IndexedValue Link(ParsedText text, Term term, IndexedValue[] operands)
    {
        if (term.IsOverItems && _items == 0) throw NoItems(text, term);

        return term.Operation switch
        {
            Operation.Number => IndexedValue.One(_graph.Number(term.Number)),
            Operation.Index => IndexedValue.One(_graph.Add(new Instruction(Operation.Index, [], Row: (int)term.Number))),
            Operation.Name => Use(text, term),
            Operation.Sum => IndexedValue.One(Accumulate(Operation.Add, operands[0])[^1]),
            Operation.Product => IndexedValue.One(Accumulate(Operation.Multiply, operands[0])[^1]),
            Operation.Largest => IndexedValue.One(Accumulate(Operation.Max, operands[0])[^1]),
            Operation.Smallest => IndexedValue.One(Accumulate(Operation.Min, operands[0])[^1]),
            Operation.RunningSum => new IndexedValue(Accumulate(Operation.Add, operands[0]), term),
            Operation.Position => ForEachItem(term, item => _graph.Number(item + 1)),
            Operation.Previous => ForEachItem(term, item => item == 0 ? operands[1][0] : operands[0][item - 1]),
            Operation.Series => ItemByItem(operands, parts => Series(text, term, parts)),
            _ => ItemByItem(operands, parts => _lowering.Add(term.Operation, parts)),
        };
    }

    private IndexedValue Use(ParsedText text, Term name)
    {
        if (!_coming.Contains(name.Name))
        {
            // Only a rule can use a constant that is not among the model's parameters.
            if (!_values.TryGetValue(name.Name, out IndexedValue value)) return IndexedValue.One(_graph.Number(Functions.ConstantNamed(name.Name)!.Value));
            return value.IsPerItem ? value with { Cause = name } : value;
        }

        IndexedValue aliases = ForEachItem(name, _ => _graph.Add(new Instruction(Operation.Alias, [0]) { Origin = (text, name.Position) }));
        _waiting.Add((name.Name, aliases.Positions));
        return aliases;
    }

    private int Series(ParsedText text, Term term, int[] parts)
    {
        int first = _graph.Add(Operation.Ceil, parts[0]);
        int last = _graph.Add(Operation.Floor, parts[1]);
        return _graph.Add(new Instruction(Operation.Series, [first, last, parts[2]], Row: (int)term.Number) { Origin = (text, term.Position) });
    }

    /// <summary>The result after each item.</summary>
    private int[] Accumulate(Operation operation, IndexedValue value)
    {
        int[] results = new int[_items];
        results[0] = value[0];
        for (int item = 1; item < _items; item++) results[item] = _graph.Add(operation, results[item - 1], value[item]);
        return results;
    }

    private IndexedValue ItemByItem(IndexedValue[] operands, Func<int[], int> link)
    {
        Term? cause = operands.Select(operand => operand.Cause).FirstOrDefault(cause => cause is not null);
        return cause is null ? IndexedValue.One(LinkItem(0)) : ForEachItem(cause.Value, LinkItem);

        int LinkItem(int item) => link(Array.ConvertAll(operands, operand => operand[item]));
    }

    private IndexedValue ForEachItem(Term cause, Func<int, int> link) => new([.. Enumerable.Range(0, _items).Select(link)], cause);

    private static FormulaException NoItems(ParsedText text, Term term)
    {
        string series = term.Operation == Operation.Sum ? ", or write a series as `sum(j, from, to, x)`" : "";
        return text.Error($"`{Functions.NameOf(term.Operation)}` goes over the items, and there are none; give `items`{series}", term.Position);
    }

    private FormulaException TooLarge(ParsedText text, Term term) => text.Error(
        $"written out for {_items} items, the model has more than the limit of 300,000 operations; use fewer items or shorter formulas",
        term.Position);
}
