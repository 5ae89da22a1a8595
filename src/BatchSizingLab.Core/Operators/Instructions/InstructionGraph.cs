using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Operators;

/// <summary>Instructions as they are written out, in which an alias may stand for a value that comes later.</summary>
internal sealed class InstructionGraph
{
    private const int Unvisited = -1;
    private const int OnPath = -2;

    private readonly List<Instruction> _instructions = [];

    /// <summary>The origin of the instructions that are added by operator.</summary>
    public TextPlace? Place { get; set; }

    public int Count => _instructions.Count;

    public Instruction this[int position] => _instructions[position];

    public int Add(Instruction instruction)
    {
        _instructions.Add(instruction);
        return _instructions.Count - 1;
    }

    public int Add(Operation operation, params int[] operands) => Add(OperatorTable.Of(operation), operands);

    public int Add(Operator entry, params int[] operands) => Add(new Instruction(entry, operands) { Origin = Place });

    public int Number(double number) => Add(new Instruction(Operation.Number, [], number));

    /// <summary>What the outputs need, with no aliases and no value twice, each close before its first use.</summary>
    /// <exception cref="FormulaException">A value needs itself.</exception>
    public Routine Sort(int[] outputs)
    {
        var sorted = new CommonSubexpressions();
        int[] places = new int[Count];
        Array.Fill(places, Unvisited);
        foreach (int output in outputs)
        {
            if (places[output] == Unvisited) AddAfterItsOperands(output, sorted, places);
        }

        return new Routine(sorted.Instructions, Array.ConvertAll(outputs, output => places[output]));
    }

    /// <summary>Depth first, with a stack of its own: a sum over the items is too deep for recursion.</summary>
    private void AddAfterItsOperands(int root, CommonSubexpressions sorted, int[] places)
    {
        var path = new Stack<(int Position, int NextOperand)>();
        places[root] = OnPath;
        path.Push((root, 0));
        while (path.Count > 0)
        {
            (int position, int next) = path.Pop();
            Instruction instruction = _instructions[position];
            if (next == instruction.Operands.Length)
            {
                int[] operands = Array.ConvertAll(instruction.Operands, operand => places[operand]);
                places[position] = instruction.Operation == Operation.Alias ? operands[0] : sorted.Add(instruction with { Operands = operands });
                continue;
            }

            path.Push((position, next + 1));
            int wanted = instruction.Operands[next];
            if (places[wanted] == OnPath) throw Circle(path.Select(step => step.Position));
            if (places[wanted] != Unvisited) continue;

            places[wanted] = OnPath;
            path.Push((wanted, 0));
        }
    }

    /// <summary>Only an alias can close a circle, and only `previous` makes aliases.</summary>
    private FormulaException Circle(IEnumerable<int> path)
    {
        Instruction alias = path.Select(position => _instructions[position]).First(step => step.Operation == Operation.Alias);
        return alias.Origin!.Error(
            "this is defined in terms of itself: through `previous`, an item may use only the items before it");
    }
}
