using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Solves a linear programme within reach of the point, again and again. A variable's reach grows while it keeps its direction,
/// and halves when it turns. That suits many variables that hardly interact, and optima at corners.
/// </summary>
internal sealed class SlpSolver(LocalProblem local, Incumbent incumbent, double[] start, double firstReach)
{
    private const double LeastMove = 1e-11;
    private const int MostFailures = 10;

    private readonly double[] _reach = Array.ConvertAll(local.ScalesAt(start), scale => firstReach * scale);
    private double[] _point = start;
    private double[] _lastMoves = new double[local.Reals.Length];
    private int _failures;

    /// <summary>It has come to rest, or cannot meet the conditions.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Goes on from where it stopped.</summary>
    public double[] Run(int steps)
    {
        for (int step = 1; step <= steps && !HasEnded; step++)
        {
            Step();
            if (HasEnded || step == steps || step % 8 == 0) incumbent.Try(_point);
        }

        return _point;
    }

    /// <summary>A variable that the conditions held short of its reach keeps room to follow the others.</summary>
    private static double NextReach(double reach, double move, double lastMove)
    {
        if (Math.Abs(move) < 0.99 * reach) return Math.Min(reach, Math.Max(0.8 * reach, 4 * Math.Abs(move)));
        return move * lastMove < 0 ? 0.5 * reach : 1.2 * reach;
    }

    private void Step()
    {
        Linearization here = local.Linearize(_point, _reach);
        Interval[] allowed = [.. local.Reals.Select((i, real) => Interval.PlusOrMinus(_reach[real]).HeldWithin(RoomOf(i)))];
        double[] limits = Array.ConvertAll(here.Excesses, excess => double.IsFinite(excess) ? -excess : 0);
        LinearSolution solution = LinearProgram.Solve(here.CostSlopes, here.Rows, limits, allowed);

        bool isStuck = solution.Contradiction is not null;
        double[] moves = solution.Point;
        for (int real = 0; real < moves.Length; real++)
        {
            bool isIdle = here.CostSlopes[real] == 0 && Array.TrueForAll(here.Rows, row => row[real] == 0);
            if (isIdle) moves[real] = 0;
            _reach[real] = isStuck ? 3 * _reach[real] : NextReach(_reach[real], moves[real], _lastMoves[real]);
        }

        bool hasMoved = moves.Zip(local.ScalesAt(_point), (move, scale) => Math.Abs(move) > LeastMove * scale).Contains(true);
        _point = local.Moved(_point, moves);
        _lastMoves = moves;
        if (isStuck) _failures++;
        HasEnded = isStuck ? _failures == MostFailures : !hasMoved;
    }

    private Interval RoomOf(int dimension) => new(local.Bounds[dimension].Low - _point[dimension], local.Bounds[dimension].High - _point[dimension]);
}
