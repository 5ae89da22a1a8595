using BatchSizingLab.Core.Evaluation;

namespace BatchSizingLab.Core.Proofs;

/// <summary>Shows how far a move of a point's real variables takes a decision towards its threshold, or away from it.</summary>
internal sealed class Displacement
{
    private const double GoldenRatio = 1.618033988749895;

    private readonly double[] _here;
    private readonly double[] _forward;
    private readonly double[] _backward;

    /// <param name="problem">Whose instructions are computed.</param>
    /// <param name="point">Where the move starts.</param>
    /// <param name="share">About how far it goes, as a share of each variable's size.</param>
    public Displacement(ProofProblem problem, double[] point, double share)
    {
        // Steps in irrational ratios are along no threshold.
        double[] steps =
            [.. problem.Model.SharesOfSize(point, share).Select((step, row) => step * (0.5 + (row + 1) * GoldenRatio % 1))];
        double[] ValuesAfter(int sign) =>
            Interpreter.Values(problem.Instructions, [.. point.Zip(steps, (value, step) => value + sign * step)], []);

        (_here, _forward, _backward) = (ValuesAfter(0), ValuesAfter(1), ValuesAfter(-1));
    }

    /// <summary>The larger change, of the two directions, in the difference of two sides or in the one side of a floor.</summary>
    public double Of(int[] sides)
    {
        double DifferenceIn(double[] values) => values[sides[0]] - (sides.Length > 1 ? values[sides[1]] : 0);

        double here = DifferenceIn(_here);
        return double.MaxNumber(Math.Abs(DifferenceIn(_forward) - here), Math.Abs(DifferenceIn(_backward) - here));
    }
}
