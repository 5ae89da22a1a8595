using BatchSizingLab.Statistics;
using static BatchSizingLab.Tests.Oracles.Examples;

namespace BatchSizingLab.Tests.Statistics;

/// <summary>Literal values are from SciPy 1.10.1, by the function named beside them.</summary>
public class StatisticsTests
{
    [Fact]
    public void A_share_is_exact_in_whatever_order_its_runs_come()
    {
        for (int miss = 0; miss < 10; miss++) Assert.Equal(0.9, Of(Enumerable.Range(0, 10).Select(run => run == miss ? 0.0 : 1)).Mean);
    }

    [Fact]
    public void The_exact_signed_rank_test_equals_a_count_over_all_sign_flips()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] differences = random.GetItems<double>([0, 1, -1, 2, -2, 2.5, -7, 9, 1e9], trial % 13);
            Assert.Equal((SignFlips.PValue(differences), SignFlips.RankSum(differences) < 0), Wilcoxon(differences));
        }
    }

    [Fact] // wilcoxon(correction=True), method 'exact' for 49 pairs and 'approx' otherwise
    public void The_signed_rank_test_turns_normal_at_50_pairs()
    {
        static double[] Untied(int n) => [.. Enumerable.Range(0, n).Select(i => (i + 1.0) * (i % 4 == 0 ? -1 : 1))];
        AssertClose(0.003682032080742914, Wilcoxon(Untied(49)).PValue);
        AssertClose(0.0025968401273038957, Wilcoxon(Untied(50)).PValue, 1e-9);
        AssertClose(0.027063972472957155, Wilcoxon(Enumerable.Range(0, 80).Select(i => (i * 37 % 23 - 9) / 2.0).ToArray()).PValue, 1e-9);
    }

    [Theory] // binomtest
    [InlineData(0, 0, 1)]
    [InlineData(1, 0, 1)]
    [InlineData(9, 1, 0.021484375)]
    [InlineData(30, 0, 1.862645149230957e-09)]
    [InlineData(480, 520, 0.2174482932041409)]
    [InlineData(49_500, 50_500, 0.0015823598788515165)]
    public void The_sign_test(int wins, int losses, double p) => AssertClose(p, PairedTests.Sign(wins, losses), 1e-8);

    [Theory] // binomtest(...).proportion_ci(method='wilson')
    [InlineData(0, 30, 0, 0.11351339317396875)]
    [InlineData(8, 30, 0.1418266331959632, 0.44447961695188876)]
    [InlineData(30, 30, 0.8864866068260312, 1)]
    [InlineData(1, 2, 0.09453120573423074, 0.9054687942657693)]
    public void The_Wilson_interval(int hits, int runs, double low, double high)
    {
        ConfidenceInterval interval =
            ConfidenceInterval.Wilson(Of(Enumerable.Range(0, runs).Select(i => i < hits ? 1.0 : 0))).Value;
        AssertClose(low, interval.Low);
        AssertClose(high, interval.High);
    }

    [Theory] // t.ppf(0.975, n - 1)
    [InlineData(2, 12.706204736432095)]
    [InlineData(3, 4.302652729911275)]
    [InlineData(30, 2.045229642132703)]
    [InlineData(1000, 1.9623414611334487)]
    [InlineData(1001, 1.9623390808264074)]
    [InlineData(100_001, 1.9599877075346093)]
    public void The_Student_interval(int n, double t) =>
        AssertClose(t * Math.Sqrt((n + 1) / 12.0), ConfidenceInterval.Student(Of(Enumerable.Range(0, n).Select(i => (double)i))).Value.High - (n - 1) / 2.0, 1e-9);

    [Fact]
    public void A_single_unit_has_no_interval() =>
        Assert.Equal((null, null), (ConfidenceInterval.Wilson(Of([1])), ConfidenceInterval.Student(Of([1]))));

    [Fact] // friedmanchisquare, f.sf and rankdata
    public void The_Friedman_test_with_ties()
    {
        Friedman test = Friedman.Test([[0, 0, 1, 2], [0, 1, 1, 3], [0, 0, 0, 0], [2, 1, 3, 4], [0, 0.5, 0.2, 9], [1, 1, 2, 2]], 4);
        AssertClose(11.804347826086973, test.ChiSquare);
        AssertClose(9.526315789473722, test.F);
        AssertClose(0.0009081250918972632, test.PValue, 1e-9);
        Assert.Equal([9.5 / 6, 2, 2.75, 22 / 6.0], test.MeanRanks);
        AssertClose(3.6331595749026278 / Math.Sqrt(2) * Math.Sqrt(4 * 5 / 36.0), test.CriticalDifference, 1e-8);
    }

    [Fact]
    public void The_Friedman_test_at_its_edges()
    {
        Assert.Equal(1, Friedman.Test([[1, 1, 1], [2, 2, 2]], 3).PValue);
        AssertClose(0.1353352832366127, Friedman.Test([[1, 2, 3], [1, 2, 3]], 3).PValue, 1e-9);
        Assert.Null(Friedman.Test([[1, 2, 3]], 3));
    }

    [Theory] // studentized_range.ppf(0.95, k, inf)
    [InlineData(3, 3.314493155398122)]
    [InlineData(10, 4.474124221725907)]
    [InlineData(200, 6.4959132639351775)]
    public void The_studentized_range(int k, double q) => AssertClose(q, Friedman.RangeQuantile(k), 1e-8);

    [Fact] // mannwhitneyu(b, a).statistic
    public void Cross_wins_count_ties_as_half()
    {
        Assert.Equal(16, PairedTests.CrossWins([2, 0, 1, 0, 2], [0, 1, 9, 4, 1], Rounding.Relative));
        Assert.Equal(0.5, PairedTests.CrossWins([double.PositiveInfinity], [double.PositiveInfinity], Rounding.Relative));
        Assert.Equal(0.5, PairedTests.CrossWins([0.1 + 0.2], [0.3], Rounding.Relative));
    }

    [Fact]
    public void Holms_adjustment_steps_down_and_never_falls() => Assert.Equal([0.0625, 0.75, 0.75, 0.125, 1], PairedTests.Holm([0.0125, 0.3, 0.25, 0.03125, 1]));

    [Fact] // numpy.quantile
    public void Quantiles_interpolate()
    {
        var sample = new Sample();
        Array.ForEach([5, 0, -2, 0, 7.5, 1, 0], sample.Add);
        Assert.Equal([-2, -0.8, 0, 0.6, 3, 7.5], new[] { 0, 0.1, 0.5, 0.6, 0.75, 1 }.Select(share => Math.Round(sample.Quantile(share).Value, 12)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(20_000)]
    public void A_sample_keeps_every_value_and_can_grow_after_it_is_read(int count)
    {
        var sample = new Sample();
        for (int value = count; value >= 1; value--) sample.Add(value);
        Assert.Equal((1 + count) / 2.0, sample.Quantile(0.5));

        sample.Add(0);
        sample.Add(-1);
        Assert.Equal(-1, sample.Quantile(0));
        Assert.Equal((count - 1) / 2.0, sample.Quantile(0.5));
        Assert.Equal(count, sample.Quantile(1));
    }

    private static (double PValue, bool LeansNegative) Wilcoxon(double[] differences)
    {
        double[] untied = [.. differences.Where(difference => difference != 0)];
        var ranks = new SignedRanks();
        ranks.Add(Array.ConvertAll(untied, Math.Abs), Array.ConvertAll(untied, difference => Math.CopySign(0, difference)));
        return (ranks.PValue, ranks.LeansNegative);
    }

    private static Moments Of(IEnumerable<double> values)
    {
        Moments moments = default;
        foreach (double value in values) moments.Add(value);
        return moments;
    }
}
