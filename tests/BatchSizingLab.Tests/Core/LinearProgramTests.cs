using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Proofs;
using static BatchSizingLab.Tests.Oracles.SmallPrograms;

namespace BatchSizingLab.Tests.Core;

public sealed class LinearProgramTests
{
    private const int Cases = 600;
    private const double Tolerance = 1e-7;

    private enum Outcome { Solved, Infeasible, GaveUp }

    /// <summary>Hillier and Lieberman's Wyndor Glass: the most of 3x + 5y is 36, at shadow prices 0, 3/2 and 1.</summary>
    [Fact]
    public void A_textbook_programme_has_its_point_and_its_shadow_prices()
    {
        LinearSolution solution = LinearProgram.Solve([-3, -5], [[1, 0], [0, 2], [3, 2]], [4, 12, 18], [new(0, 99), new(0, 99)]);
        Assert.Equal([2, 6], solution.Point.Select(value => Math.Round(value, 9)));
        Assert.Equal([0, 1.5, 1], solution.Prices.Select(price => Math.Round(price, 9)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    public void It_finds_the_best_vertex_or_shows_that_there_is_none_in_any_units(int digitsOfScale)
    {
        var random = new RandomConstraints(seed: 1);
        List<Outcome> outcomes = [];
        for (int count = 0; count < Cases; count++)
        {
            int size = random.Next(1, 3);
            (double[][] rows, double[] limits) = random.Any(size);
            var problem = new Problem(random.Vector(size, 4), rows, limits, BoxAround(random.Vector(size, 3), random));
            outcomes.Add(Check(problem, SolveInOtherUnits(problem, random, digitsOfScale)));
        }

        Assert.InRange(outcomes.Count(outcome => outcome == Outcome.Infeasible), Cases / 4, 3 * Cases / 4);
        Assert.InRange(outcomes.Count(outcome => outcome == Outcome.GaveUp), 0, Cases / 50);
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
            double[] vertex = random.Vector(random.Next(1, 3), 3);
            (double[][] rows, double[] limits) = random.Through(vertex);
            var problem = new Problem(random.Vector(vertex.Length, 1), rows, limits, BoxAround(vertex, random));
            if (Check(problem, SolveInOtherUnits(problem, random, digitsOfScale)) == Outcome.Solved) solved++;
        }

        Assert.InRange(solved, 0.95 * Cases, Cases);
    }

    /// <summary>A variable may be fixed, and the point may be on a bound.</summary>
    private static Interval[] BoxAround(double[] point, RandomConstraints random) =>
        [.. point.Select(value => new Interval(value - random.Next(0, 4), value + random.Next(0, 4)))];

    /// <summary>Gives the cost, each row and each variable a unit of its own, and turns the solution back.</summary>
    private static LinearSolution SolveInOtherUnits(Problem problem, RandomConstraints random, int digits)
    {
        double ofCost = random.Scales(1, digits)[0];
        double[] ofRows = random.Scales(problem.Rows.Length, digits);
        double[] ofVariables = random.Scales(problem.Costs.Length, digits);
        double[] Scaled(double[] row, double factor) => [.. row.Select((entry, j) => factor * entry / ofVariables[j])];
        double[] Unscaled(double[] weights) => weights?.Select((weight, i) => weight * ofRows[i] / ofCost).ToArray();

        LinearSolution scaled = LinearProgram.Solve(
            Scaled(problem.Costs, ofCost),
            [.. problem.Rows.Zip(ofRows, Scaled)],
            [.. problem.Limits.Select((limit, i) => limit * ofRows[i])],
            [.. problem.Box.Select((range, j) => new Interval(range.Low * ofVariables[j], range.High * ofVariables[j]))]);
        double[] point = [.. scaled.Point.Select((value, j) => value / ofVariables[j])];
        return new LinearSolution(point, Unscaled(scaled.Prices), Unscaled(scaled.Contradiction));
    }

    private static Outcome Check(Problem problem, LinearSolution solution)
    {
        foreach ((double value, Interval range) in solution.Point.Zip(problem.Box))
            Assert.InRange(value, range.Low - Tolerance, range.High + Tolerance);

        double? least = problem.Least();
        if (solution.Contradiction is { } weights)
        {
            // By Farkas's lemma, the rows cannot be met if a weighted sum of them is broken everywhere in the box.
            double excess = problem.DualBound(new double[problem.Costs.Length], weights) / weights.Max();
            if (excess > Tolerance)
            {
                Assert.Null(least);
                return Outcome.Infeasible;
            }

            // Where that sum can only just be met, rounding may stop the method early, with weights that show nothing.
            Assert.Equal(0, excess, Tolerance);
            return Outcome.GaveUp;
        }

        Assert.NotNull(least);
        Assert.All(problem.Rows, (row, i) => Assert.True(Dot(row, solution.Point) <= problem.Limits[i] + Tolerance));
        Assert.Equal(least.Value, Dot(problem.Costs, solution.Point), Tolerance);
        Assert.Equal(least.Value, problem.DualBound(problem.Costs, solution.Prices), Tolerance);
        return Outcome.Solved;
    }

    private sealed record Problem(double[] Costs, double[][] Rows, double[] Limits, Interval[] Box)
    {
        public double? Least()
        {
            IEnumerable<double[]> Bounds(int sign) => Box.Select((_, j) => Unit(Box.Length, j, sign));
            double[] limits = [.. Limits, .. Box.Select(range => range.High), .. Box.Select(range => -range.Low)];
            return LeastAtVertices(Costs, [.. Rows, .. Bounds(1), .. Bounds(-1)], limits);
        }

        /// <summary>The least of costs·x + prices·(rows·x − limits) over the box.</summary>
        public double DualBound(double[] costs, double[] prices)
        {
            Assert.All(prices, price => Assert.True(price >= 0));
            IEnumerable<double> reduced = costs.Select((cost, j) => cost + Dot(prices, [.. Rows.Select(row => row[j])]));
            return reduced.Zip(Box, (cost, range) => Math.Min(cost * range.Low, cost * range.High)).Sum() - Dot(prices, Limits);
        }
    }
}
