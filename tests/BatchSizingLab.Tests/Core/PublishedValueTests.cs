using static BatchSizingLab.Core.LotSizing.Delivery;
using static BatchSizingLab.Core.LotSizing.Purchasing;

namespace BatchSizingLab.Tests.Core;

public class PublishedValueTests
{
    [Theory]
    [InlineData(14, 10, 183_120.00)]
    [InlineData(14, 11, 182_327.79)]
    [InlineData(15, 10, 182_433.33)]
    [InlineData(15, 11, 182_660.61)]
    public void Equation_4_gives_the_table_of_Sarker_and_Yao(int m, int n, double cost) => Assert.Equal(cost, Examples.Paper().Cost([m, n]), 0.005);

    [Fact]
    public void Equations_5_to_7_give_the_relaxed_optimum()
    {
        var relaxed = new ContinuousRelaxation(Examples.Paper());
        Assert.Equal(10.8444, relaxed.Counts[0], 0.00005);
        Assert.Equal(14.2857, relaxed.Size, 0.00005);
        Assert.Equal(182_319.33, Examples.Paper().LowerBound, 0.005);
    }

    [Fact]
    public void The_printed_m_star_is_equation_5_at_n_11()
    {
        (double a, double b) = Examples.Paper().Curve.Terms([1, 11]);
        Assert.Equal(14.11, Math.Sqrt(a / b), 0.005);
    }

    [Theory]
    [InlineData(3000, 1, 1000, 1000, 14, 11, 182_327.7922, 14, 11, 182_327.7922)]
    [InlineData(51, 1, 1000, 1000, 17, 1, 48_324.7059, 15, 1, 48_533.3333)]
    [InlineData(52, 1, 1000, 1000, 12, 2, 48_493.3333, 15, 1, 48_800)]
    [InlineData(0, 1, 1000, 1000, 12, 1, 33_826.6667, 12, 1, 33_826.6667)]
    [InlineData(3000, 20, 1000, 1000, 37, 1, 665_089.7297, 37, 1, 665_089.7297)]
    [InlineData(3000, 1, 100_000, 1000, 1, 2, 200_000, 1, 10, 552_000)]
    [InlineData(3000, 1, 10, 1000, 1000, 15, 184_794, 1000, 11, 193_884.9091)]
    public void Variations_of_the_example_have_their_reference_values(
        double orderCost, double holding, double shipment, int most, int m, int n, double cost, int heuristicM, int heuristicN, double heuristicCost)
    {
        LotSizingModel model = Examples.Paper(orderCost, holding, shipment, most);
        AssertSolves(new EnumerationSolver(), model, [m, n], cost, 0.00005);
        AssertSolves(new ExactSolver(), model, [m, n], cost, 0.00005);
        AssertSolves(new HeuristicSolver(), model, [heuristicM, heuristicN], heuristicCost, 0.00005);
    }

    [Fact]
    public void Wider_bounds_reach_the_optimum_that_1000_cuts_off()
    {
        AssertSolves(new EnumerationSolver(), Examples.Paper(shipment: 10, most: 5000), [1411, 11], 182_915.7505, 0.00005);
        Assert.Equal<int>([1411, 11], ExactSolver.SolveUnbounded(Examples.Paper(shipment: 10), default).Point.AsSpan());
    }

    [Fact]
    public void The_separate_policy_also_finds_the_optimum_of_the_example() =>
        AssertSolves(new SeparateSolver(), Examples.Paper(), [14, 11], 182_327.79, 0.005);

    [Fact]
    public void The_lot_for_lot_baseline_is_the_optimum_of_that_policy() =>
        AssertSolves(new LotForLotSolver(), Examples.Paper(), [91, 1], 268_145.93, 0.005);

    [Theory]
    [InlineData(0, 3000, 1, 1000)]
    [InlineData(50, 3000, 0, 1000)]
    [InlineData(0, 0, 1, 1)]
    [InlineData(50, 0, 0, 1)]
    [InlineData(0, 3000, 20, 1)]
    public void Where_equation_7_has_no_root_the_heuristic_takes_a_bound(double setup, double orderCost, double holding, int n) =>
        Assert.Equal(n, new HeuristicSolver().Solve(Examples.Paper(orderCost, holding, setup: setup)).Point[1]);

    [Theory]
    [InlineData('S', AfterLot, RunsPerOrder, new[] { 14, 11 }, 14_000, 182_327.79)]
    [InlineData('S', AfterLot, LotForLot, new[] { 91 }, 91_000, 268_145.93)]
    [InlineData('B', AfterLot, OrdersPerRun, new[] { 7, 2 }, 700, 2349.05)]
    [InlineData('B', AfterLot, LotForLot, new[] { 6 }, 600, 2380.00)]
    [InlineData('S', DuringLot, RunsPerOrder, new[] { 78, 2 }, 78_000, 159_647.18)]
    [InlineData('S', DuringLot, LotForLot, new[] { 153 }, 153_000, 159_898.56)]
    [InlineData('B', DuringLot, OrdersPerRun, new[] { 15, 4 }, 1500, 1333.00)]
    [InlineData('B', DuringLot, LotForLot, new[] { 11 }, 1100, 1531.52)]
    [InlineData('S', Continuous, RunsPerOrder, new[] { 2 }, 77_964.30, 159_047.16)]
    [InlineData('S', Continuous, LotForLot, new int[0], 153_171.60, 159_298.46)]
    [InlineData('B', Continuous, OrdersPerRun, new[] { 4 }, 1479.46, 1232.88)]
    [InlineData('B', Continuous, LotForLot, new int[0], 1073.31, 1431.08)]
    public void The_family_has_its_reference_optima(char example, Delivery delivery, Purchasing purchasing, int[] point, double batch, double cost)
    {
        LotSizingModel model = example == 'S' ? Examples.Paper(delivery: delivery, purchasing: purchasing) : Examples.Small(delivery, purchasing);
        AssertSolves(new ExactSolver(), model, point, cost, 0.005);
        AssertSolves(new EnumerationSolver(), model, point, cost, 0.005);
        Assert.Equal(batch, model.BatchSize(point), 0.005);
    }

    [Fact]
    public void Three_materials_have_their_reference_optimum() => AssertSolves(
        new ExactSolver(), Examples.Paper(materials: [new(3000, 1, 1), new(400, 0.5, 2), new(90, 4, 0.1)]), [14, 11, 4, 3], 253_910.6494, 0.00005);

    private static void AssertSolves(Solver solver, Model model, int[] point, double cost, double tolerance)
    {
        Solution solution = solver.Solve(model);
        Assert.Equal(point, solution.Point.ToArray());
        Assert.Equal(cost, solution.Cost, tolerance);
    }
}
