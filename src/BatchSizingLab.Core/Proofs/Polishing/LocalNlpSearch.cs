using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Moves a point's real variables to a local optimum, with its integers and decisions as they are.
/// It proves nothing: it only finds good points early, and the last digits of the best.
/// </summary>
internal sealed class LocalNlpSearch(ProofProblem problem, Incumbent incumbent, WorkBudget work)
{
    // Newton's steps follow curved valleys, but their time grows with the cube of the variables.
    private const int MostVariablesForNewton = 40;
    private const int LinearStepsBeforeNewton = 12;
    private const int LinearStepsAlone = 150;

    private readonly LocalProblem _local = new(problem, work);

    /// <summary>Gives the last point. A decision that <paramref name="known"/> has fixed keeps that value, wherever the start is.</summary>
    public double[] Run(double[] start, Enclosure[]? known)
    {
        double[] point = [.. start.Select((value, i) => problem.Whole.Dimensions[i].IsWhole ? Math.Round(value) + 0.0 : value)];
        _local.FixDecisionsAt(point, known);

        var linear = new SlpSolver(_local, incumbent, point);
        if (_local.Reals.Length > MostVariablesForNewton) return linear.Run(LinearStepsAlone);

        double[] near = linear.Run(LinearStepsBeforeNewton);
        if (linear.HasEnded) return near;
        return new SqpSolver(_local, incumbent, near).Run() ?? linear.Run(LinearStepsAlone);
    }
}
