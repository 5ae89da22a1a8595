using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Results.Gathering;

/// <summary>Gathers each solver's results by the value of each instance feature that varies: on which kind of instance it does well.</summary>
internal sealed class ParameterBreakdown
{
    private const int SampleSize = 5000;
    private const int MostLevels = 30;
    private const int Bands = 10;
    private const int MostParameters = 30;

    private readonly IReadOnlyList<SolverVariant> _solvers;
    private readonly Axis[] _axes;

    // Where the instance that is being added falls, on each axis that applies to it.
    private readonly List<LevelBuilder> _current = [];

    public ParameterBreakdown(Experiment experiment)
    {
        _solvers = experiment.Solvers;
        _axes = [.. AxesOf(experiment).Take(MostParameters)];
    }

    /// <summary>Call before adding an instance's runs.</summary>
    public void StartInstance(Instance instance, int unit, int original)
    {
        _current.Clear();
        InstanceKind kind = InstanceKind.Of(instance);
        foreach (Axis axis in _axes)
        {
            if (FiniteRank(axis.Feature, instance) is not { } rank) continue;

            ref LevelBuilder? level = ref axis.Levels[axis.LevelOf(rank)];
            level ??= new LevelBuilder(_solvers);
            level.Enter(rank, kind, unit, original);
            _current.Add(level);
        }
    }

    public void Add(int solver, RunResult run)
    {
        foreach (LevelBuilder level in _current) level.Add(solver, run);
    }

    public List<ParameterRow> Finish()
    {
        var rows = new List<ParameterRow>();
        foreach (Axis axis in _axes)
        {
            LevelBuilder[] levels = [.. axis.Levels.OfType<LevelBuilder>()];
            bool areComparable = InstanceKind.AreBalanced(axis.Feature, levels.Select(level => level.Kinds));
            foreach (LevelBuilder level in levels) rows.AddRange(level.Finish(axis.Feature, areComparable));
        }

        return rows;
    }

    /// <summary>An axis for each feature that takes several values in a sample of the instances.</summary>
    private static IEnumerable<Axis> AxesOf(Experiment experiment)
    {
        InstanceFeature[] features = [.. InstanceFeatures.Of(experiment).Where(feature => !feature.IsOfMaterial || feature.IsSwept)];
        List<double>[] samples = Array.ConvertAll(features, _ => new List<double>());
        foreach (Instance instance in experiment.Instances.Sample(SampleSize))
        {
            for (int i = 0; i < features.Length; i++)
                if (FiniteRank(features[i], instance) is { } rank) samples[i].Add(rank);
        }

        for (int i = 0; i < features.Length; i++)
        {
            double[] edges = EdgesOf(samples[i]);
            if (edges.Length > 1) yield return new Axis(features[i], edges);
        }
    }

    private static double? FiniteRank(InstanceFeature feature, Instance instance)
    {
        double? rank = feature.ValueOf(instance).Rank;
        return rank is { } known && double.IsFinite(known) ? known : null;
    }

    /// <summary>The upper end of each level: every value if there are few, else about equal tenths.</summary>
    private static double[] EdgesOf(List<double> sample)
    {
        sample.Sort();
        double[] values = [.. sample.Distinct()];
        if (values.Length <= MostLevels) return values;

        IEnumerable<double> tenths = Enumerable.Range(1, Bands).Select(band => sample[sample.Count * band / Bands - 1]);
        return [.. tenths.Distinct()];
    }

    private sealed class Axis(InstanceFeature feature, double[] edges)
    {
        public InstanceFeature Feature => feature;

        /// <summary>Null until an instance falls there.</summary>
        public LevelBuilder?[] Levels { get; } = new LevelBuilder?[edges.Length];

        /// <summary>The last level also takes what lies above the sample.</summary>
        public int LevelOf(double rank)
        {
            // Counting has no branch to mispredict, which a search of drawn values would at every step.
            int below = 0;
            foreach (double edge in edges) below += edge < rank ? 1 : 0;
            return Math.Min(below, edges.Length - 1);
        }
    }
}
