using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Evaluation;

/// <summary>Instructions compiled to machine code for one vector width.</summary>
internal sealed unsafe class FormulaCode<T> where T : unmanaged, ILanes<T>
{
    // The JIT gives up optimising a very long method, and its stack frame could overflow.
    private const int InstructionsPerSegment = 64;

    private readonly CodeSegment[] _segments;

    /// <summary>
    /// The outputs go to the first rows of the results. Later rows carry values between segments, and then serve the series.
    /// </summary>
    /// <param name="routine">With its series nested.</param>
    /// <param name="isForOnePoint">The stride will always be 1.</param>
    public FormulaCode(Routine routine, bool isForOnePoint)
    {
        // The instruction whose value each row of the results takes.
        List<int> sources = [.. routine.Outputs];
        var carriedRows = new Dictionary<int, int>();
        foreach (int carried in UsedByLaterSegments(routine.Instructions).Distinct())
        {
            carriedRows[carried] = sources.Count;
            sources.Add(carried);
        }

        ILookup<int, int> targetRows = Enumerable.Range(0, sources.Count).ToLookup(row => sources[row]);
        var rows = new ResultRows(carriedRows, targetRows, FirstForSeries: sources.Count);
        var segments = new List<CodeSegment>();
        ResultRows = sources.Count;
        foreach (int[] positions in Enumerable.Range(0, routine.Instructions.Count).Chunk(InstructionsPerSegment))
        {
            var compiler = new SegmentCompiler<T>(routine.Instructions, rows, isForOnePoint);
            foreach (int position in positions) compiler.Add(position);
            segments.Add(compiler.Compile());
            ResultRows = Math.Max(ResultRows, sources.Count + compiler.RowsForSeries);
        }

        _segments = [.. segments];
    }

    public int ResultRows { get; }

    /// <summary>Computes one vector of lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Run(double* point, double* parameters, double* results, nint stride)
    {
        foreach (CodeSegment segment in _segments) segment((nint)point, (nint)parameters, (nint)results, stride);
    }

    /// <summary>A number, a variable or a parameter is not carried: each segment loads it.</summary>
    private static IEnumerable<int> UsedByLaterSegments(IReadOnlyList<Instruction> instructions)
    {
        foreach ((int position, Instruction instruction) in instructions.Index())
        {
            foreach (int operand in instruction.Operands.Where(operand => instructions[operand].Operands.Length > 0))
            {
                if (operand / InstructionsPerSegment != position / InstructionsPerSegment) yield return operand;
            }
        }
    }
}
