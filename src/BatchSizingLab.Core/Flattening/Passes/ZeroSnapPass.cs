using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>
/// Makes a difference of real values 0 where it is only rounding, before anything can magnify it. A real variable can sit
/// exactly where `a - b*p >= 0` is forgiven, and a demand of −1e-13 times a vast holding cost would be a vast profit.
/// </summary>
internal sealed class ZeroSnapPass
{
    // In units of the rounding that a comparison forgives, so that it covers the few terms of such a constraint.
    private const double ErrorOfTerm = 10;

    private readonly IReadOnlyList<Instruction> _instructions;
    private readonly bool[] _varies;
    private readonly bool[] _isReal;

    // Whether a value is multiplied, divided or bent: itself, or as a term of a sum that is.
    private readonly bool[] _isMagnified;
    private readonly bool[] _isInMagnifiedSum;

    private ZeroSnapPass(IReadOnlyList<Instruction> instructions, bool[] isRealRow)
    {
        _instructions = instructions;
        _varies = new bool[instructions.Count];
        _isReal = new bool[instructions.Count];
        _isMagnified = new bool[instructions.Count];
        _isInMagnifiedSum = new bool[instructions.Count];
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            bool isVariable = instruction.Operation == Operation.Variable;
            _varies[position] = isVariable || instruction.Operands.Any(operand => _varies[operand]);
            _isReal[position] = isVariable ? isRealRow[instruction.Row] : instruction.Operands.Any(operand => _isReal[operand]);
        }

        for (int position = instructions.Count - 1; position >= 0; position--) MarkOperands(position);
    }

    /// <summary>Its series must not be nested yet.</summary>
    public static Routine Rewrite(Routine routine, bool[] isRealRow)
    {
        if (!isRealRow.Contains(true)) return routine;

        var pass = new ZeroSnapPass(routine.Instructions, isRealRow);
        return SnapToZero(routine, pass.NeedsSnap, ErrorOfDifference);

        static int ErrorOfDifference(InstructionGraph graph, int[] terms) =>
            graph.Add(Operation.Multiply, graph.Number(ErrorOfTerm), graph.Add(Operation.Abs, terms[0]));
    }

    /// <summary>Makes each chosen value 0 where it is within an error, which is made from its operands.</summary>
    public static Routine SnapToZero(Routine routine, Func<int, bool> isChosen, Func<InstructionGraph, int[], int> errorOf)
    {
        var graph = new InstructionGraph();
        int[] places = new int[routine.Instructions.Count];
        foreach ((int position, Instruction instruction) in routine.Instructions.Index())
        {
            int[] operands = Array.ConvertAll(instruction.Operands, operand => places[operand]);
            places[position] = graph.Add(instruction with { Operands = operands });
            if (!isChosen(position)) continue;

            int error = errorOf(graph, operands);
            places[position] = graph.Add(Operation.Snap, places[position], graph.Number(0), error);
        }

        return graph.Sort(Array.ConvertAll(routine.Outputs, output => places[output]));
    }

    /// <summary>Of the additions of a long sum, only the last is worth the time.</summary>
    private bool NeedsSnap(int position) => _isReal[position] && _instructions[position].Operation switch
    {
        Operation.Subtract => _isMagnified[position] || _isInMagnifiedSum[position],
        Operation.Add => _isMagnified[position],
        _ => false,
    };

    private void MarkOperands(int position)
    {
        Instruction instruction = _instructions[position];
        bool isScaling = instruction.Operation switch
        {
            Operation.Negate or Operation.If or Operation.Min or Operation.Max or Operation.Abs => true,
            Operation.Multiply => !instruction.Operands.All(operand => _varies[operand]),
            Operation.Divide => !_varies[instruction.Operands[1]],
            _ => false,
        };
        bool isSum = instruction.Operation is Operation.Add or Operation.Subtract or Operation.Series;

        // Decisions forgive in their own way.
        if (instruction.IsComparison || instruction.Operation is Operation.Floor or Operation.Ceil or Operation.Violation or Operation.Score) return;

        foreach (int operand in instruction.Operands)
        {
            _isMagnified[operand] |= !isSum && (!isScaling || _isMagnified[position]);
            _isInMagnifiedSum[operand] |= _isMagnified[position] || _isInMagnifiedSum[position];
        }
    }
}
