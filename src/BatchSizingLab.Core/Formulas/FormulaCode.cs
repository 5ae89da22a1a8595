using System.Linq.Expressions;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Formulas;

/// <summary>Instructions compiled to machine code for one vector width.</summary>
internal sealed unsafe class FormulaCode<T> where T : unmanaged, ILanes<T>
{
    // The JIT gives up optimising a very long method, and its stack frame could overflow.
    private const int InstructionsPerPiece = 64;

    private readonly Piece[] _pieces;

    /// <summary>The values at <paramref name="outputs"/> go to the first rows of the results; later rows carry values between pieces.</summary>
    public FormulaCode(List<Instruction> instructions, IReadOnlyList<int> outputs)
    {
        List<int> stored = [.. outputs];
        var rows = new Dictionary<int, int>();
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            foreach (int operand in instruction.Operands)
                if (operand / InstructionsPerPiece != position / InstructionsPerPiece && rows.TryAdd(operand, stored.Count)) stored.Add(operand);
        }

        ResultRows = stored.Count;
        ILookup<int, int> targets = stored.Index().ToLookup(entry => entry.Item, entry => entry.Index);
        _pieces = [.. instructions.Index().Chunk(InstructionsPerPiece).Select(piece => Compile(piece, rows, targets))];
    }

    private delegate void Piece(nint point, nint parameters, nint results, nint stride);

    public int ResultRows { get; }

    /// <summary>Computes one vector of lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Run(double* point, double* parameters, double* results, nint stride)
    {
        foreach (Piece piece in _pieces) piece((nint)point, (nint)parameters, (nint)results, stride);
    }

    private static Piece Compile((int Position, Instruction Instruction)[] piece, Dictionary<int, int> rows, ILookup<int, int> targets)
    {
        ParameterExpression point = Address(), parameters = Address(), results = Address(), stride = Address();
        var locals = new Dictionary<int, ParameterExpression>();
        var body = new List<Expression>();
        foreach ((int position, Instruction instruction) in piece)
        {
            Expression value = instruction.Operation switch
            {
                Operation.Number => Call(nameof(Arithmetic<>.Number), Expression.Constant(instruction.Number)),
                Operation.Variable => Load(point, instruction.Row),
                Operation.Parameter => Load(parameters, instruction.Row),
                _ => Call(instruction.Operation.ToString(), [.. instruction.Operands.Select(Operand)]),
            };
            body.Add(Expression.Assign(locals[position] = Expression.Variable(typeof(T)), value));
            body.AddRange(targets[position].Select(row => Call(nameof(Arithmetic<>.Store), results, stride, Expression.Constant(row), locals[position])));
        }

        return Expression.Lambda<Piece>(Expression.Block(typeof(void), locals.Values, body), point, parameters, results, stride).Compile();

        Expression Operand(int position) => locals.TryGetValue(position, out ParameterExpression? local) ? local : Load(results, rows[position]);
        Expression Load(Expression table, int row) => Call(nameof(Arithmetic<>.Load), table, stride, Expression.Constant(row));
    }

    private static ParameterExpression Address() => Expression.Parameter(typeof(nint));

    private static MethodCallExpression Call(string method, params Expression[] arguments) => Expression.Call(typeof(Arithmetic<T>), method, null, arguments);
}
