using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Core.Proofs;

/// <summary>What bounding a box leaves to do.</summary>
/// <param name="Guess">Where its best point may be.</param>
/// <param name="Split">Where to cut it; null if it has shrunk so much that it is worth bounding again as it is.</param>
internal sealed record BoundingResult(double[] Guess, BranchingPoint? Split)
{
    /// <summary>The doubles allow no further cut, so its bound is final.</summary>
    public bool IsAtResolution { get; init; }
}

/// <summary>Raises a box's bound, trims it, tries its likeliest points, and chooses where to cut it.</summary>
internal sealed class BoxBounder
{
    // With more conditions that bind items together, their prices are too slow to find by the items' searches.
    private const int MostPricedConditions = 8;
    private const int MostPriceRounds = 6;

    // A loss is not worth a cut below these shares of the box's gap, or of the gap that the proof may leave.
    private const double TellingShareOfGap = 0.05;
    private const double TellingShareOfAllowed = 0.1;
    private const double ShareOfAllowedForItems = 0.2;

    private readonly ProofProblem _problem;
    private readonly ProblemBlock _whole;
    private readonly Incumbent _incumbent;
    private readonly SliverPruning _slivers;
    private readonly WorkBudget _work;
    private readonly Tape _tape;
    private readonly BoundPropagation _propagation;
    private readonly Underestimation _estimator;
    private readonly BranchingRule _branching;
    private readonly Decomposition? _decomposition;
    private readonly Box _first;
    private readonly double[] _atPoint;

    public BoxBounder(ProofProblem problem, Incumbent incumbent, SliverPruning slivers, WorkBudget work)
    {
        _problem = problem;
        _whole = problem.Whole;
        _incumbent = incumbent;
        _slivers = slivers;
        _work = work;
        _tape = new Tape(problem.Instructions, work);
        _propagation = new BoundPropagation(problem, _tape);
        _estimator = new Underestimation(_tape);
        _branching = new BranchingRule(problem, _tape);
        _decomposition = Decomposition.Suits(problem) ? new Decomposition(problem, _tape, _propagation, slivers, work) : null;
        _first = problem.Bounds();
        _atPoint = new double[problem.Instructions.Length];
    }

    /// <summary>Of every instruction, over the last box.</summary>
    public Enclosure[] Ranges => _tape.Ranges;

    /// <summary>Null if the box holds nothing better than the best point. A loss well below <paramref name="allowed"/> is let be.</summary>
    public BoundingResult? Run(Box box, double allowed)
    {
        _work.AddBox(_whole);
        if (!_propagation.Run(box, _incumbent.Cost)) return null;

        double[] reference = Underestimation.ReferenceIn(_whole, box, _incumbent.Point);
        if (box.IsPoint(_whole))
        {
            _incumbent.Try(reference);
            return null;
        }

        WeightedTerm[] cost = [new WeightedTerm(_problem.Cost, 1)];
        if (_estimator.Run(_whole, box, reference, cost, _propagation.Conditions(_whole)) is not { } estimate) return null;

        double least = estimate.Plane.LeastOver(box);
        box.Bound = Math.Max(box.Bound, Math.Max(least, Ranges[_problem.Cost].Low));
        if (box.Bound >= _incumbent.Cost) return null;

        if (!_whole.Dimensions.Any(_branching.Scores.CanSplit)) return AtResolution(box, reference);
        if (_slivers.Prunes(_whole, _tape, estimate.Lowest, box)) return null;

        List<LinearCondition> binding = estimate.Conditions.FindAll(condition => !IsOfOneItem(condition));
        if (_decomposition is not null && binding.Count <= MostPricedConditions) return ByItems(box, reference, estimate, binding, allowed);

        TryPoints(estimate, reference);
        if (box.Bound >= _incumbent.Cost) return null;

        _branching.Scores.SparesItems = false;
        BranchingPoint split =
            Choose(box, estimate.Lowest, Unpriced(estimate), BranchingRule.MostFractional(_whole, estimate.Lowest), allowed);
        box.Trim(_whole, estimate.Plane.Slopes, RoomAbove(least));
        return new BoundingResult(estimate.Lowest, IfStillWithin(box, split));
    }

    /// <summary>Whether the cost falls without end within a rounding of the best point, which is then the best only among doubles.</summary>
    public bool IsBestAtPole()
    {
        if (_incumbent.Point is null || !_problem.Model.HasRealVariables) return false;

        Box around = _problem.Bounds();
        foreach ((int i, double value) in _incumbent.AsDimensions().Index())
        {
            if (!_whole.Dimensions[i].IsVariable) continue;

            Interval near = ((Interval)value).Widened(ComparisonTolerance.Relative, double.Epsilon).HeldWithin(around.Ranges[i]);
            around.Ranges[i] = _whole.Dimensions[i].IsWhole ? value : near;
        }

        return _propagation.Run(around, _incumbent.Cost) && Ranges[_problem.Cost].Low <= -Scores.Infeasible;
    }

    private static IEnumerable<LinearCondition> Unpriced(Underestimate estimate) =>
        estimate.Conditions.Where((_, i) => estimate.Prices[i] == 0);

    private bool IsOfOneItem(LinearCondition condition) => _problem.IsOfOneItem(condition.Decision);

    private double RoomAbove(double least) => ((Interval)_incumbent.Cost - least).High;

    private void TryPoints(Underestimate estimate, double[] reference)
    {
        _incumbent.Try(reference);
        _incumbent.Try(estimate.Lowest);
        if (estimate.Conditions.Count > 0) TryJustInside(estimate.Lowest, reference);
    }

