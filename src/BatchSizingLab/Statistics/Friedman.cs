using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace BatchSizingLab.Statistics;

/// <summary>The tie-corrected Friedman test with Iman and Davenport's F, and Nemenyi's critical difference at 5%.</summary>
internal sealed record Friedman(double[] MeanRanks, int Blocks, double ChiSquare, double F, double PValue, double CriticalDifference)
{
    /// <summary>Each block has a value for each of the treatments; the lowest ranks first. Null with fewer than two blocks.</summary>
    public static Friedman? Test(IEnumerable<double[]> blocks, int treatments)
    {
        double[] sums = new double[treatments];
        int[] order = new int[treatments];
        double n = 0, k = treatments, ties = 0;
        foreach (double[] block in blocks)
        {
            for (int i = 0; i < treatments; i++) order[i] = i;
            Array.Sort(block, order);
            (double[] ranks, double tied) = Ranks.OfSorted(block);
            for (int i = 0; i < treatments; i++) sums[order[i]] += ranks[i];
            (n, ties) = (n + 1, ties + tied);
        }

        if (n < 2) return null;
        double spread = sums.Sum(sum => (sum - n * (k + 1) / 2) * (sum - n * (k + 1) / 2));
        double chiSquare = spread == 0 ? 0 : 12 * spread * (k - 1) / (n * (k * k * k - k) - ties);

        // With full agreement F is infinite and its p would be 0, even for two blocks; the chi-square test then stands in.
        double rest = n * (k - 1) - chiSquare, f = rest > 1e-9 ? (n - 1) * chiSquare / rest : double.PositiveInfinity;
        double p = double.IsFinite(f)
            ? SpecialFunctions.BetaRegularized((k - 1) * (n - 1) / 2, (k - 1) / 2, (n - 1) / (n - 1 + f))
            : SpecialFunctions.GammaUpperRegularized((k - 1) / 2, chiSquare / 2);
        return new Friedman([.. sums.Select(sum => sum / n)], (int)n, chiSquare, f, p, RangeQuantile(treatments) * Math.Sqrt(k * (k + 1) / (12 * n)));
    }

    /// <summary>The 95% point of the range of k standard normal values, from P(range ≤ q) = k ∫ φ(z)·(Φ(z + q) − Φ(z))^(k−1) dz.</summary>
    public static double RangeQuantile(int k) => Brent.FindRoot(
        q => k * Integrate.GaussLegendre(z => Normal.PDF(0, 1, z) * Math.Pow(Normal.CDF(0, 1, z + q) - Normal.CDF(0, 1, z), k - 1), -9, 9, 256) - 0.95, 1, 15, 1e-11);
}
