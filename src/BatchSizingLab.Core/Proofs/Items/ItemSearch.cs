using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>What an item's search is asked.</summary>
/// <param name="Item">Its part.</param>
/// <param name="Whole">The box of all the variables.</param>
/// <param name="Cost">Its terms, and their weights in the whole.</param>
/// <param name="Enough">A sub-box is not cut once its own loss is below this.</param>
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

    private BoundPropagation Propagation => field ??= new BoundPropagation(problem, _tape);

    private Underestimation Estimator => field ??= new Underestimation(_tape);

    private BranchingRule Branching => field ??= new BranchingRule(problem, _tape);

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
        var subBoxes = new List<ItemBox>();
        AddSubBox(task, subBoxes, new Box(task.Whole.Ranges[item.FirstDimension..(item.FirstDimension + item.Dimensions.Length)]), slopes: null);

        // First the lowest sub-box at the reference gives the slopes. Then the others are measured from its plane.
        if (CutLowest(task, subBoxes, slopes: null) is not { } likeliest) return null;

        double[] slopes = Array.ConvertAll(likeliest.Estimate.Plane.InputSlopes, slope => double.IsFinite(slope) ? slope : 0);
        foreach (ItemBox subBox in subBoxes) subBox.Height = HeightOf(item, subBox, slopes);
        return CutLowest(task, subBoxes, slopes) is { } lowest ? new ItemBound(item, subBoxes, slopes, lowest, likeliest) : null;
    }

    /// <summary>
    /// Cuts the lowest sub-box until it is one that is not worth cutting, and gives that; null if none is left.
    /// </summary>
    private ItemBox? CutLowest(ItemSubproblem task, List<ItemBox> subBoxes, double[]? slopes)
    {
        for (int cuts = 0; subBoxes.Count > 0; cuts++)
        {
            ItemBox lowest = subBoxes.MinBy(subBox => subBox.Height)!;
            if (lowest.Split is not { } split || cuts == MostCuts) return lowest;

            subBoxes.Remove(lowest);
            (Box lower, Box upper) = lowest.Box.Halves(task.Item, split);
            AddSubBox(task, subBoxes, lower, slopes);
            AddSubBox(task, subBoxes, upper, slopes);
        }

        return null;
    }

    private void AddSubBox(ItemSubproblem task, List<ItemBox> subBoxes, Box box, double[]? slopes)
    {
        if (Bound(task, box) is not { } subBox) return;

        subBox.Height = slopes is null
            ? subBox.Least + Estimator.InputsAtReference(task.Item, subBox.Estimate.Plane)
            : HeightOf(task.Item, subBox, slopes);
        subBoxes.Add(subBox);
    }

    /// <summary>The least, over the shared ranges, of a sub-box's plane less the plane of the given slopes.</summary>
    private double HeightOf(ProblemBlock item, ItemBox subBox, double[] slopes)
    {
        var height = default(LowerSum);
        height.Add(subBox.Least);
        for (int i = 0; i < slopes.Length; i++)
        {
            Enclosure input = _tape.Ranges[item.Inputs[i]];
            height.AddLeast(subBox.Estimate.Plane.InputSlopes[i] - slopes[i], input.Low, input.High);
        }

        return height.Value;
    }

    private ItemBox? Bound(ItemSubproblem task, Box box)
    {
        (ProblemBlock item, Box whole, WeightedTerm[] cost, double enough, double[]? preferred) = task;
        work.AddBox(item);
        if (!Propagation.RunWithin(outer, item, box)) return null;

        double[] reference = Underestimation.ReferenceIn(item, box, preferred);
        if (Estimator.Run(item, box, reference, cost, Propagation.Conditions(item)) is not { } estimate) return null;
        if (slivers.Prunes(item, _tape, estimate.Lowest, whole)) return null;

        Branching.Scores.TraceLosses(item);
        (BranchingPoint? byLoss, double ownLoss) = Branching.HighestScoring(item);
        double[] inputLosses = Array.ConvertAll(item.Inputs, input => Branching.Scores[input]);
        bool isWorthCutting = ownLoss > Math.Max(enough, 0.25 * inputLosses.Sum());
        BranchingPoint? split = isWorthCutting ? byLoss : null;
        if (estimate.Conditions.Count > 0) split ??= BranchingRule.MostFractional(item, estimate.Lowest);
        return new ItemBox(box, estimate, estimate.Plane.LeastOver(box), split, ownLoss, inputLosses);
    }
}
