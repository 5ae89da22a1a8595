using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Tests.Core;

public sealed class RealSearchTests
{
    private static readonly Solver[] Refiners =
    [
        new AnnealingSolver(),
        new AnnealingSolver { Neighborhood = Neighborhood.Diagonal },
        new AnnealingSolver { Neighborhood = Neighborhood.SingleVariable },
        new DescentSolver(2000),
        new GeneticSolver(30_000),
    ];

    // Goyal's vendor and buyer: a count and a quantity.
    private static readonly Model Mixed = new Given(
        [new Variable("n", new Bounds(1, 20)), Variable.Real("q", 1, 1e4)],
        at => 1000 / at[1] * (25 + 400 / at[0]) + at[1] / 2 * (1 + at[0] * 4 * (1 + 1000 / 3200.0)));

    private delegate double Function(ReadOnlySpan<double> at);

    [Theory]
    [InlineData(1, 1e4)]
    [InlineData(0.001, 1e9)]
    public void Searches_reach_the_closed_form_of_EOQ_with_backorders_however_wide_the_bounds(double least, double most)
    {
        var model = new Given(
            [Variable.Real("Q", least, most), Variable.Real("x", 0, 1)],
            at => 0.225 * at[0] * (1 - at[1]) * (1 - at[1]) / 2 + 5 * at[0] * at[1] * at[1] / 2 + 8 * 1300 / at[0]);
        double optimum = Math.Sqrt(2 * 8 * 1300 * 0.225 * 5 / (0.225 + 5));
        Assert.All(Refiners, solver => Assert.InRange(solver.Solve(model).Cost / optimum, 1 - 1e-12, 1 + 1e-6));
    }

    [Fact]
    public void Searches_refine_ten_variables_together()
    {
        var model = new Given(
            [.. Enumerable.Range(1, 10).Select(i => Variable.Real($"T{i}", 0.001, 10))],
            at => at.ToArray().Select((cycle, i) => (i + 1) * (100 / cycle + 1e4 * cycle)).Sum());
        Assert.All(Refiners[..4], solver => Assert.InRange(solver.Solve(model).Cost / (55 * 2000), 1 - 1e-12, 1 + 1e-6));
    }

    [Fact]
    public void Searches_land_exactly_on_a_bound_and_keep_a_fixed_variable()
    {
        var model = new Given([Variable.Real("a", 0.1, 0.7), Variable.Real("b", -0.0, 3), Variable.Real("c", 0.3, 0.3)], at => at[1] - at[0] + at[2]);
        Assert.All(Refiners, solver => Assert.Equal("0.7 0 0.3", string.Join(' ', solver.Solve(model).Values)));
    }

    [Fact]
    public void Searches_of_a_mixed_model_keep_its_integers_whole_and_count_effort_to_the_tolerance()
    {
        foreach (Solver solver in Refiners.Append(new RandomSolver(3000)))
        {
            var trace = new Trail();
            Solution solution = solver.Run(new RunRequest(Mixed, Seed: 5) { Observer = trace, MostEvaluations = 6000 }, default);
            Assert.All(trace.Points, point => Assert.True(double.IsInteger(point[0]) && point[0] is >= 1 and <= 20 && point[1] is >= 1 and <= 1e4));
            Assert.Equal((solution.Cost, solution.Evaluations), (Mixed.CostAt(solution.Values.AsSpan()), trace.Costs.Count));
            Assert.Equal(1 + trace.Costs.FindIndex(cost => cost <= solution.Cost * (1 + 1e-6)), solution.EvaluationsToBest);

            // Under the default tolerance, the stored steps spare a replay.
            double target = solution.Cost * (1 + 0.9e-6);
            Assert.Equal(1 + trace.Costs.FindIndex(cost => cost <= target), solution.FirstToReach(target));
            if (solution.EvaluationsToBest > 1) Assert.Null(solution.FirstToReach(1e9));
        }
    }

    [Theory]
    [InlineData(Neighborhood.Box)]
    [InlineData(Neighborhood.Diagonal)]
    [InlineData(Neighborhood.SingleVariable)]
    public void Annealing_gives_each_run_the_same_result_alone_and_in_lanes_of_any_width(Neighborhood neighborhood)
    {
        var solver = new AnnealingSolver(1500) { Neighborhood = neighborhood, Cooling = new GeometricCooling(0.3), InnerIterations = 40 };
        string[] alone = [.. Enumerable.Range(0, 70).Select(seed => Describe(solver.Solve(Mixed, (ulong)seed)))];
        Assert.Equal(70, alone.Distinct().Count());
        Assert.Equal(alone, InLanes<OneLane>());
        Assert.Equal(alone, InLanes<PortableLanes>());
        Assert.Equal(alone, InLanes<Lanes512>());

        string[] InLanes<T>() where T : unmanaged, ILanes<T>
        {
            string[] runs = new string[alone.Length];
            Search[] searches = [.. runs.Select((_, seed) => new Search(Mixed, (ulong)seed, solver.MaxEvaluations, default))];
            solver.SolveAll<T>(searches, (position, solution) => runs[position] = Describe(solution));
            return runs;
        }

        static string Describe(Solution run) => $"{string.Join(' ', run.Values)} {run.Cost} {run.Evaluations} {run.EvaluationsToBest}";
    }

    [Fact]
    public void Enumeration_refuses_a_real_variable_unless_it_is_fixed()
    {
        Assert.Matches("`q`.*`exact`", Assert.Throws<NotSupportedException>(() => new EnumerationSolver().Solve(Mixed)).Message);

        var model = new Given([Variable.Real("q", 2.5, 2.5), new Variable("n", new Bounds(-9, 9))], at => Math.Abs(at[1] - 2 * at[0]));
        Solution solution = new EnumerationSolver().Solve(model);
        Assert.Equal("2.5 5, 19", $"{string.Join(' ', solution.Values)}, {solution.Evaluations}");
    }

    [Fact]
    public void The_integer_API_says_that_a_variable_is_real_and_the_real_one_serves_integers()
    {
        Assert.Throws<InvalidOperationException>(() => Mixed.Variables[1].Min);
        Assert.Throws<InvalidOperationException>(() => new RandomSolver(5).Solve(Mixed).Point);
        Assert.Equal(182327.79, Examples.Paper().CostAt([14, 11]), 0.01);
        Assert.Equal<double>([14, 11], new ExactSolver().Solve(Examples.Paper()).Values.AsSpan());
        Assert.Throws<ArgumentOutOfRangeException>(() => Examples.Paper().CostAt([14.5, 11]));
    }

    [Theory]
    [InlineData(2.5, 100)]
    [InlineData(2, 0.5)]
    [InlineData(2, double.NaN)]
    public void A_search_refuses_a_fraction_for_an_integer_and_a_value_outside_the_bounds(double count, double quantity) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Search(Mixed, 1, 10, default).EvaluateAt([count, quantity]));

    [Theory]
    [InlineData(2, 1)]
    [InlineData(0, double.PositiveInfinity)]
    [InlineData(double.NaN, 1)]
    [InlineData(-2e15, 1)]
    public void A_real_variable_needs_finite_bounds_in_order(double min, double max) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Variable.Real("x", min, max));

    private sealed class Given(Variable[] variables, Function cost) : RealModel(variables)
    {
        public override double CostAt(ReadOnlySpan<double> values) => cost(values);
    }
}
