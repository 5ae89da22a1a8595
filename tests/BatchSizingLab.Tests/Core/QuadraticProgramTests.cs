using BatchSizingLab.Core.Proofs;
using static BatchSizingLab.Tests.Oracles.SmallPrograms;

namespace BatchSizingLab.Tests.Core;

public sealed class QuadraticProgramTests
{
    private const int Cases = 1000;
    private const double Tolerance = 1e-6;

    /// <summary>The least of (x − 1)² + (y − 2.5)² is at the foot of the perpendicular to 2y − x = 2.</summary>
    [Fact]
    public void A_projection_has_its_point_and_its_multipliers()
    {
        double[][] rows = [[-1, 2], [1, 2], [1, -2], [-1, 0], [0, -1]];
        (double[] point, double[] prices) = QuadraticProgram.Solve([[0.5, 0], [0, 0.5]], [-2, -5], rows, [2, 6, 2, 0, 0]).Value;
        Assert.Equal([1.4, 1.7], point.Select(value => Math.Round(value, 9)));
        Assert.Equal([0.8, 0, 0, 0, 0], prices.Select(price => Math.Round(price, 9)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void It_finds_the_best_active_set_or_that_there_is_none_in_any_units(int digitsOfScale)
    {
        var random = new RandomConstraints(seed: 1);
        int feasible = 0;
        for (int count = 0; count < Cases; count++)
        {
            int size = random.Next(1, 4);
            (double[][] rows, double[] limits) = random.Any(size);
            var problem = new Problem(PositiveDefinite(size, random), random.Vector(size, 9), rows, limits);
            if (Check(problem, SolveInOtherUnits(problem, random, digitsOfScale))) feasible++;
        }

        Assert.InRange(feasible, Cases / 2, 9 * Cases / 10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void It_solves_degenerate_programmes(int digitsOfScale)
    {
        var random = new RandomConstraints(seed: 2);
        int solved = 0;
        for (int count = 0; count < Cases; count++)
        {
            int size = random.Next(1, 4);
            (double[][] rows, double[] limits) = random.Through(random.Vector(size, 3));
            var problem = new Problem(PositiveDefinite(size, random), random.Vector(size, 9), rows, limits);
            if (SolveInOtherUnits(problem, random, digitsOfScale) is { } solution && Check(problem, solution)) solved++;
        }

        // Where the feasible region has no interior, rounding may stop the method, and it then gives no point.
        Assert.InRange(solved, 0.99 * Cases, Cases);
    }

    /// <summary>B·Bᵀ + I.</summary>
    private static double[][] PositiveDefinite(int size, RandomConstraints random)
    {
        double[][] factor = [.. Enumerable.Range(0, size).Select(_ => random.Vector(size, 3))];
        return [.. factor.Select(row => factor.Select(other => Dot(row, other) + (row == other ? 1 : 0)).ToArray())];
    }

    /// <summary>Gives each row and each variable a unit of its own, and turns the solution back.</summary>
    private static (double[] Point, double[] Prices)? SolveInOtherUnits(Problem problem, RandomConstraints random, int digits)
    {
        int size = problem.Slopes.Length;
        double[] ofRows = random.Scales(problem.Rows.Length, digits);
        double[] ofVariables = random.Scales(size, digits);
        double[] Scaled(double[] row, double factor) => [.. row.Select((entry, j) => factor * entry / ofVariables[j])];
        double[] RowOfInverse(double scale, int i) =>
            [.. Solve(problem.Hessian, Unit(size, i, scale)).Select((entry, j) => entry * ofVariables[j])];

        double[][] inverse = [.. ofVariables.Select(RowOfInverse)];
        double[][] rows = [.. problem.Rows.Zip(ofRows, Scaled)];
        double[] limits = [.. problem.Limits.Select((limit, i) => limit * ofRows[i])];
        if (QuadraticProgram.Solve(inverse, Scaled(problem.Slopes, 1), rows, limits) is not var (point, prices)) return null;
        return ([.. point.Select((value, j) => value / ofVariables[j])], [.. prices.Select((price, i) => price * ofRows[i])]);
    }

    /// <summary>
    /// Gives whether the problem is feasible. Degenerate multipliers are not unique, so their conditions are checked.
    /// </summary>
    private static bool Check(Problem problem, (double[] Point, double[] Prices)? solution)
    {
        double[] expected = MinimumByActiveSets(problem.Hessian, problem.Slopes, problem.Rows, problem.Limits);
        Assert.Equal(expected is null, solution is null);
        if (solution is not var (point, prices)) return false;

        Assert.All(expected, (value, j) => Assert.Equal(value, point[j], Tolerance));
        Assert.All(prices, price => Assert.True(price >= 0));
        foreach ((int i, double[] row) in problem.Rows.Index())
            Assert.True(prices[i] < Tolerance || Math.Abs(Dot(row, point) - problem.Limits[i]) < Tolerance);

        foreach ((int j, double slope) in problem.Slopes.Index())
        {
            double gradient = slope + Dot(problem.Hessian[j], point);
            Assert.Equal(-gradient, Dot(prices, [.. problem.Rows.Select(row => row[j])]), Tolerance);
        }

        return true;
    }

    private sealed record Problem(double[][] Hessian, double[] Slopes, double[][] Rows, double[] Limits);
}
