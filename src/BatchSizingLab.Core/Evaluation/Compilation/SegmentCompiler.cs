using System.Linq.Expressions;
using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Evaluation;

/// <summary>Machine code for consecutive instructions. It takes the addresses of three tables, and the distance between rows.</summary>
internal delegate void CodeSegment(nint point, nint parameters, nint results, nint stride);

/// <summary>What the rows of a compiled formula's results hold.</summary>
/// <param name="Carried">For each instruction that a later segment uses, the row that carries its value.</param>
/// <param name="Targets">For each instruction, the rows that take its value.</param>
/// <param name="FirstForSeries">From this row on, each series in turn may use what it needs.</param>
internal sealed record ResultRows(Dictionary<int, int> Carried, ILookup<int, int> Targets, int FirstForSeries);

/// <summary>
/// Compiles one <see cref="CodeSegment"/>: each instruction becomes a call of <see cref="Arithmetic{T}"/>, kept in a local.
/// </summary>
internal sealed class SegmentCompiler<T>(IReadOnlyList<Instruction> instructions, ResultRows rows, bool isForOnePoint)
    where T : unmanaged, ILanes<T>
{
    private readonly ParameterExpression _point = Expression.Parameter(typeof(nint));
    private readonly ParameterExpression _parameters = Expression.Parameter(typeof(nint));
    private readonly ParameterExpression _results = Expression.Parameter(typeof(nint));
    private readonly ParameterExpression _stride = Expression.Parameter(typeof(nint));
    private readonly Dictionary<int, ParameterExpression> _locals = [];
    private readonly List<Expression> _body = [];

    public int RowsForSeries { get; private set; }

    public void Add(int position)
    {
        ParameterExpression local = Expression.Variable(typeof(T));
        Expression value = ValueOf(instructions[position]);
        _body.Add(Expression.Assign(local, value));
        _locals[position] = local;
        foreach (int row in rows.Targets[position]) Store(row, local);
    }

    public CodeSegment Compile()
    {
        BlockExpression block = Expression.Block(typeof(void), _locals.Values, _body);
        return Expression.Lambda<CodeSegment>(block, _point, _parameters, _results, _stride).Compile();
    }

    private static MethodCallExpression Call(string method, params Expression[] arguments) =>
        Expression.Call(typeof(Arithmetic<T>), method, null, arguments);

    private static MethodCallExpression Apply(Operator entry, Expression[] operands)
    {
        if (!entry.Value.IsLaneByLane) return Call(entry.Id, operands);

        // A constant of type long is written into the code, and one of type nint would be loaded from a box.
        Expression address =
            Expression.New(typeof(nint).GetConstructor([typeof(long)])!, Expression.Constant((long)entry.Value.Address));
        return Call(nameof(Arithmetic<>.LaneByLane), [address, .. operands]);
    }

    private MethodCallExpression ValueOf(Instruction instruction) => instruction.Operation switch
    {
        Operation.Number => Call(nameof(Arithmetic<>.Number), Expression.Constant(instruction.Number)),
        Operation.Variable => Load(_point, instruction.Row),
        Operation.Parameter => Load(_parameters, instruction.Row),
        Operation.Series => Sum(instruction),
        _ => Apply(instruction.Operator, [.. instruction.Operands.Select(Operand)]),
    };

    private MethodCallExpression Sum(Instruction series)
    {
        var code = new SeriesCode<T>(series, isForOnePoint);
        RowsForSeries = Math.Max(RowsForSeries, code.Rows);
        foreach ((int row, int operand) in series.Operands.Index()) Store(rows.FirstForSeries + row, Operand(operand));
        return Expression.Call(Expression.Constant(code), nameof(code.Sum), null, _results, _stride, Expression.Constant(rows.FirstForSeries));
    }

    private Expression Operand(int position)
    {
        if (_locals.TryGetValue(position, out ParameterExpression? local)) return local;
        return rows.Carried.TryGetValue(position, out int row) ? Load(_results, row) : ValueOf(instructions[position]);
    }

    private MethodCallExpression Load(Expression table, int row) => isForOnePoint
        ? Call(nameof(Arithmetic<>.LoadOne), table, Expression.Constant(row))
        : Call(nameof(Arithmetic<>.Load), table, _stride, Expression.Constant(row));

    private void Store(int row, Expression value) =>
        _body.Add(Call(nameof(Arithmetic<>.Store), _results, _stride, Expression.Constant(row), value));
}
