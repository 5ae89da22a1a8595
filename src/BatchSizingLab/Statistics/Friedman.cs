using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace BatchSizingLab.Statistics;

/// <summary>The tie-corrected Friedman test with Iman and Davenport's F, and Nemenyi's critical difference at 5%.</summary>
internal sealed record Friedman(double[] MeanRanks, int Blocks, double ChiSquare, double F, double PValue, double CriticalDifference)
{
    private const double Confidence = 0.95;

    // Blocks agree fully if the statistic is this close to its greatest value.
    private const double Rounding = 1e-9;

    /// <summary>Each block has a value for each of the treatments, and is left sorted; the lowest ranks first. Null with fewer than two blocks.</summary>
    public static Friedman? Test(IEnumerable<double[]> blocks, int treatments)
    {
        double[] rankSums = new double[treatments];
        int[] order = new int[treatments];
        int blockCount = 0;
        double ties = 0;
        foreach (double[] block in blocks)
        {
            ties += AddRanks(block, order, rankSums);
            blockCount++;
        }

        return blockCount < 2 ? null : FromRankSums(rankSums, blockCount, ties);
    }

    /// <summary>The 95% point of the range of k standard normal values.</summary>
    public static double RangeQuantile(int k) =>
        Brent.FindRoot(q => ChanceOfRangeUpTo(q, k) - Confidence, lowerBound: 1, upperBound: 15, accuracy: 1e-11);

    /// <summary>Returns the block's tie term. <paramref name="order"/> is only a buffer.</summary>
    private static double AddRanks(double[] block, int[] order, double[] rankSums)
    {
        for (int i = 0; i < order.Length; i++) order[i] = i;
        Array.Sort(block, order);

        double ties = 0;
        int first = 0;
        while (first < block.Length)
        {
            TieGroup group = TieGroup.OfValue(block, first);
            for (int i = group.First; i < group.End; i++) rankSums[order[i]] += group.MidRank;
            ties += group.TieTerm;
            first = group.End;
        }

        return ties;
    }

    private static Friedman FromRankSums(double[] rankSums, int blocks, double ties)
    {
        double n = blocks;
        double k = rankSums.Length;
        double expectedSum = n * (k + 1) / 2;
        double spread = rankSums.Sum(sum => (sum - expectedSum) * (sum - expectedSum));
        double chiSquare = spread == 0 ? 0 : 12 * spread * (k - 1) / (n * (k * k * k - k) - ties);

        // With full agreement F is infinite and its p would be 0, even for two blocks; the chi-square test then stands in.
        double disagreement = n * (k - 1) - chiSquare;
        double f = disagreement > Rounding ? (n - 1) * chiSquare / disagreement : double.PositiveInfinity;
        double pValue = double.IsFinite(f)
            ? SpecialFunctions.BetaRegularized((k - 1) * (n - 1) / 2, (k - 1) / 2, (n - 1) / (n - 1 + f))
            : SpecialFunctions.GammaUpperRegularized((k - 1) / 2, chiSquare / 2);

        double[] meanRanks = [.. rankSums.Select(sum => sum / n)];
        double criticalDifference = RangeQuantile(rankSums.Length) * Math.Sqrt(k * (k + 1) / (12 * n));
        return new Friedman(meanRanks, blocks, chiSquare, f, pValue, criticalDifference);
    }

    /// <summary>P(range ≤ q) = k ∫ φ(z)·(Φ(z + q) − Φ(z))^(k−1) dz.</summary>
    private static double ChanceOfRangeUpTo(double q, int k)
    {
        return k * Integrate.GaussLegendre(Integrand, -9, 9, order: 256);

        double Integrand(double z) => Normal.PDF(0, 1, z) * Math.Pow(Normal.CDF(0, 1, z + q) - Normal.CDF(0, 1, z), k - 1);
    }
}
