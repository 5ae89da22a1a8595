using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace BatchSizingLab.Statistics;

/// <summary>Two-sided tests and effect sizes for two solvers. Infinite values are allowed, and tie with each other.</summary>
internal static class PairedTests
{
    private const int LeastPairsForNormal = 50;

    /// <summary>Wilcoxon's signed-rank test, zeros dropped: exact on mid-ranks below 50 pairs, else normal with tie and continuity corrections.</summary>
    public static (double PValue, bool LeansNegative) Wilcoxon(IEnumerable<double> differences)
    {
        double[] signed = [.. differences.Where(difference => difference != 0)];
        double[] sizes = Array.ConvertAll(signed, Math.Abs);
        Array.Sort(sizes, signed);
        (double[] ranks, double ties) = Ranks.OfSorted(sizes);
        double n = ranks.Length, total = n * (n + 1) / 2, positive = ranks.Where((_, i) => signed[i] > 0).Sum(), smaller = Math.Min(positive, total - positive);
        if (n >= LeastPairsForNormal)
        {
            double deviation = Math.Sqrt(n * (n + 1) * (2 * n + 1) / 24 - ties / 48);
            return (SpecialFunctions.Erfc(Math.Max(0, total / 2 - smaller - 0.5) / deviation / Math.Sqrt(2)), positive < total / 2);
        }

        // ways[s] counts the sign flips whose positive ranks sum to s/2; doubling makes mid-ranks whole.
        double[] ways = new double[(int)(2 * smaller) + 1];
        ways[0] = 1;
        foreach (double rank in ranks)
            for (int step = (int)(2 * rank), sum = ways.Length - 1; sum >= step; sum--) ways[sum] += ways[sum - step];
        return (Math.Min(1, Math.ScaleB(ways.Sum(), 1 - ranks.Length)), positive < total / 2);
    }

    /// <summary>The exact sign test.</summary>
    public static double Sign(int wins, int losses)
    {
        int n = wins + losses, fewer = Math.Min(wins, losses);
        double tail = 0, term = Binomial.PMF(0.5, n, fewer);
        for (int k = fewer; k >= 0 && term > 0; term *= k / (n - k + 1.0), k--) tail += term;
        return n - 2 * fewer <= 1 ? 1 : Math.Min(1, 2 * tail);
    }

    /// <summary>Vargha and Delaney's A12: the chance that a value of <paramref name="a"/> is lower than one of <paramref name="b"/>, ties counting half. Sorts both.</summary>
    public static double A12(Span<double> a, Span<double> b)
    {
        a.Sort();
        b.Sort();
        double wins = 0;
        int lower = 0, notHigher = 0;
        foreach (double value in b)
        {
            while (lower < a.Length && a[lower] < value) lower++;
            while (notHigher < a.Length && a[notHigher] <= value) notHigher++;
            wins += (lower + notHigher) / 2.0;
        }

        return wins / a.Length / b.Length;
    }

    /// <summary>Holm's step-down adjustment, in the order given.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        double[] adjusted = new double[pValues.Count];
        double highest = 0;
        foreach ((int rank, int i) in Enumerable.Range(0, pValues.Count).OrderBy(i => pValues[i]).Index())
            adjusted[i] = highest = Math.Max(highest, Math.Min(1, (pValues.Count - rank) * pValues[i]));
        return adjusted;
    }
}
