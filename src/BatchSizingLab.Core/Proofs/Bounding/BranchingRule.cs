using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>Chooses where to cut a box, by what keeps its bound from the true least cost.</summary>
internal sealed class BranchingRule(ProofProblem problem, Tape tape)
{
    // A relaxed value this near a whole number counts as whole.
    private const double LeastFraction = 1e-6;

    private readonly Underestimation _estimator = new(tape);
    private readonly double[] _atLowest = new double[problem.Instructions.Length];

    public BranchingScores Scores { get; } = new(problem, tape);

    /// <summary>The dimension with the highest score, and the sum of all the scores. They must have been traced.</summary>
    public (BranchingPoint? Split, double Loss) HighestScoring(ProblemBlock part)
    {
        double total = 0;
        double most = 0;
        int? chosen = null;
        for (int i = 0; i < part.Dimensions.Length; i++)
        {
            double score = Scores[part.Dimensions[i].Position];
            if (score == 0 || !Scores.CanSplit(part.Dimensions[i])) continue;

            total += score;
            if (score > most) (chosen, most) = (i, score);
        }

        return (chosen is null ? null : Halving(part, chosen.Value), total);
    }

    /// <summary>The integer variable that the relaxed problem leaves furthest from whole.</summary>
    public static BranchingPoint? MostFractional(ProblemBlock part, double[] lowest)
    {
        BranchingPoint? chosen = null;
        double most = LeastFraction;
        for (int i = 0; i < part.Dimensions.Length; i++)
        {
            BoxDimension dimension = part.Dimensions[i];
            double fraction = Math.Abs(lowest[i] - Math.Round(lowest[i]));
            if (!dimension.IsVariable || !dimension.IsWhole || fraction <= most) continue;

            chosen = new BranchingPoint(i, Math.Floor(lowest[i]));
            most = fraction;
        }

        return chosen;
    }

    /// <summary>The integer on which the points of a mix differ most. A mix is no point, so that is what a bound gains by.</summary>
    public static BranchingPoint? Between(ProblemBlock part, List<double[]> mixed)
    {
        if (mixed.Count < 2) return null;

        BranchingPoint? chosen = null;
        double widest = 0;
        for (int i = 0; i < part.Dimensions.Length; i++)
        {
            if (part.Dimensions[i] is not { IsVariable: true, IsWhole: true }) continue;

            var values = new Interval(mixed.Min(point => Math.Round(point[i])), mixed.Max(point => Math.Round(point[i])));
            double difference = values.Width / values.Size;
            if (difference > widest) (chosen, widest) = (new BranchingPoint(i, Math.Floor(values.Middle)), difference);
        }

        return chosen;
    }

    /// <summary>What loosens the condition that is most broken at a point. It traces the scores anew.</summary>
    public BranchingPoint? ForBrokenCondition(ProblemBlock part, double[] point, IEnumerable<LinearCondition> conditions)
    {
        if (!conditions.Any()) return null;

        tape.Values.AsSpan(0, Math.Min(part.Start, problem.SharedEnd)).CopyTo(_atLowest);
        _estimator.Evaluate(part, point, _atLowest);
        LinearCondition worst = conditions.MaxBy(RelativeExcess);
        if (!(RelativeExcess(worst) > 1e-12)) return null;

        Scores.TraceCondition(part, worst);
        return HighestScoring(part).Split;
    }

    /// <summary>The variable that is widest against its first range, or else a decision. Null if nothing can be cut.</summary>
    public BranchingPoint? Widest(Box first)
    {
        ProblemBlock whole = problem.Whole;
        double ShareLeft(int i) => whole.Dimensions[i].IsVariable
            ? tape.Ranges[whole.Dimensions[i].Position].Width / first.Ranges[i].Width
            : -1;

        int[] open = [.. Enumerable.Range(0, whole.Dimensions.Length).Where(i => Scores.CanSplit(whole.Dimensions[i]))];
        return open.Length == 0 ? null : Halving(whole, open.MaxBy(ShareLeft));
    }

    /// <summary>The causes take turns, so that none can go unmended for ever.</summary>
    public static BranchingPoint? InTurn(int depth, params ReadOnlySpan<BranchingPoint?> causes)
    {
        var found = new List<BranchingPoint>();
        foreach (BranchingPoint? cause in causes)
        {
            if (cause is { } split) found.Add(split);
        }

        return found.Count == 0 ? null : found[depth % found.Count];
    }

    private double RelativeExcess(LinearCondition condition) => condition.ExcessAt(_atLowest) / condition.SizeIn(tape.Ranges);

    private BranchingPoint Halving(ProblemBlock part, int dimension)
    {
        Interval range = tape.Ranges[part.Dimensions[dimension].Position].Interval;
        double middle = Box.MiddleOf(range);
        if (part.Dimensions[dimension].IsWhole)
            return new BranchingPoint(dimension, Math.Min(Math.Floor(middle), range.High - 1));
        return new BranchingPoint(dimension, Math.Clamp(middle, Math.BitIncrement(range.Low), Math.BitDecrement(range.High)));
    }
}
