namespace BatchSizingLab.Tests.Harness;

/// <summary>Draws rows·x ≤ limits from small whole numbers, among which ties, zeros and contradictions are common.</summary>
internal sealed class RandomConstraints(int seed)
{
    private readonly Random _random = new(seed);

    public int Next(int least, int most) => _random.Next(least, most + 1);

    public double[] Vector(int size, int reach) => [.. Enumerable.Range(0, size).Select(_ => (double)Next(-reach, reach))];

    /// <summary>Powers of ten, for changes of unit.</summary>
    public double[] Scales(int size, int mostDigits) => [.. Vector(size, mostDigits).Select(digits => Math.Pow(10, digits))];

    public (double[][] Rows, double[] Limits) Any(int variables)
    {
        int count = Next(1, 5);
        return ([.. Enumerable.Range(0, count).Select(_ => Vector(variables, 5))], Vector(count, 9));
    }

    /// <summary>All pass through the point, and there are more than it takes to fix it. Some are repeated or reversed.</summary>
    public (double[][] Rows, double[] Limits) Through(double[] point)
    {
        List<double[]> rows = [Vector(point.Length, 3)];
        while (rows.Count < point.Length + 2)
        {
            int multiple = Next(-1, 2);
            bool isParallel = Next(0, 3) == 0;
            rows.Add(isParallel ? [.. rows[^1].Select(entry => multiple * entry)] : Vector(point.Length, 3));
        }

        return ([.. rows], [.. rows.Select(row => SmallPrograms.Dot(row, point))]);
    }
}
