using System.Globalization;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Evaluates every point, up to 1e13 of them, and takes the first of the cheapest. The widest variable changes fastest.</summary>
public sealed class EnumerationSolver : Solver
{
    private const double MaxPoints = 1e13;

    internal override SolverTraits Traits { get; } = new() { SplitsIntoParts = true };

    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        PointRange points = search.Part ?? AllPoints(search.Model);
        Scan(search, points.First, points.Count);
        return StopReason.Completed;
    }

    internal override string? ObjectionTo(Model model)
    {
        if (model.PointCount <= MaxPoints) return null;
        if (model.Variables.FirstOrDefault(variable => variable.IsReal && !variable.IsFixed) is { } real)
            return $"cannot list the values of the real variable `{real.Name}`, for which `exact` proves the optimum";

        double finiteCount = Math.Min(model.PointCount, 1e308);
        return string.Create(CultureInfo.InvariantCulture, $"would visit {finiteCount:0.#e0} points or more, and its limit is 1e13");
    }

    internal override double EstimateSeconds(Model model, PointRange? part)
    {
        PointRange points = part ?? AllPoints(model);
        return points.Count * 1e-9 * model.ScanNanoseconds;
    }

    private static PointRange AllPoints(Model model) => new(0, (long)model.PointCount);

    private static void Scan(Search search, long first, long count)
    {
        if (LaneWidth.Has512) LineScan<Lanes512>.Run(search, first, count);
        else if (LaneWidth.HasVectors) LineScan<PortableLanes>.Run(search, first, count);
        else LineScan<OneLane>.Run(search, first, count);
    }
}
