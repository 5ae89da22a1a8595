using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Evaluation;

/// <summary>A compiled series. Each lane has its own limits, and the loop lasts as long as the longest.</summary>
internal sealed unsafe class SeriesCode<T> where T : unmanaged, ILanes<T>
{
    // Its rows are the series' operands, which the caller stores, and then the body's results.
    // The limits are read first, so the second's row can then hold the index, just before the body's other variables.
    private const int IndexRow = 1;

    private readonly FormulaCode<T> _body;
    private readonly int _operands;

    public SeriesCode(Instruction series, bool isForOnePoint)
    {
        _body = new FormulaCode<T>(new Routine(series.Body!, [series.Body!.Length - 1]), isForOnePoint);
        _operands = series.Operands.Length;
    }

    public int Rows => _operands + _body.ResultRows;

    [MethodImpl(AggressiveOptimization)]
    public T Sum(nint results, nint stride, int firstRow)
    {
        double* rows = (double*)results + firstRow * stride;
        double* index = rows + IndexRow * stride;
        double* term = rows + _operands * stride;
        T first = T.Load(rows);
        T terms = Arithmetic<T>.TermsBetween(first, T.Load(index));
        T sum = T.Select(T.Equal(terms, terms), T.Of(0), terms);
        for (T done = T.Of(0); T.Any(T.Less(done, terms)); done += T.Of(1))
        {
            T.Store(index, first + done);
            _body.Run(index, null, term, stride);
            sum = T.Select(T.Less(done, terms), sum + T.Load(term), sum);
        }

        return sum;
    }
}
