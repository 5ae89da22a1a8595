using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Flattening;

/// <summary>Which values of a flat formula move with a real variable, and which decisions are made on such values.</summary>
internal sealed class RealDependence
{
    private readonly IReadOnlyList<Instruction> _instructions;
    private readonly bool[] _moves;

    public RealDependence(IReadOnlyList<Instruction> instructions, Func<int, bool> isRealRow)
    {
        _instructions = instructions;
        _moves = new bool[instructions.Count];
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            bool isVariable = instruction.Operation == Operation.Variable;
            _moves[position] = isVariable ? isRealRow(instruction.Row) : ErrorBounds.CarriedFrom(instruction).Any(Moves);
        }
    }

    /// <summary>The positions of the comparisons, floors, ceils and ifs whose outcome a real variable can change.</summary>
    public IEnumerable<int> Decisions => Enumerable.Range(0, _moves.Length).Where(IsDecision);

    public bool Moves(int position) => _moves[position];

    public bool IsDecision(int position) => ErrorBounds.DecidedOn(_instructions[position]).Any(Moves);
}
