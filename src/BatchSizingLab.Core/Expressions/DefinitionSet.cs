namespace BatchSizingLab.Core.Expressions;

/// <summary>A formula's named sub-expressions, parsed, and the order in which they can be computed.</summary>
internal sealed class DefinitionSet
{
    private readonly Dictionary<string, (ParsedText Text, ExpressionNode[] PresentUses)> _definitions = [];

    public DefinitionSet(IEnumerable<KeyValuePair<string, string>> definitions)
    {
        foreach ((string name, string text) in definitions)
        {
            ParsedText parsed = FormulaParser.Parse(text);
            _definitions.Add(name, (parsed, parsed.PresentUses()));
        }
    }

    public ParsedText this[string name] => _definitions[name].Text;

    /// <summary>The definitions among the names, and those that they use, each after all that it uses outside `previous`.</summary>
    /// <exception cref="FormulaException">Definitions form a circle.</exception>
    public string[] InOrderOfUse(IEnumerable<string> names)
    {
        var order = new List<string>();

        // False while a definition is on the path.
        var isDone = new Dictionary<string, bool>();
        var waiting = new Queue<string>(names);
        while (waiting.TryDequeue(out string? name))
        {
            if (!_definitions.ContainsKey(name) || isDone.ContainsKey(name)) continue;

            int first = order.Count;
            AddAfterItsUses(name, order, isDone);
            foreach (string used in order[first..].SelectMany(added => this[added].Names)) waiting.Enqueue(used);
        }

        return [.. order];
    }

    /// <summary>The named definitions as `name=postfix`, whatever their order.</summary>
    public IEnumerable<string> CanonicalTexts(IEnumerable<string> names) =>
        names.Order(StringComparer.Ordinal).Select(name => $"{name}={this[name].Postfix}");

    /// <summary>Depth first, with a stack of its own: a chain of definitions may be too long for recursion.</summary>
    private void AddAfterItsUses(string root, List<string> order, Dictionary<string, bool> isDone)
    {
        var path = new Stack<(string Name, int NextUse)>();
        isDone[root] = false;
        path.Push((root, 0));
        while (path.Count > 0)
        {
            (string name, int nextUse) = path.Pop();
            (ParsedText text, ExpressionNode[] uses) = _definitions[name];
            if (nextUse == uses.Length)
            {
                isDone[name] = true;
                order.Add(name);
                continue;
            }

            path.Push((name, nextUse + 1));
            ExpressionNode use = uses[nextUse];
            if (!_definitions.ContainsKey(use.Name)) continue;

            bool isNew = isDone.TryAdd(use.Name, false);
            if (isNew) path.Push((use.Name, 0));
            else if (!isDone[use.Name]) throw text.Error($"`{use.Name}` is defined in terms of itself", use.Position);
        }
    }
}
