namespace BatchSizingLab.Core.Formulas;

/// <summary>Joins parsed formulas into one straight list of instructions, in which each definition is computed once.</summary>
internal sealed class FormulaLinker
{
    private readonly Dictionary<string, int> _values = [];
    private readonly Dictionary<string, (Operation Kind, int Row)> _inputs = [];

    public FormulaLinker(IEnumerable<string> variables, IEnumerable<string> parameters)
    {
        foreach ((int row, string name) in variables.Index()) _inputs[name] = (Operation.Variable, row);
        foreach ((int row, string name) in parameters.Index()) _inputs[name] = (Operation.Parameter, row);
    }

    public List<Instruction> Instructions { get; } = [];

    /// <summary>Call in an order in which each definition follows those that it uses.</summary>
    public void Define(string name, Term[] terms) => _values[name] = Link(terms);

    public int ValueOf(string name) =>
        _values.TryGetValue(name, out int value) ? value : _values[name] = Add(new(_inputs[name].Kind, [], Row: _inputs[name].Row));

    public int LinkScore(Term[] cost, IEnumerable<Term[]> constraints)
    {
        int breaches = Add(new(Operation.Number, []));
        foreach (Term[] constraint in constraints)
        {
            int holds = Link(constraint);
            breaches = Add(new(Operation.Add, [breaches, Add(new(Operation.Breach, [holds, .. Instructions[holds].Operands]))]));
        }

        return Add(new(Operation.Score, [Link(cost), breaches]));
    }

    private int Link(Term[] terms)
    {
        var stack = new Stack<int>();
        foreach (Term term in terms)
        {
            int[] operands = new int[term.Operands];
            for (int i = operands.Length - 1; i >= 0; i--) operands[i] = stack.Pop();
            bool isSquare = term.Operation == Operation.Power && Instructions[operands[1]] is { Operation: Operation.Number, Number: 2 };
            stack.Push(term.Operation == Operation.Name ? ValueOf(term.Name)
                : isSquare ? Add(new(Operation.Multiply, [operands[0], operands[0]]))
                : Add(new(term.Operation, operands, term.Number)));
        }

        return stack.Pop();
    }

    private int Add(Instruction instruction)
    {
        Instructions.Add(instruction);
        return Instructions.Count - 1;
    }
}
