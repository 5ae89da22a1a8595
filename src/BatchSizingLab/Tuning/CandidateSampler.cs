using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Tuning;

/// <summary>Draws candidates, and keeps them all. Points that come to the same settings are one candidate.</summary>
internal sealed class CandidateSampler(TunedEntry entry, RandomSource random)
{
    private const int PointsScreened = 4;
    private const double ShareOfParents = 0.15;
    private const double WidestStep = 0.25;
    private const double NarrowestStep = 0.08;

    // A coordinate stays this far from 0 and 1, which an open limit or the last option would not take.
    private const double Margin = 1e-9;

    // The feature of a setting that does not apply.
    private const double NotApplying = -1;

    private readonly SettingSpace _space = entry.Space;
    private readonly List<Candidate> _candidates = [];
    private readonly Dictionary<UInt128, Candidate> _byContent = [];

    public IReadOnlyList<Candidate> Candidates => _candidates;

    /// <summary>From the file's own distributions.</summary>
    public Candidate Random() => At(RandomPoint(), isRandom: true);

    /// <summary>The most promising of a few points near good candidates. Steps shrink as progress goes from 0 to 1.</summary>
    public Candidate Guided(Surrogate surrogate, double progress)
    {
        double step = WidestStep + progress * (NarrowestStep - WidestStep);
        int parents = (int)Math.Ceiling(ShareOfParents * surrogate.Ranked.Count);
        double[] best = [];
        double least = double.PositiveInfinity;
        for (int i = 0; i < PointsScreened; i++)
        {
            Candidate parent = surrogate.Ranked[random.NextInteger(0, parents - 1)];
            double[] point = Near(parent.Point, step);
            double predicted = surrogate.Predict(FeaturesOf(point));
            if (predicted < least) (best, least) = (point, predicted);
        }

        return At(best, isRandom: false);
    }

    /// <summary>Mirrored at the ends, so that they are drawn no more often than the rest.</summary>
    private static double Inside(double coordinate)
    {
        double mirrored = 1 - Math.Abs(1 - Math.Abs(coordinate));
        return Math.Clamp(mirrored, Margin, 1 - Margin);
    }

    private double[] RandomPoint() => [.. _space.Free.Select(_ => Inside(random.NextDouble()))];

    private double[] Near(double[] parent, double step)
    {
        double[] point = new double[parent.Length];
        for (int i = 0; i < point.Length; i++)
        {
            TunedSetting dimension = _space.Free[i];
            bool isRedrawn = !_space.Applies(dimension, parent) || (!dimension.IsOrdered && random.NextDouble() < step);
            if (isRedrawn) point[i] = Inside(random.NextDouble());
            else point[i] = dimension.IsOrdered ? Inside(parent[i] + step * Bell()) : parent[i];
        }

        return point;
    }

    /// <summary>Nearly normal, with mean 0 and variance 1.</summary>
    private double Bell() => 2 * (random.NextDouble() + random.NextDouble() + random.NextDouble()) - 3;

    private double[] FeaturesOf(double[] point)
    {
        double[] features = new double[point.Length];
        for (int i = 0; i < features.Length; i++)
        {
            TunedSetting dimension = _space.Free[i];
            if (!_space.Applies(dimension, point)) features[i] = NotApplying;
            else features[i] = dimension.IsOrdered ? point[i] : dimension.OptionAt(point[i]);
        }

        return features;
    }

    private Candidate At(double[] point, bool isRandom)
    {
        SolverVariant solver = entry.Candidate(_space.At(point), _candidates.Count + 1);
        if (_byContent.TryGetValue(solver.Content, out Candidate? known)) return known;

        var candidate = new Candidate(solver, point, FeaturesOf(point)) { IsRandom = isRandom, Objection = solver.ObjectionToSettings() };
        _byContent.Add(solver.Content, candidate);
        _candidates.Add(candidate);
        return candidate;
    }
}
