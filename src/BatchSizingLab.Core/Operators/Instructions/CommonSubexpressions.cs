namespace BatchSizingLab.Core.Operators;

/// <summary>A growing list of instructions in which no value is computed twice.</summary>
internal sealed class CommonSubexpressions
{
    private readonly List<Instruction> _instructions = [];
    private readonly Dictionary<Instruction, int> _positions = new(new SameValue());

    public IReadOnlyList<Instruction> Instructions => _instructions;

    /// <summary>Gives its position, or that of its earlier twin.</summary>
    public int Add(Instruction instruction)
    {
        if (!_positions.TryAdd(instruction, _instructions.Count)) return _positions[instruction];

        _instructions.Add(instruction);
        return _instructions.Count - 1;
    }

    /// <summary>Numbers go by their bits, since 0 and −0 divide differently.</summary>
    private sealed class SameValue : IEqualityComparer<Instruction>
    {
        public bool Equals(Instruction? a, Instruction? b) =>
            a!.Operator == b!.Operator
            && a.Row == b.Row
            && a.Body == b.Body
            && BitConverter.DoubleToInt64Bits(a.Number) == BitConverter.DoubleToInt64Bits(b.Number)
            && a.Operands.AsSpan().SequenceEqual(b.Operands);

        public int GetHashCode(Instruction instruction)
        {
            int hash = HashCode.Combine(instruction.Operator, instruction.Row, instruction.Number);
            foreach (int operand in instruction.Operands) hash = HashCode.Combine(hash, operand);
            return hash;
        }
    }
}
