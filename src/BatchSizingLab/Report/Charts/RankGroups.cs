using BatchSizingLab.Results;
using BatchSizingLab.Results.Comparing;

namespace BatchSizingLab.Report.Charts;

/// <summary>Which rows of a diagram of mean ranks the paired tests do not tell apart.</summary>
internal sealed class RankGroups
{
    /// <param name="rows">The solvers shown, from the top.</param>
    /// <param name="tests">On one metric, and of every pair of them.</param>
    public RankGroups(SolverStatistics[] rows, IEnumerable<Comparison> tests)
    {
        Dictionary<SolverStatistics, int> rowOf = rows.Index().ToDictionary(row => row.Item, row => row.Index);
        Comparison[] alike = [.. tests.Where(pair => pair.Winner is null && rowOf.ContainsKey(pair.A) && rowOf.ContainsKey(pair.B))];

        Bars = LongestBars([.. alike.Select(Between)], rows.Length);
        Unjoined = [.. alike.Where(pair => !Bars.Any(bar => bar.Holds(Between(pair))))];
        Untestable = alike.Count(pair => !pair.CouldBeSignificant);

        RankBar Between(Comparison pair) => new(Math.Min(rowOf[pair.A], rowOf[pair.B]), Math.Max(rowOf[pair.A], rowOf[pair.B]));
    }

    /// <summary>None is of one row, or lies within another.</summary>
    public IReadOnlyList<RankBar> Bars { get; }

    /// <summary>The pairs that do not differ, but would share any bar with a pair that does.</summary>
    public IReadOnlyList<Comparison> Unjoined { get; }

    /// <summary>How many of the pairs that do not differ could not have.</summary>
    public int Untestable { get; }

    private static RankBar[] LongestBars(HashSet<RankBar> alike, int rows)
    {
        var bars = new List<RankBar>();
        for (int first = 0; first < rows; first++)
        {
            int last = first;
            while (IsLikeAllFrom(first, row: last + 1)) last++;
            if (last > first) bars.Add(new RankBar(first, last));
        }

        return [.. bars.DistinctBy(bar => bar.LastRow)];

        bool IsLikeAllFrom(int first, int row) =>
            Enumerable.Range(first, row - first).All(above => alike.Contains(new RankBar(above, row)));
    }

    /// <summary>Neighbouring rows, both ends included.</summary>
    internal readonly record struct RankBar(int FirstRow, int LastRow)
    {
        public bool Holds(RankBar other) => FirstRow <= other.FirstRow && other.LastRow <= LastRow;
    }
}
