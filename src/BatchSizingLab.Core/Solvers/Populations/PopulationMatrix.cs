using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Some numbers for each member of a population, laid out for vectors of any width. Members are in blocks of eight,
/// and a block has a row for each number. So a member's numbers are <see cref="Stride"/> apart.
/// </summary>
internal sealed unsafe class PopulationMatrix(int members, int rows) : IDisposable
{
    /// <summary>The members in a block: the lanes of the widest vector.</summary>
    public const int Stride = 8;

    private readonly nint _cellsInBlock = (nint)rows * Stride;
    private readonly LaneMatrix _cells = new(checked(rows * (WholeBlocks(members) / Stride)), Stride);

    /// <summary>A member's first number. Those of the next members in its block follow it.</summary>
    public double* this[int member]
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            nint block = (nint)((uint)member / Stride);
            nint lane = member & (Stride - 1);
            return _cells[0] + (block * _cellsInBlock + lane);
        }
    }

    /// <summary>The members, and the spare lanes of the last block.</summary>
    public static int WholeBlocks(int members) => (members + Stride - 1) / Stride * Stride;

    public void Read(int member, Span<double> values)
    {
        double* cells = this[member];
        for (int row = 0; row < values.Length; row++) values[row] = cells[row * Stride];
    }

    public void Write(int member, ReadOnlySpan<double> values)
    {
        double* cells = this[member];
        for (int row = 0; row < values.Length; row++) cells[row * Stride] = values[row];
    }

    [MethodImpl(AggressiveOptimization)]
    public void Copy(int member, PopulationMatrix from, int original)
    {
        double* target = this[member];
        double* source = from[original];
        for (nint at = 0, end = _cellsInBlock; at < end; at += Stride) target[at] = source[at];
    }

    public void Dispose() => _cells.Dispose();
}
