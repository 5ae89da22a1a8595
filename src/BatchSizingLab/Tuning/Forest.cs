namespace BatchSizingLab.Tuning;

/// <summary>
/// Extremely randomised regression trees (Geurts, Ernst and Wehenkel, 2006): each split is the best of one random cut
/// for each feature. Averaged, they smooth noisy values over numbers and choices alike.
/// </summary>
internal sealed class Forest
{
    private const int Trees = 24;

    // A node with less weight, which is runs, is not split.
    private const double LeastToSplit = 12;

    private readonly bool[] _isOrdered;
    private readonly RandomSource _random;
    private readonly TreeNode[] _roots = new TreeNode[Trees];

    /// <param name="samples">They are reordered.</param>
    /// <param name="isOrdered">For each feature, whether it is cut by size or by one value against the others.</param>
    /// <param name="random">Draws the cuts.</param>
    public Forest(TrainingExample[] samples, bool[] isOrdered, RandomSource random)
    {
        _isOrdered = isOrdered;
        _random = random;
        for (int tree = 0; tree < Trees; tree++) _roots[tree] = Grow(samples);
    }

    public double Predict(double[] features)
    {
        double sum = 0;
        foreach (TreeNode root in _roots)
        {
            TreeNode node = root;
            while (node.Left is not null) node = node.Cut.SendsLeft(features) ? node.Left : node.Right!;
            sum += node.Mean;
        }

        return sum / Trees;
    }

    private static int MoveLeft(Span<TrainingExample> samples, TreeSplit cut)
    {
        int left = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            if (!cut.SendsLeft(samples[i].Features)) continue;

            (samples[left], samples[i]) = (samples[i], samples[left]);
            left++;
        }

        return left;
    }

    /// <summary>By how much a cut lowers the weighted squared error; 0 if it leaves a side empty.</summary>
    private static double GainOf(TreeSplit cut, ReadOnlySpan<TrainingExample> samples, double weight, double mean)
    {
        double leftWeight = 0;
        double leftExcess = 0;
        foreach (TrainingExample sample in samples)
        {
            if (!cut.SendsLeft(sample.Features)) continue;

            leftWeight += sample.Weight;
            leftExcess += sample.Weight * (sample.Value - mean);
        }

        double rightWeight = weight - leftWeight;
        return leftWeight == 0 || rightWeight == 0 ? 0 : leftExcess * leftExcess * weight / (leftWeight * rightWeight);
    }

    private TreeNode Grow(Span<TrainingExample> samples)
    {
        double weight = 0;
        double sum = 0;
        foreach (TrainingExample sample in samples)
        {
            weight += sample.Weight;
            sum += sample.Weight * sample.Value;
        }

        double mean = weight > 0 ? sum / weight : 0;
        if (weight < LeastToSplit || BestCut(samples, weight, mean) is not { } cut) return new TreeNode(mean);

        int left = MoveLeft(samples, cut);
        return new TreeNode(mean, cut, Grow(samples[..left]), Grow(samples[left..]));
    }

    private TreeSplit? BestCut(ReadOnlySpan<TrainingExample> samples, double weight, double mean)
    {
        TreeSplit? best = null;
        double bestGain = 0;
        for (int feature = 0; feature < _isOrdered.Length; feature++)
        {
            TreeSplit cut = RandomCut(samples, feature);
            double gain = GainOf(cut, samples, weight, mean);
            if (gain > bestGain) (best, bestGain) = (cut, gain);
        }

        return best;
    }

    /// <summary>Between two of the samples, so that cuts are finest where the search has looked most.</summary>
    private TreeSplit RandomCut(ReadOnlySpan<TrainingExample> samples, int feature)
    {
        double first = samples[_random.NextInteger(0, samples.Length - 1)].Features[feature];
        if (!_isOrdered[feature]) return new TreeSplit(feature, first, IsOrdered: false);

        double second = samples[_random.NextInteger(0, samples.Length - 1)].Features[feature];
        return new TreeSplit(feature, first + _random.NextDouble() * (second - first), IsOrdered: true);
    }

    private readonly record struct TreeSplit(int Feature, double At, bool IsOrdered)
    {
        public bool SendsLeft(double[] features) => IsOrdered ? features[Feature] <= At : features[Feature] == At;
    }

    private sealed record TreeNode(double Mean, TreeSplit Cut = default, TreeNode? Left = null, TreeNode? Right = null);
}

/// <summary>What a forest learns from. The weight is a whole number, so that its sums are exact.</summary>
internal readonly record struct TrainingExample(double[] Features, double Value, double Weight);
