using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>
/// Which values of a flat formula move with some of its variables, such as the real ones, and which decisions are made on such
/// values.
/// </summary>
internal sealed class VariableDependence
{
    private readonly IReadOnlyList<Instruction> _instructions;
    private readonly bool[] _moves;

    public VariableDependence(IReadOnlyList<Instruction> instructions, Func<int, bool> isCountedRow)
    {
        _instructions = instructions;
        _moves = new bool[instructions.Count];
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            bool isVariable = instruction.Operation == Operation.Variable;
            _moves[position] = isVariable ? isCountedRow(instruction.Row) : ErrorBounds.CarriedFrom(instruction).Any(Moves);
        }
    }

    /// <summary>The positions of the comparisons, floors, ceils and ifs whose outcome such a variable can change.</summary>
    public IEnumerable<int> Decisions => Enumerable.Range(0, _moves.Length).Where(IsDecision);

    public bool Moves(int position) => _moves[position];

    public bool IsDecision(int position) => ErrorBounds.DecidedOn(_instructions[position]).Any(Moves);
}
