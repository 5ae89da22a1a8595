using System.Collections.Immutable;
using System.Runtime.InteropServices;
using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>The best point that a solver evaluated, and the effort it took.</summary>
public sealed class Solution
{
    // Default where a variable is real.
    private readonly ImmutableArray<int> _point;

    // For an integer point, default until it is asked for.
    private ImmutableArray<double> _values;

    internal Solution(
        ImmutableArray<int> point,
        double cost,
        long evaluations,
        long evaluationsToBest,
        StopReason stopReason,
        double? batchSize = null)
    {
        _point = point;
        Cost = cost;
        Evaluations = evaluations;
        EvaluationsToBest = evaluationsToBest;
        StopReason = stopReason;
        BatchSize = batchSize;
    }

    /// <summary>Of a model with real variables.</summary>
    internal Solution(ImmutableArray<double> values, double cost, long evaluations, long evaluationsToBest, StopReason stopReason)
        : this(point: default, cost, evaluations, evaluationsToBest, stopReason) => _values = values;

    /// <summary><see cref="Values"/> as integers.</summary>
    /// <exception cref="InvalidOperationException">A variable is real.</exception>
    public ImmutableArray<int> Point => HasRealValues ? throw new InvalidOperationException("A variable is real: use Values.") : _point;

    /// <summary>A value for each of the model's variables. Where nothing was feasible, the point that came nearest.</summary>
    public ImmutableArray<double> Values
    {
        get
        {
            if (_values.IsDefault) _values = ImmutableArray.CreateRange(_point, value => (double)value);
            return _values;
        }
    }

    /// <summary>Infinite where nothing was feasible.</summary>
    public double Cost { get; }

    /// <summary>Whether any evaluated point was feasible.</summary>
    public bool IsFeasible => double.IsFinite(Cost);

    /// <summary>Every cost evaluation, repeats included.</summary>
    public long Evaluations { get; }

    /// <summary>The number of the evaluation that first came within a relative 1e-9 of <see cref="Cost"/>.</summary>
    /// <remarks>With a real variable, within a relative 1e-6 or an absolute 1e-8.</remarks>
    public long EvaluationsToBest { get; }

    /// <summary>What ended the search.</summary>
    public StopReason StopReason { get; }

    /// <summary>Set only where the point does not imply the batch size: the separate policy under continuous delivery.</summary>
    public double? BatchSize { get; }

    /// <summary>
    /// Set by the proof of a formula: no feasible point costs less. It is −∞ where no finite bound was found,
    /// and +∞ where nothing is feasible.
    /// </summary>
    public double? LowerBound { get; internal init; }

    internal bool HasRealValues => _point.IsDefault;

    /// <summary>
    /// With a real variable, consecutive bests from just before <see cref="EvaluationsToBest"/>: see
    /// <see cref="ConvergenceRecord"/>.
    /// </summary>
    internal Improvement[] LastSteps { get; init; } = [];

    /// <summary>Of the researcher's own solver: its feasible bests, in order. Null for any other.</summary>
    internal Improvement[]? History { get; set; }

    /// <summary>The solution takes over the point's array.</summary>
    internal static Solution Restore(
        int[] point, double cost, long evaluations, long evaluationsToBest, StopReason reason, double? batchSize, double? lowerBound = null) =>
        new(ImmutableCollectionsMarshal.AsImmutableArray(point), cost, evaluations, evaluationsToBest, reason, batchSize) { LowerBound = lowerBound };

    /// <summary>The solution takes over both arrays.</summary>
    internal static Solution RestoreReal(
        double[] values, double cost, long evaluations, long evaluationsToBest, StopReason reason, Improvement[] steps, double? lowerBound) =>
        new(ImmutableCollectionsMarshal.AsImmutableArray(values), cost, evaluations, evaluationsToBest, reason)
        {
            LastSteps = steps,
            LowerBound = lowerBound,
        };

    /// <summary>What one search would have found in two consecutive parts.</summary>
    internal static Solution Join(Solution first, Solution second)
    {
        long evaluations = first.Evaluations + second.Evaluations;
        bool isSecondCheaper = second.Cost < first.Cost;
        Solution best = isSecondCheaper ? second : first;
        bool isTie = best.HasRealValues ? Scores.TieOfReals(first.Cost, second.Cost) : Scores.Tie(first.Cost, second.Cost);
        bool isReachedInSecond = isSecondCheaper && !isTie;
        long evaluationsToBest = isReachedInSecond ? first.Evaluations + second.EvaluationsToBest : first.EvaluationsToBest;
        return best.HasRealValues
            ? new Solution(best.Values, best.Cost, evaluations, evaluationsToBest, StopReason.Completed)
            : new Solution(best.Point, best.Cost, evaluations, evaluationsToBest, StopReason.Completed);
    }

    /// <summary>One of its values. An integer point is not converted for it.</summary>
    internal double ValueAt(int variable) => HasRealValues ? Values[variable] : Point[variable];

    /// <summary>
    /// The evaluation that first gave the target or less; null if neither the <see cref="LastSteps"/> nor the
    /// <see cref="History"/> show it.
    /// </summary>
    internal long? FirstToReach(double target)
    {
        // The first step may not be the first to reach it.
        int first = Array.FindIndex(LastSteps, step => step.Score <= target);
        if (first > 0) return LastSteps[first].Evaluation;
        if (History is not { } bests) return null;

        first = Array.FindIndex(bests, best => best.Score <= target);
        return first >= 0 ? bests[first].Evaluation : null;
    }
}
