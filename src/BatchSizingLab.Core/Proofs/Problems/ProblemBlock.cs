using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>What a box gives a range to: a variable, or a decision, which is a comparison, a floor or a ceil.</summary>
/// <param name="Position">Its instruction.</param>
/// <param name="Row">A variable's place in a point; −1 for a decision.</param>
/// <param name="IsWhole">It takes only whole numbers.</param>
internal readonly record struct BoxDimension(int Position, int Row, bool IsWhole)
{
    public bool IsVariable => Row >= 0;

    /// <summary>Whether a range has two smaller halves. A real one from a double to the next has not.</summary>
    public bool CanHalve(Enclosure range) => IsWhole ? range.Width > 0 : range.High > Math.BitIncrement(range.Low);
}

/// <summary>Consecutive instructions that are bounded together: the whole problem, or those of one item.</summary>
/// <param name="Start">The first position.</param>
/// <param name="End">The position after the last.</param>
/// <param name="FirstDimension">Where its dimensions start among those of the whole.</param>
/// <param name="Dimensions">In the order of their positions.</param>
/// <param name="Inputs">The earlier instructions that it uses, numbers aside.</param>
internal sealed record ProblemBlock(int Start, int End, int FirstDimension, BoxDimension[] Dimensions, int[] Inputs);
