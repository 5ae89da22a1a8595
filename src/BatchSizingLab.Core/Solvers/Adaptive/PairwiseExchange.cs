using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Moves a point along a constraint that stops every variable alone. One variable goes past it, and another moves back
/// by as much as the violations show to be needed.
/// </summary>
internal sealed class PairwiseExchange(Search search)
{
    private const double FirstShare = 0.3;
    private const int PartnersEach = 2;
    private const int MostRoundsAtOneShare = 20;
    private const int MostRepairs = 4;

    // A real variable's first move back only shows the slope of the violation, and each next one aims just inside.
    // If that falls short, the constraint is curved, and what is left is small enough to overdo.
    private const double ProbeShare = 0.01;
    private const double FirstOvershoot = 1 + 1e-7;
    private const double LaterOvershoot = 1.02;

    /// <summary>For each variable, the direction in which its last step left the feasible region, or 0.</summary>
    public int[] Blocked { get; } = new int[search.Variables.Length];

    /// <summary>
    /// Exchanges in steps from 30% of each variable down to the least share. Moves the point, and gives its score.
    /// </summary>
    public double Run(double[] point, double score, double leastShare)
    {
        int[] blocked = [.. Enumerable.Range(0, point.Length).Where(i => Blocked[i] != 0)];
        if (blocked.Length < 2 || !Scores.IsFeasible(score)) return score;

        for (double share = FirstShare; share >= leastShare && search.CanEvaluate; share /= 3)
        {
            double before = double.PositiveInfinity;
            for (int round = 0; round < MostRoundsAtOneShare && score < before; round++)
            {
                before = score;
                score = Round(point, score, blocked, share);
            }

            if (blocked.All(i => !search.Variables[i].IsReal && share * Math.Abs(point[i]) <= 1)) break;
        }

        return score;
    }

    private double Round(double[] point, double score, int[] blocked, double share)
    {
        for (int turn = 0; turn < PartnersEach * blocked.Length; turn++)
        {
            int first = blocked[turn % blocked.Length];
            int second = blocked[(turn + search.Random.NextInteger(1, blocked.Length - 1)) % blocked.Length];
            (double firstWas, double secondWas) = (point[first], point[second]);
            double exchanged = Exchange(point, first, second, share);
            if (exchanged < score) score = exchanged;
            else (point[first], point[second]) = (firstWas, secondWas);
        }

        return score;
    }

    /// <summary>The second variable's move is found by the secant method on the violation.</summary>
    private double Exchange(double[] point, int first, int second, double share)
    {
        double score = ScoreAfter(point, first, point[first], Blocked[first] * StepOf(point, first, share));
        double start = point[second];
        (double last, double next) = (0, StepOf(point, second, ProbeShare * share));
        for (int repair = 0; repair < MostRepairs && !Scores.IsFeasible(score); repair++)
        {
            double before = BoundarySearch.ExcessOf(score);
            score = ScoreAfter(point, second, start, -Blocked[second] * next);
            double after = BoundarySearch.ExcessOf(score);
            if (!(after < before)) break;

            double overshoot = repair == 0 ? FirstOvershoot : LaterOvershoot;
            double needed = next + overshoot * (next - last) * after / (before - after);
            (last, next) = (next, search.Variables[second].IsReal ? needed : Math.Ceiling(needed));
        }

        return score;
    }

    private double StepOf(double[] point, int index, double share)
    {
        Variable variable = search.Variables[index];
        double step = share * PatternSearch.SizeOf(variable, point[index]);
        return variable.IsReal ? step : Math.Max(1, Math.Round(step));
    }

    private double ScoreAfter(double[] point, int index, double from, double step)
    {
        if (!search.CanEvaluate || !double.IsFinite(step)) return double.PositiveInfinity;

        point[index] = search.Variables[index].Clamp(from + step);
        return search.EvaluateUnchecked(point);
    }
}
