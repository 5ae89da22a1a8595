using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Branch and bound on a formula. It keeps cutting the box of the lowest bound, until every box is shown to hold nothing
/// that beats the best point by more than the gap. docs/proof.md describes the method.
/// </summary>
internal sealed class Proof
{
    // The rest of the gap is for rounding the bound outward, and for settling on the best point's last digits.
    private const double ShareOfGapToClose = 0.8;
    private const double ShareOfGapForEach = 0.05;
    private const double OutwardRounding = 1e-14;

    private readonly ProofProblem _problem;
    private readonly GapTolerance _gap;
    private readonly WorkBudget _work;
    private readonly Incumbent _incumbent;
    private readonly BoxBounder _bounder;
    private readonly LocalNlpSearch _localSearch;
    private readonly OpenBoxes _open;

    // The least bound of the boxes that were given up, as near enough or as too small to cut.
    private double _leastClosed = double.PositiveInfinity;
    private double _boxesOfPolishing;

    // The gap at the best point, and that point.
    private (double Gap, double[]? At) _allowed;

    private Proof(FlatModel model, GapTolerance gap, Action<double[], double> evaluated, CancellationToken cancellation)
    {
        _problem = new ProofProblem(model);
        _gap = gap;
        _work = new WorkBudget(_problem.Instructions.Length, cancellation);
        var slivers = new SliverPruning(_problem, _work);
        _incumbent = new Incumbent(_problem, slivers, evaluated);
        _bounder = new BoxBounder(_problem, _incumbent, slivers, _work);
        _localSearch = new LocalNlpSearch(_problem, _incumbent, _work);
        _open = new OpenBoxes(_problem.Whole.Dimensions.Length);
    }

    private double Allowed
    {
        get
        {
            if (_incumbent.Point is { } point && point != _allowed.At) _allowed = (_gap.At(_problem, point), point);
            return _allowed.Gap;
        }
    }

    /// <summary>A box whose bound reaches this is closed.</summary>
    private double Target => _incumbent.Cost - ShareOfGapToClose * Allowed;

    /// <summary>Each point that it scores goes to <paramref name="evaluated"/>.</summary>
    public static ProofResult Run(
        FlatModel model, GapTolerance gap, long maxBoxes, Action<double[], double> evaluated, CancellationToken cancellation)
    {
        var proof = new Proof(model, gap, evaluated, cancellation);
        proof.Explore(maxBoxes);
        proof.Settle();
        return proof.Conclude();
    }

    private ProofResult Conclude()
    {
        double cost = _incumbent.Cost;
        double bound = Math.Min(cost, Math.Min(_leastClosed, _open.LeastBound));
        bool hasBoxesLeft = _open.LeastBound < cost - Allowed;
        ProofEnd ifShort = hasBoxesLeft ? ProofEnd.OutOfBoxes : ProofEnd.OutOfDigits;
        if (_incumbent.Point is not { } point)
        {
            double wholeBound = double.IsFinite(bound) ? (bound + (Interval)_problem.Constant).Low : bound;
            return new ProofResult(
                null, cost, wholeBound, double.IsPositiveInfinity(bound) ? ProofEnd.Complete : ifShort, _work.Boxes);
        }

        if (_bounder.IsBestAtPole())
            return new ProofResult(point, _incumbent.WholeCost, double.NegativeInfinity, ProofEnd.OutOfDigits, _work.Boxes);

        var check = new OptimumCheck(_problem, point);
        bool restsOnRounding = check.RestsOnRounding(_gap);
        ProofEnd end = bound >= cost - Allowed ? ProofEnd.Complete : ifShort;
        return new ProofResult(
            point, _incumbent.WholeCost, WholeBound(bound, check), restsOnRounding ? ProofEnd.OutOfDigits : end, _work.Boxes);
    }

    /// <summary>With the constant, and moved down by what rounding may have added to the costs that it bounds.</summary>
    private double WholeBound(double bound, OptimumCheck check)
    {
        double whole = _problem.Constant == 0 ? bound : _incumbent.WholeCost - (_incumbent.Cost - bound);
        double outward = Math.Min(OutwardRounding * Math.Abs(whole), ShareOfGapForEach * Allowed);

        // A point that meets an equality may lie a little off its root, and so cost less than any root does.
        if (_problem.Model.Layout.HasRealEqualities) outward = 2 * ShareOfGapForEach * Allowed;
        return whole - double.MaxNumber(outward, check.ErrorOfCost());
    }

    private void Explore(long maxBoxes)
    {
        Box bounds = _problem.Bounds();
        _incumbent.Try(Underestimation.ReferenceIn(_problem.Whole, bounds, preferred: null));
        _open.Add(bounds);
        while (_work.Boxes < maxBoxes && _open.Take() is { } box)
        {
            if (box.Bound >= Target) _leastClosed = Math.Min(_leastClosed, box.Bound);
            else Examine(box);
        }
    }

    private void Examine(Box box)
    {
        double costBefore = _incumbent.Cost;
        if (_bounder.Run(box, Allowed) is not { } result) return;

        if (box.Bound < Target) Polish(result.Guess, hasImproved: _incumbent.Cost < costBefore - Allowed);
        if (box.Bound >= Target || result.IsAtResolution)
        {
            _leastClosed = Math.Min(_leastClosed, box.Bound);
        }
        else if (result.Split is { } split)
        {
            (Box lower, Box upper) = box.Halves(_problem.Whole, split);
            bool isGuessInLower = result.Guess[split.Dimension] <= split.At;
            _open.Add(isGuessInLower ? upper : lower);
            _open.Add(isGuessInLower ? lower : upper);
        }
        else
        {
            _open.Add(box);
        }
    }

    /// <summary>A new best point may have a third of all the work so far, and any other guess a tenth.</summary>
    private void Polish(double[] guess, bool hasImproved)
    {
        double share = hasImproved ? 0.3 : 0.1;
        if (!_problem.Model.HasRealVariables || _boxesOfPolishing > share * _work.Boxes) return;

        double before = _work.Boxes;
        if (hasImproved) _localSearch.Run(_incumbent.AsDimensions(), known: null);
        else _localSearch.Run(guess, _bounder.Ranges);
        _boxesOfPolishing += _work.Boxes - before;
    }

    private void Settle()
    {
        if (_incumbent.Point is null || !_problem.Model.HasRealVariables) return;

        double[] polished = _localSearch.Run(_incumbent.AsDimensions(), known: null);
        _incumbent.Settle(polished, ShareOfGapForEach * Allowed);
    }
}
