using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Tuning;

/// <summary>
/// Scores one entry's training runs as the results score any run. Where no optimum is proven, the reference is the best that
/// the proof or this entry's runs have found so far, so a run's gap may grow later.
/// </summary>
internal sealed class RunScorer(TrainingSet training, IEnumerable<InstanceResult> references, StatedTolerance tolerance)
{
    private readonly InstanceResult[] _references = [.. references];

    public int Instances => _references.Length;

    public void Note(TrainingRun run)
    {
        InstanceResult known = _references[run.Case.Instance];
        if (known.IsProven || run.Cost >= (known.Reference?.Cost ?? double.PositiveInfinity)) return;

        Solution best = Solution.Restore([], run.Cost, 0, 0, StopReason.Completed, null, null);
        _references[run.Case.Instance] = new InstanceResult(known.Instance, ReferenceMethod.BestKnown, best, tolerance);
    }

    public Loss LossOf(TrainingRun run)
    {
        if (run.Error is not null) return new Loss(LossKind.Failure, 0);

        InstanceResult result = _references[run.Case.Instance];
        if (result.Reference is null) return new Loss(LossKind.Unavoidable, 0);
        if (!double.IsFinite(run.Cost)) return new Loss(LossKind.Infeasible, 0);

        double? gap = run.Cost <= result.Reference.Cost ? 0 : result.GapOf(run.Cost);
        if (gap is { } percent && !result.IsReferenceZero) return new Loss(LossKind.Gap, percent);

        return new Loss(LossKind.MissOfZero, gap ?? run.Cost - result.Reference.Cost);
    }

    public TrainingScore ScoreOf(IEnumerable<TrainingRun> runs)
    {
        List<Loss[]> units = [.. runs.GroupBy(run => training.UnitOf[run.Case.Instance], LossOf).Select(unit => unit.ToArray())];
        return new TrainingScore(
            units.Sum(unit => unit.Length),
            ShareOf(LossKind.Failure, units),
            ShareOf(LossKind.Infeasible, units),
            MeanOf(LossKind.MissOfZero, units),
            MeanOf(LossKind.Gap, units));
    }

    private static double ShareOf(LossKind kind, List<Loss[]> units) =>
        Mean(units.Select(unit => (double?)unit.Count(loss => loss.Kind == kind) / unit.Length)) ?? 0;

    private static double? MeanOf(LossKind kind, List<Loss[]> units) =>
        Mean(units.Select(unit => Mean(unit.Select(loss => loss.Kind == kind ? loss.Size : (double?)null))));

    /// <summary>A running mean, which cannot overflow.</summary>
    private static double? Mean(IEnumerable<double?> values)
    {
        double mean = 0;
        int count = 0;
        foreach (double? value in values)
        {
            if (value is null) continue;

            count++;
            mean += (value.Value - mean) / count;
        }

        return count == 0 ? null : mean;
    }
}

/// <summary>From best to worst. Unavoidable is finding nothing feasible where no feasible point is known.</summary>
internal enum LossKind { Unavoidable, Gap, MissOfZero, Infeasible, Failure }

/// <summary>How bad a run was. The size is a gap in percent, or the cost above a reference of 0.</summary>
internal readonly record struct Loss(LossKind Kind, double Size) : IComparable<Loss>
{
    public int CompareTo(Loss other) => Kind == other.Kind ? Size.CompareTo(other.Size) : ((int)Kind).CompareTo((int)other.Kind);
}
