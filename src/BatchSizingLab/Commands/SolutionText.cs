using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>What `batchlab solve` prints.</summary>
internal sealed class SolutionText
{
    private const int LabelWidth = 24;
    private const int AmountWidth = 16;

    private readonly LotSizingModel _model;
    private readonly Messages _messages;
    private readonly Solution _best;

    private SolutionText(LotSizingModel model, Messages messages)
    {
        _model = model;
        _messages = messages;
        _best = new ExactSolver().Solve(model);
    }

    public static void Print(LotSizingModel model, Messages messages)
    {
        var text = new SolutionText(model, messages);
        text.PrintPolicy();
        messages.Print();
        text.PrintCosts();
        messages.Print();
        text.PrintLoss("The paper's heuristic", new HeuristicSolver());
        text.PrintLoss("Separate planning", new SeparateSolver());
        text.PrintLoss("Lot for lot", new LotForLotSolver());
        text.WarnIfCutOff();
    }

    private static string Amount(double value) => value.ToString(value is > 0 and < 1 ? "G4" : "N2");

    private void PrintPolicy()
    {
        ReadOnlySpan<int> point = _best.Point.AsSpan();
        double batchSize = _model.BatchSize(point);
        _messages.Print($"Best policy: {Describe(_best)}");
        PrintLine("batch size", batchSize);
        for (int i = 0; i < _model.Materials.Length; i++)
            PrintLine($"order quantity {_model.Materials[i].Name}", _model.OrderQuantity(point, i, batchSize));
    }

    private void PrintCosts()
    {
        CostParts parts = _model.Parts(_best.Point.AsSpan());
        _messages.Print("Cost per year");
        PrintLine("setup", parts.Setup);
        PrintLine("ordering", parts.Ordering);
        PrintLine("product holding", parts.ProductHolding);
        PrintLine("material holding", parts.MaterialHolding);
        PrintLine("total", _best.Cost);
        PrintLine("lower bound", _model.LowerBound);
    }

    private void PrintLine(string label, double value) => _messages.Print($"  {label,-LabelWidth}{Amount(value),AmountWidth}");

    private void PrintLoss(string name, Solver solver)
    {
        Solution other = solver.Solve(_model);
        if (Scores.Tie(other.Cost, _best.Cost))
        {
            _messages.Print($"{name} loses nothing.");
            return;
        }

        double loss = other.Cost - _best.Cost;
        string percent = Wording.Figure(100 * loss / _best.Cost);
        _messages.Print($"{name} loses {Amount(loss)} ({percent}%): it costs {Amount(other.Cost)} at {Describe(other)}.");
    }

    private void WarnIfCutOff()
    {
        Solution unbounded = ExactSolver.SolveUnbounded(_model, CancellationToken.None);
        if (!Scores.IsClearlyCheaper(unbounded.Cost, _best.Cost)) return;

        _messages.Warn(
            $"the bounds cut off the true optimum, which costs {Amount(unbounded.Cost)} at {Describe(unbounded)}; "
            + "widen them with options such as --m-max and --n-max.");
    }

    private string Describe(Solution solution)
    {
        var values = new List<string>();
        for (int i = 0; i < _model.Variables.Length; i++) values.Add($"{_model.Variables[i].Name} = {solution.Point[i]}");
        if (_model.Plant.Delivery == Delivery.Continuous)
        {
            double batchSize = solution.BatchSize ?? _model.BatchSize(solution.Point.AsSpan());
            values.Add($"Q = {Amount(batchSize)}");
        }

        return string.Join(", ", values);
    }
}
