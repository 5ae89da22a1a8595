namespace BatchSizingLab.Core.Proofs;

/// <summary>Counts a proof's work in boxes, so that its limit is the same on every machine.</summary>
/// <param name="instructions">The size of the whole problem: bounding all of it once is one box.</param>
/// <param name="cancellation">Looked at with each count.</param>
internal sealed class WorkBudget(int instructions, CancellationToken cancellation)
{
    // A short formula with a long series would otherwise spend all its boxes at once.
    private const int LeastSeriesStepsInBox = 3000;

    public double Boxes { get; private set; }

    /// <summary>A box of one item counts as that item's share of the whole.</summary>
    public void AddBox(ProblemBlock part) => Add((double)(part.End - part.Start) / instructions);

    public void AddSeriesSteps(int steps) => Add((double)steps / Math.Max(LeastSeriesStepsInBox, 3 * instructions));

    private void Add(double boxes)
    {
        cancellation.ThrowIfCancellationRequested();
        Boxes += boxes;
    }
}