    /// <summary>A lowest point lies on the edge of its conditions, and rounding may put it on the wrong side.</summary>
    private void TryJustInside(double[] lowest, double[] inner)
    {
        const double Inward = 1e-9;
        if (_problem.Model.HasRealVariables)
            _incumbent.Try([.. lowest.Zip(inner, (edge, within) => edge + Inward * (within - edge))]);
    }

    /// <summary>
    /// Each real variable has two doubles at most. The best point may be at either, with any other at its first.
    /// </summary>
    private BoundingResult? AtResolution(Box box, double[] reference)
    {
        double[] lowest = [.. box.Ranges.Select((range, i) => _whole.Dimensions[i].IsVariable ? range.Low : 0)];
        _incumbent.Try(lowest);
        for (int i = 0; i < lowest.Length; i++)
        {
            bool hasSecond = _whole.Dimensions[i].IsVariable && box.Ranges[i].Width > 0;
            if (hasSecond) _incumbent.Try([.. lowest[..i], box.Ranges[i].High, .. lowest[(i + 1)..]]);
        }

        return _slivers.IsSliver(_whole, _tape, reference, box)
            ? null
            : new BoundingResult(reference, null) { IsAtResolution = true };
    }

    private BoundingResult? ByItems(
        Box box, double[] reference, Underestimate estimate, List<LinearCondition> binding, double allowed)
    {
        double PriceOf(LinearCondition condition) =>
            box.Prices?.GetValueOrDefault(condition.Key) ?? estimate.Prices[estimate.Conditions.IndexOf(condition)];

        var search = new LagrangianDual(binding.Count);
        if (BestByItems(box, reference, binding, [.. binding.Select(PriceOf)], search, allowed) is not { } best) return null;
        if (binding.Count > 0) box.Prices = binding.Zip(best.Prices, (condition, price) => (condition.Key, price)).ToDictionary();

        best.Losses.CopyTo(_tape.Losses, 0);
        _branching.Scores.SparesItems = true;
        double[] guess = best.PointWith(reference);
        if (estimate.Conditions.Exists(IsOfOneItem)) TryJustInside(guess, reference);
        BranchingPoint split =
            Choose(box, guess, estimate.Conditions.Where(IsOfOneItem), BranchingRule.Between(_whole, search.Mixed), allowed);

        double room = RoomAbove(best.Least);
        box.Trim(_whole, best.Plane.Slopes, room);
        foreach (ItemBound item in best.Items) item.Trim(box, room);
        return new BoundingResult(guess, IfStillWithin(box, split));
    }

    /// <summary>The highest bound over a few rounds of prices. Null if it shows that the box holds nothing better.</summary>
    private DecompositionBound? BestByItems(
        Box box, double[] reference, List<LinearCondition> binding, double[]? prices, LagrangianDual search, double allowed)
    {
        DecompositionBound? best = null;
        for (int round = 0; prices is not null && round < MostPriceRounds; round++)
        {
            double enough = Math.Max(ShareOfAllowedForItems * allowed, TellingShareOfGap * GapOf(box.Bound));
            if (_decomposition!.Run(box, binding, prices, enough, _incumbent.Point) is not { } bound) return null;

            _incumbent.Try(bound.PointWith(reference));
            if (best is null || bound.Least > best.Least) best = bound;
            box.Bound = Math.Max(box.Bound, best.Least);
            if (box.Bound >= _incumbent.Cost || binding.Count == 0) break;

            double[] lowest = bound.PointWith(bound.Plane.LowestCorner(box, reference));
            _incumbent.Try(lowest);
            _estimator.Evaluate(_whole, lowest, _atPoint);
            search.Add(lowest, _atPoint[_problem.Cost], [.. binding.Select(condition => condition.ExcessAt(_atPoint))]);
            prices = search.Next(best.Prices, GapOf(best.Least));
        }

        return box.Bound >= _incumbent.Cost ? null : best;
    }

    /// <summary>How far a bound is from closing; at most about the size of the cost, which stands in while either is unknown.</summary>
    private double GapOf(double bound)
    {
        double sizeOfBest = double.IsFinite(_incumbent.Cost) ? Math.Abs(_incumbent.Cost) : 0;
        double size = Math.Max(Math.Abs(_tape.Values[_problem.Cost]), sizeOfBest);
        double gap = _incumbent.Cost - bound;
        return gap < size || !(size > 0) ? gap : size;
    }

    /// <summary>Where the lines' losses explain the whole gap they decide, but for every fourth cut.</summary>
    private BranchingPoint Choose(
        Box box, double[] guess, IEnumerable<LinearCondition> suspects, BranchingPoint? ofWholeness, double allowed)
    {
        _branching.Scores.TraceLosses(_whole);
        (BranchingPoint? byLoss, double loss) = _branching.HighestScoring(_whole);
        double gap = GapOf(box.Bound);
        if (loss >= gap && byLoss is { } sure && box.Depth % 4 != 3) return sure;

        bool isLossTelling = loss > Math.Max(TellingShareOfAllowed * allowed, TellingShareOfGap * gap);
        BranchingPoint? ofCondition = _branching.ForBrokenCondition(_whole, guess, suspects);
        BranchingPoint? inTurn = BranchingRule.InTurn(box.Depth, isLossTelling ? byLoss : null, ofWholeness, ofCondition);
        return inTurn ?? BranchingRule.InTurn(box.Depth, byLoss, _branching.Widest(_first))!.Value;
    }

    /// <summary>A cut that trimming has left outside the box is not needed: the box has shrunk past it.</summary>
    private static BranchingPoint? IfStillWithin(Box box, BranchingPoint split)
    {
        Interval range = box.Ranges[split.Dimension];
        return split.At >= range.Low && split.At < range.High ? split : null;
    }
}
