using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Results.Comparing;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Tuned;

/// <summary>
/// How much one setting mattered by itself: the share of the variance in the random candidates' ranks that lies between its
/// choices, or between the quarters of its values. Those candidates' settings are independent, so none stands in for another.
/// </summary>
/// <param name="Setting">Its name.</param>
/// <param name="Candidates">The random ones to which it applies, each as often as it was drawn.</param>
/// <param name="Share">From 0 to 1; null if it had fewer than two groups of values, or all ranks were equal.</param>
/// <param name="ShareByChance">The mean share when the ranks are shuffled.</param>
/// <param name="PValue">How often a shuffle explains as much.</param>
/// <param name="Best">The group of values with the best mean rank.</param>
internal sealed record SettingImportance(
    string Setting,
    int Candidates,
    double? Share = null,
    double? ShareByChance = null,
    double? PValue = null,
    string? Best = null)
{
    private const int Shuffles = 1999;
    private const int Quarters = 4;

    public double? PHolm { get; init; }

    public bool IsSignificant => PHolm < Comparison.Level;

    /// <summary>Of each setting that is drawn or chosen, the greatest first.</summary>
    public static SettingImportance[] Of(EntryResult result)
    {
        IEnumerable<Key> keys = result.Entry.Space.Free.Select(dimension => dimension.Key).Distinct();
        SettingImportance[] all = [.. keys.Select(key => Of(key, result.RandomGroups))];
        var adjusted = new Queue<double>(PairedTests.Holm([.. all.Select(importance => importance.PValue).OfType<double>()]));
        SettingImportance[] withHolm = Array.ConvertAll(
            all, importance => importance.PValue is null ? importance : importance with { PHolm = adjusted.Dequeue() });
        return [.. withHolm.OrderByDescending(importance => importance.Share - importance.ShareByChance)];
    }

    private static SettingImportance Of(Key key, IReadOnlyList<RandomCandidate[]> randomGroups)
    {
        RandomCandidate[][] applying =
            [.. randomGroups.Select(group => Array.FindAll(group, candidate => candidate.Settings.Has(key)))];
        Point[] points = [.. applying.SelectMany(group => group).Select((candidate, i) => new Point(i, candidate.Settings[key], candidate.Rank))];
        Point[][] groups = [.. GroupsOf(points)];
        double[] ranks = Array.ConvertAll(points, point => point.Rank);
        bool canTell = groups.Length > 1 && groups.Length < points.Length && ranks.Any(rank => rank != ranks[0]);
        if (!canTell) return new SettingImportance(key.Name, points.Length);

        // A permutation test. Ranks change places only among rivals, as they were given among rivals.
        double share = ShareBetween(groups, ranks);
        var random = new RandomSource(seed: 1);
        double byChance = 0;
        int asGreat = 1;
        for (int shuffle = 0; shuffle < Shuffles; shuffle++)
        {
            ShuffleWithin(applying, ranks, random);
            double shuffled = ShareBetween(groups, ranks);
            byChance += shuffled / Shuffles;
            if (!Rounding.Relative.IsBelow(shuffled, share)) asGreat++;
        }

        Point[] best = groups.MinBy(group => group.Average(point => point.Rank))!;
        return new SettingImportance(key.Name, points.Length, share, byChance, asGreat / (Shuffles + 1.0), Describe(best));
    }

    /// <summary>A group for each word, and up to four for the numbers. Equal numbers stay together.</summary>
    private static IEnumerable<Point[]> GroupsOf(Point[] points)
    {
        Point[] numbers = [.. points.Where(point => point.Value.Number is not null).OrderBy(point => point.Value.Number)];
        Point[][] equals = [.. numbers.GroupBy(point => point.Value).Select(group => group.ToArray())];
        var quarters = new List<Point>[Quarters];
        int before = 0;
        foreach ((int position, Point[] equal) in equals.Index())
        {
            int quarter = equals.Length <= Quarters ? position : before * Quarters / numbers.Length;
            quarters[quarter] ??= [];
            quarters[quarter].AddRange(equal);
            before += equal.Length;
        }

        IEnumerable<IEnumerable<Point>> words = points.Where(point => point.Value.Number is null).GroupBy(point => point.Value);
        return words.Concat(quarters.OfType<List<Point>>()).Select(group => group.ToArray());
    }

    private static string Describe(Point[] group)
    {
        Value first = group[0].Value;
        Value last = group[^1].Value;
        return first == last ? first.ToString() : $"{Rounded(first)} to {Rounded(last)}";

        static string Rounded(Value value) => Wording.Figure(value.Number!.Value);
    }

    private static double ShareBetween(Point[][] groups, double[] ranks)
    {
        double mean = ranks.Sum() / ranks.Length;
        double total = 0;
        double between = 0;
        foreach (Point[] group in groups)
        {
            double excess = 0;
            foreach (Point point in group)
            {
                double deviation = ranks[point.Position] - mean;
                excess += deviation;
                total += deviation * deviation;
            }

            between += excess * excess / group.Length;
        }

        return Math.Min(1, between / total);
    }

    /// <summary>The ranks are those of the groups, end to end.</summary>
    private static void ShuffleWithin(RandomCandidate[][] groups, double[] ranks, RandomSource random)
    {
        int start = 0;
        foreach (RandomCandidate[] group in groups)
        {
            for (int i = start + group.Length - 1; i > start; i--)
            {
                int other = random.NextInteger(start, i);
                (ranks[i], ranks[other]) = (ranks[other], ranks[i]);
            }

            start += group.Length;
        }
    }

    private sealed record Point(int Position, Value Value, double Rank);
}
