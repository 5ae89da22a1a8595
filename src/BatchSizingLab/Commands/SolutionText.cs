using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>What `batchlab solve` prints.</summary>
internal static class SolutionText
{
    public static void Print(LotSizingModel model, Messages messages)
    {
        Solution best = new ExactSolver().Solve(model);
        ReadOnlySpan<int> point = best.Point.AsSpan();
        CostParts parts = model.Parts(point);
        double batch = model.BatchSize(point);

        messages.Print($"Best policy: {Describe(model, best)}");
        Line("batch size", batch);
        for (int i = 0; i < model.Materials.Length; i++) Line("order quantity " + model.Materials[i].Name, model.OrderQuantity(point, i, batch));
        messages.Print();
        messages.Print("Cost per year");
        Line("setup", parts.Setup);
        Line("ordering", parts.Ordering);
        Line("product holding", parts.ProductHolding);
        Line("material holding", parts.MaterialHolding);
        Line("total", best.Cost);
        Line("lower bound", model.LowerBound);
        messages.Print();
        Compare("The paper's heuristic", new HeuristicSolver());
        Compare("Separate planning", new SeparateSolver());
        Compare("Lot for lot", new LotForLotSolver());

        Solution free = ExactSolver.SolveUnbounded(model, CancellationToken.None);
        if (free.Cost < best.Cost * (1 - Scores.Tolerance))
            messages.Warn($"the bounds cut off the true optimum, which costs {Amount(free.Cost)} at {Describe(model, free)}; widen them with options such as --m-max and --n-max.");

        void Line(string label, double value) => messages.Print("  " + label.PadRight(24) + Amount(value).PadLeft(16));

        void Compare(string name, Solver solver)
        {
            Solution other = solver.Solve(model);
            double loss = other.Cost - best.Cost;
            messages.Print(Scores.Tie(other.Cost, best.Cost) ? name + " loses nothing."
                : name + " loses " + Amount(loss) + " (" + Wording.Figure(100 * loss / best.Cost) + "%): it costs " + Amount(other.Cost) + " at " + Describe(model, other) + ".");
        }
    }

    private static string Amount(double value) => value.ToString(value is > 0 and < 1 ? "G4" : "N2");

    private static string Describe(LotSizingModel model, Solution solution)
    {
        var parts = new List<string>();
        for (int i = 0; i < model.Variables.Length; i++) parts.Add(model.Variables[i].Name + " = " + solution.Point[i]);
        if (model.Plant.Delivery == Delivery.Continuous) parts.Add("Q = " + Amount(solution.BatchSize ?? model.BatchSize(solution.Point.AsSpan())));
        return string.Join(", ", parts);
    }
}
