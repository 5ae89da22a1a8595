using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>What an item's search is asked.</summary>
/// <param name="Item">Its part.</param>
/// <param name="Whole">The box of all the variables.</param>
/// <param name="Cost">Its terms, and their weights in the whole.</param>
/// <param name="Enough">A piece is not cut once its own loss is below this.</param>
/// <param name="Preferred">The best point so far, at which lines are to be tight.</param>
internal sealed record ItemSubproblem(ProblemBlock Item, Box Whole, WeightedTerm[] Cost, double Enough, double[]? Preferred);

/// <summary>
/// Bounds one item's weighted terms by a search of its own, as a plane in the shared values that it uses. Items separate once
/// those are nearly fixed, so their searches add up where one search of them all would multiply.
/// </summary>
internal sealed class ItemSearch(ProofProblem problem, BoundPropagation outer, SliverPruning slivers, WorkBudget work)
{
    private const int MostCuts = 200;

    private readonly Tape _tape = new(problem.Instructions, work);

    private BoundPropagation Propagator => field ??= new BoundPropagation(problem, _tape);

    private Underestimation Estimator => field ??= new Underestimation(_tape);

    private BranchingRule Cutter => field ??= new BranchingRule(problem, _tape);

    /// <summary>Takes over what the whole has found of the shared instructions.</summary>
    public void Start(Tape whole)
    {
        whole.Ranges.AsSpan(0, problem.SharedEnd).CopyTo(_tape.Ranges);
        whole.Values.AsSpan(0, problem.SharedEnd).CopyTo(_tape.Values);
    }

    /// <summary>Null if the item has no point left.</summary>
    public ItemBound? Run(ItemSubproblem task)
    {
        ProblemBlock item = task.Item;
        var pieces = new List<ItemBox>();
        AddPiece(task, pieces, new Box(task.Whole.Ranges[item.FirstDimension..(item.FirstDimension + item.Dimensions.Length)]), slopes: null);

        // First the lowest piece at the reference gives the slopes. Then the others are measured from its plane.
        if (CutLowest(task, pieces, slopes: null) is not { } likeliest) return null;

        double[] slopes = Array.ConvertAll(likeliest.Estimate.Plane.InputSlopes, slope => double.IsFinite(slope) ? slope : 0);
        foreach (ItemBox piece in pieces) piece.Height = HeightOf(item, piece, slopes);
        return CutLowest(task, pieces, slopes) is { } lowest ? new ItemBound(item, pieces, slopes, lowest, likeliest) : null;
    }

    /// <summary>Cuts the lowest piece until it is one that is not worth cutting, and gives that; null if none is left.</summary>
    private ItemBox? CutLowest(ItemSubproblem task, List<ItemBox> pieces, double[]? slopes)
    {
        for (int cuts = 0; pieces.Count > 0; cuts++)
        {
            ItemBox lowest = pieces.MinBy(piece => piece.Height)!;
            if (lowest.Split is not { } split || cuts == MostCuts) return lowest;

            pieces.Remove(lowest);
            (Box lower, Box upper) = lowest.Box.Halves(task.Item, split);
            AddPiece(task, pieces, lower, slopes);
            AddPiece(task, pieces, upper, slopes);
        }

        return null;
    }

    private void AddPiece(ItemSubproblem task, List<ItemBox> pieces, Box box, double[]? slopes)
    {
        if (Bound(task, box) is not { } piece) return;

        piece.Height = slopes is null
            ? piece.Least + Estimator.InputsAtReference(task.Item, piece.Estimate.Plane)
            : HeightOf(task.Item, piece, slopes);
        pieces.Add(piece);
    }

    /// <summary>The least, over the shared ranges, of a piece's plane less the plane of the given slopes.</summary>
    private double HeightOf(ProblemBlock item, ItemBox piece, double[] slopes)
    {
        var height = default(LowerSum);
        height.Add(piece.Least);
        for (int i = 0; i < slopes.Length; i++)
        {
            Enclosure input = _tape.Ranges[item.Inputs[i]];
            height.AddLeast(piece.Estimate.Plane.InputSlopes[i] - slopes[i], input.Low, input.High);
        }

        return height.Value;
    }

    private ItemBox? Bound(ItemSubproblem task, Box box)
    {
        (ProblemBlock item, Box whole, WeightedTerm[] cost, double enough, double[]? preferred) = task;
        work.AddBox(item);
        if (!Propagator.RunWithin(outer, item, box)) return null;

        double[] reference = Underestimation.ReferenceIn(item, box, preferred);
        if (Estimator.Run(item, box, reference, cost, Propagator.Conditions(item)) is not { } estimate) return null;
        if (slivers.Prunes(item, _tape, estimate.Lowest, whole)) return null;

        Cutter.Score.TraceLosses(item);
        (BranchingPoint? byLoss, double ownLoss) = Cutter.MostBlamed(item);
        double[] inputLosses = Array.ConvertAll(item.Inputs, input => Cutter.Score[input]);
        bool isWorthCutting = ownLoss > Math.Max(enough, 0.25 * inputLosses.Sum());
        BranchingPoint? split = isWorthCutting ? byLoss : null;
        if (estimate.Conditions.Count > 0) split ??= BranchingRule.MostFractional(item, estimate.Lowest);
        return new ItemBox(box, estimate, estimate.Plane.LeastOver(box), split, ownLoss, inputLosses);
    }
}
