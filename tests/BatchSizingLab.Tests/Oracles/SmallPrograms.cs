namespace BatchSizingLab.Tests.Oracles;

/// <summary>Solves small linear and quadratic programmes with rows·x ≤ limits, by trying every set of active rows.</summary>
internal static class SmallPrograms
{
    // The data are small whole numbers, so a true pivot or violation is far larger.
    private const double Zero = 1e-9;

    public static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    public static double[] Unit(int size, int index, double entry) =>
        [.. Enumerable.Range(0, size).Select(i => i == index ? entry : 0)];

    /// <summary>The least cost at any vertex of a bounded polyhedron; null if it is empty.</summary>
    public static double? LeastAtVertices(double[] costs, double[][] rows, double[] limits) => Subsets(rows.Length)
        .Where(active => active.Length == costs.Length)
        .Select(active => Solve([.. active.Select(i => rows[i])], [.. active.Select(i => limits[i])]))
        .Where(vertex => vertex is not null && Meets(vertex, rows, limits))
        .Min(vertex => (double?)Dot(costs, vertex));

    /// <summary>The point that meets the Karush-Kuhn-Tucker conditions of slopes·x + ½·x·H·x; null if none is feasible.</summary>
    public static double[] MinimumByActiveSets(double[][] hessian, double[] slopes, double[][] rows, double[] limits)
    {
        int size = slopes.Length;
        foreach (int[] active in Subsets(rows.Length).Where(active => active.Length <= size))
        {
            // H·x + Aᵀ·λ = −slopes, and A·x = limits.
            IEnumerable<double[]> stationary = hessian.Select(double[] (row, j) => [.. row, .. active.Select(i => rows[i][j])]);
            IEnumerable<double[]> binding = active.Select(double[] (i) => [.. rows[i], .. new double[active.Length]]);
            double[] right = [.. slopes.Select(slope => -slope), .. active.Select(i => limits[i])];
            if (Solve([.. stationary, .. binding], right) is not { } solution) continue;

            bool hasValidMultipliers = solution[size..].All(multiplier => multiplier >= -Zero);
            if (hasValidMultipliers && Meets(solution[..size], rows, limits)) return solution[..size];
        }

        return null;
    }

    /// <summary>Gauss-Jordan elimination with partial pivoting; null if the matrix is singular.</summary>
    public static double[] Solve(double[][] matrix, double[] right)
    {
        double[][] augmented = [.. matrix.Select(double[] (row, i) => [.. row, right[i]])];
        for (int column = 0; column < right.Length; column++)
        {
            int largest = Enumerable.Range(column, right.Length - column).MaxBy(i => Math.Abs(augmented[i][column]));
            (augmented[column], augmented[largest]) = (augmented[largest], augmented[column]);
            double[] pivot = augmented[column];
            if (Math.Abs(pivot[column]) < Zero) return null;

            foreach (double[] row in augmented.Where(row => row != pivot))
            {
                double factor = row[column] / pivot[column];
                for (int j = 0; j < row.Length; j++) row[j] -= factor * pivot[j];
            }
        }

        return [.. augmented.Select((row, i) => row[^1] / row[i])];
    }

    private static bool Meets(double[] point, double[][] rows, double[] limits) =>
        rows.Zip(limits).All(row => Dot(row.First, point) <= row.Second + Zero);

    private static IEnumerable<int[]> Subsets(int count) =>
        Enumerable.Range(0, 1 << count).Select(bits => Enumerable.Range(0, count).Where(i => (bits >> i & 1) == 1).ToArray());
}
