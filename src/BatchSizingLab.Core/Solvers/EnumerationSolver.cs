using System.Globalization;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Evaluates every point, up to 1e13 of them, and takes the first of the cheapest. The widest variable changes fastest.</summary>
public sealed class EnumerationSolver : Solver
{
    private const double MaxPoints = 1e13;

    /// <summary>Enumerates a stretch of the points, so that threads and machines can share the whole.</summary>
    internal static Solution SolvePart(Model model, long first, long count, CancellationToken cancellation)
    {
        var search = new Search(model, 0, long.MaxValue, cancellation);
        Scan(search, first, count);
        return search.Finish(StopReason.Completed);
    }

    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        Scan(search, 0, (long)search.Model.PointCount);
        return StopReason.Completed;
    }

    internal override string? Objection(Model model) => model.PointCount <= MaxPoints ? null
        : string.Create(CultureInfo.InvariantCulture, $"would visit {Math.Min(model.PointCount, 1e308):0.#e0} points or more, and its limit is 1e13");

    private static void Scan(Search search, long first, long count)
    {
        if (LaneWidth.Has512) LineScan<Lanes512>.Run(search, first, count);
        else if (LaneWidth.HasVectors) LineScan<PortableLanes>.Run(search, first, count);
        else LineScan<OneLane>.Run(search, first, count);
    }
}
