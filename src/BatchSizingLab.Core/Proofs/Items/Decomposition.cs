using BatchSizingLab.Core.Operators;


namespace BatchSizingLab.Core.Proofs;

/// <summary>A bound from the items' own searches, at one set of prices for the conditions that are no single item's.</summary>
/// <param name="Plane">In the shared variables alone.</param>
/// <param name="Least">Its least over the box.</param>
/// <param name="Items">What each item adds.</param>
/// <param name="Prices">One for each of those conditions.</param>
/// <param name="Losses">The tape's, with the items' put down to the shared values and the variables that cause them.</param>
internal sealed record DecompositionBound(
    AffineUnderestimator Plane, double Least, ItemBound[] Items, double[] Prices, double[] Losses)
{
    /// <summary>Each item's best guess, with the shared variables as given.</summary>
    public double[] PointWith(double[] shared)
    {
        double[] point = [.. shared];
        foreach (ItemBound item in Items) item.Place(point);
        return point;
    }
}

/// <summary>Passes the cost back through what couples the items, then through each item's own search, then through what they share.</summary>
internal sealed class Decomposition(
    ProofProblem problem, Tape tape, BoundPropagation propagation, SliverPruning slivers, WorkBudget work)
{
    private readonly ItemSearch _search = new(problem, propagation, slivers, work);

    /// <summary>Whether items have anything that a search of their own would bound better than a plane does.</summary>
    public static bool Suits(ProofProblem problem)
    {
        Instruction[] ofItems = problem.Instructions[problem.SharedEnd..problem.CoupledStart];
        return problem.Items.Length > 1 && !ofItems.All(instruction => Cancellations.IsLinear(instruction, problem.Instructions));
    }

    /// <summary>Null if an item has no point left. The tape must be enclosed for the box, and evaluated at its reference.</summary>
    public DecompositionBound? Run(Box box, List<LinearCondition> conditions, double[] prices, double enough, double[]? preferred)
    {
        ProblemBlock whole = problem.Whole;
        tape.Clear(0, whole.End);
        tape.Weigh(problem.Cost, 1);
        for (int i = 0; i < conditions.Count; i++) conditions[i].Weigh(tape, prices[i]);
        tape.Underestimate(problem.CoupledStart, whole.End);

        _search.Start(tape);
        var items = new ItemBound[problem.Items.Length];
        foreach ((int index, ProblemBlock item) in problem.Items.Index())
        {
            var task = new ItemSubproblem(item, box, TakeWeights(item), enough / items.Length, preferred);
            if (_search.Run(task) is not { } bound) return null;

            items[index] = bound;
            tape.Constant.Add(bound.Lowest.Height);
            for (int i = 0; i < item.Inputs.Length; i++) tape.Weigh(item.Inputs[i], bound.Slopes[i]);
        }

        tape.Underestimate(0, problem.SharedEnd);
        double[] losses = [.. tape.Losses];
        foreach (ItemBound item in items) AddLosses(item, losses);

        AffineUnderestimator plane = AffineUnderestimator.From(tape, whole);
        return new DecompositionBound(plane, plane.LeastOver(box), items, prices, losses);
    }

    private WeightedTerm[] TakeWeights(ProblemBlock item)
    {
        var weighted = new List<WeightedTerm>();
        for (int position = item.Start; position < item.End; position++)
        {
            if (tape.Weights[position] != 0) weighted.Add(new WeightedTerm(position, tape.Weights[position]));
            tape.Weights[position] = 0;
        }

        return [.. weighted];
    }

    /// <summary>Where the lowest sub-box changes within the shared ranges, the difference is put down to their widths.</summary>
    private void AddLosses(ItemBound bound, double[] losses)
    {
        ProblemBlock item = bound.Item;
        ItemBox lowest = bound.Lowest;
        for (int i = 0; i < item.Inputs.Length; i++)
        {
            double mismatch = Math.Abs(lowest.Estimate.Plane.InputSlopes[i] - bound.Slopes[i]);
            losses[item.Inputs[i]] += lowest.InputLosses[i] + (mismatch > 0 ? mismatch * tape.Ranges[item.Inputs[i]].Width : 0);
        }

        if (lowest.Split is { } unmade) losses[item.Dimensions[unmade.Dimension].Position] += lowest.OwnLoss;
    }
}
