using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>Moves what depends on a series' index into that series' body. Everything else is computed once, outside it.</summary>
internal sealed class SeriesNesting
{
    private const int TermOperand = 2;

    private readonly IReadOnlyList<Instruction> _flat;

    // For each instruction, a bit for the level of each index that it depends on and does not itself sum over.
    private readonly int[] _openIndexes;

    private SeriesNesting(IReadOnlyList<Instruction> flat)
    {
        _flat = flat;
        _openIndexes = new int[flat.Count];
        foreach ((int position, Instruction instruction) in flat.Index())
        {
            int open = instruction.Operation == Operation.Index ? 1 << instruction.Row : 0;
            foreach (int operand in instruction.Operands) open |= _openIndexes[operand];
            _openIndexes[position] = instruction.Operation == Operation.Series ? open & ~(1 << instruction.Row) : open;
        }
    }

    public static Routine Nest(Routine flat)
    {
        if (!flat.Instructions.Any(instruction => instruction.Operation == Operation.Series)) return flat;

        var nesting = new SeriesNesting(flat.Instructions);
        var nested = new List<Instruction>();
        int[] places = new int[flat.Instructions.Count];
        foreach ((int position, Instruction instruction) in flat.Instructions.Index())
        {
            if (nesting._openIndexes[position] != 0) continue;

            Instruction whole = instruction.Operation == Operation.Series ? nesting.WithBody(instruction) : instruction;
            places[position] = nested.Count;
            nested.Add(whole with { Operands = Array.ConvertAll(whole.Operands, operand => places[operand]) });
        }

        return new Routine(nested, Array.ConvertAll(flat.Outputs, output => places[output]));
    }

    private Instruction WithBody(Instruction series)
    {
        var body = new List<Instruction>();
        var passedIn = new List<int>();
        var places = new Dictionary<int, int>();
        foreach (int position in NeededFor(series.Operands[TermOperand]))
        {
            Instruction instruction = _flat[position];
            places[position] = body.Count;
            if (instruction.Operation == Operation.Index && instruction.Row == series.Row)
            {
                body.Add(new Instruction(Operation.Variable, [], Row: 0));
            }
            else if (_openIndexes[position] != 0 || instruction.Operation == Operation.Number)
            {
                body.Add(instruction with { Operands = Array.ConvertAll(instruction.Operands, operand => places[operand]) });
            }
            else
            {
                passedIn.Add(position);
                body.Add(new Instruction(Operation.Variable, [], Row: passedIn.Count));
            }
        }

        Routine nested = Nest(new Routine(body, []));
        return series with { Operands = [.. series.Operands[..TermOperand], .. passedIn], Body = [.. nested.Instructions] };
    }

    /// <summary>In order, the term last: what depends on an index, and the values that this takes from outside.</summary>
    private SortedSet<int> NeededFor(int term)
    {
        SortedSet<int> needed = [term];
        var waiting = new Stack<int>(needed);
        while (waiting.TryPop(out int position))
        {
            if (_openIndexes[position] == 0) continue;
            foreach (int operand in _flat[position].Operands.Where(needed.Add)) waiting.Push(operand);
        }

        return needed;
    }
}
