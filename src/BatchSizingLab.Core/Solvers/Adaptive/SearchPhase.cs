using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>A phase of annealing among the constraints, whose moves are cheap because no local search follows them.</summary>
internal abstract class SearchPhase(Search search)
{
    protected Search Search { get; } = search;

    /// <summary>Whether going on would be a waste.</summary>
    protected abstract bool IsOver { get; }

    /// <summary>Moves the point to the best that the phase visits in about so many evaluations, and gives its score.</summary>
    public double Run(double[] point, double score, long length)
    {
        Begin(point, score);
        double[] current = [.. point];
        double[] next = new double[point.Length];
        double best = score;
        long start = Search.Evaluations;

        // A move may evaluate nothing, so moves are limited too.
        for (long move = 0; move < length && Search.Evaluations - start < length && Search.CanEvaluate && !IsOver; move++)
        {
            double temperature = TemperatureAt(progress: (double)(Search.Evaluations - start) / length);
            double threshold = score - temperature * ScalarMath.Ln(1 - Search.Random.NextDouble());
            current.CopyTo(next, 0);
            double moved = Move(next, score, threshold);
            if (next.SequenceEqual(current)) continue;

            bool isAccepted = moved <= threshold;
            Observe(next, score, moved, isAccepted);
            if (!isAccepted) continue;

            (current, next, score) = (next, current, moved);
            if (score >= best) continue;

            best = score;
            current.CopyTo(point, 0);
        }

        return best;
    }

    protected abstract void Begin(double[] point, double score);

    protected abstract double TemperatureAt(double progress);

    /// <summary>Changes the point, and gives its score; any score if the point is as it was.</summary>
    protected abstract double Move(double[] point, double score, double threshold);

    protected abstract void Observe(double[] point, double from, double to, bool isAccepted);
}
