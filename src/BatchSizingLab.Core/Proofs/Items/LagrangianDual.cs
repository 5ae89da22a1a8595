using BatchSizingLab.Core.Intervals;

namespace BatchSizingLab.Core.Proofs;

/// <summary>
/// Raises the items' bound by changing the prices of the conditions that bind them together, by Kelley's cutting planes:
/// each point found says what the bound can be at most, at any prices.
/// </summary>
internal sealed class LagrangianDual(int conditions)
{
    private readonly List<(double[] Point, double Cost, double[] Excesses)> _points = [];

    // How far the prices may move, as a multiple of the move that would just close the gap.
    private double _boldness = 1;

    /// <summary>The points that a best mix is made of, by the last search.</summary>
    public List<double[]> Mixed { get; private set; } = [];

    public void Add(double[] point, double cost, double[] excesses)
    {
        if (double.IsFinite(cost) && Array.TrueForAll(excesses, double.IsFinite)) _points.Add((point, cost, excesses));
    }

    /// <summary>Null if no prices near the best so far promise a tenth of the gap.</summary>
    public double[]? Next(double[] best, double gap)
    {
        if (_points.Count == 0 || conditions == 0 || !(gap > 0 && double.IsFinite(gap))) return null;

        _boldness *= 3;
        double present = _points.Min(point => point.Cost + point.Excesses.Zip(best, (excess, price) => excess * price).Sum());

        // The last variable is the rise of the bound above the present one.
        Interval[] box = [.. Enumerable.Range(0, conditions).Select(i => RangeOfPrice(i, best[i], gap)), new Interval(0, _boldness * gap)];
        double[] costs = [.. new double[conditions], -1];
        double[][] rows = [.. _points.Select(double[] (point) => [.. point.Excesses.Select(excess => -excess), 1])];
        LinearSolution solution = LinearProgram.Solve(costs, rows, [.. _points.Select(point => point.Cost - present)], box);

        Mixed = [.. _points.Where((_, i) => solution.Prices[i] > 0).Select(point => point.Point)];
        return solution.Point[^1] > 0.1 * gap ? solution.Point[..^1] : null;
    }

    private Interval RangeOfPrice(int condition, double price, double gap)
    {
        double reach = _boldness * gap / Math.Abs(_points[^1].Excesses[condition]);
        return double.IsFinite(price + reach) ? new Interval(Math.Max(0, price - reach), price + reach) : price;
    }
}
