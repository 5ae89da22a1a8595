using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Results;

namespace BatchSizingLab.Report.Charts;

/// <summary>Chooses which solvers a chart shows when it cannot show all, and in which style.</summary>
internal static class SeriesSelection
{
    private const int MostRows = 50;

    /// <summary>Evenly spaced from the first to the last.</summary>
    public static T[] EvenlySpaced<T>(IReadOnlyList<T> items, int most)
    {
        if (items.Count <= most) return [.. items];

        long last = items.Count - 1;
        return [.. Enumerable.Range(0, most).Select(i => items[(int)(i * last / (most - 1))])];
    }

    /// <summary>For a chart that gives each solver a row.</summary>
    public static T[] ForRows<T>(IReadOnlyList<T> ranked) => EvenlySpaced(ranked, MostRows);

    /// <summary>For a chart that gives each solver a line: the best of each entry, then others from across the ranking.</summary>
    public static SolverStatistics[] ForLines(SolverStatistics[] ranked, int most)
    {
        IEnumerable<SolverStatistics> bestOfEntries = ranked.DistinctBy(solver => solver.Solver.Entry);
        IEnumerable<SolverStatistics> worstFirst = EvenlySpaced(ranked, most).Reverse();
        return [.. ranked.Intersect(bestOfEntries.Union(worstFirst).Take(most))];
    }

    /// <summary>Where there are styles enough, a solver keeps its own in every chart. Otherwise they go by position in the chart.</summary>
    public static SeriesStyle Style(Experiment experiment, SolverVariant solver, int position)
    {
        if (experiment.Solvers.Count > SeriesStyle.All.Count) return SeriesStyle.All[position];

        int positionInFile = experiment.Solvers.TakeWhile(other => other != solver).Count();
        return SeriesStyle.All[positionInFile];
    }

    /// <summary>A sentence to end a caption with; empty if all are shown. <paramref name="kind"/> says which solvers the chart could show.</summary>
    public static string Note(int shown, int all, string kind) =>
        shown == all ? "" : $" Shown are {shown} of the {all:N0} {kind}, chosen from across the ranking.";
}
