using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Tests.Core;

public sealed class PopulationTests
{
    // Moon and Cha's joint replenishment under a budget: a real, six integers and a constraint that binds.
    private static readonly Model Replenishment = FormulaModel.Create(
        new Formula(["T", "k"], "(200 + sum(s / k)) / T + sum(k * T * D) / 2", constraints: ["sum(6.25 * k * T * D) <= 25000"]),
        [Variable.Real("T", 0.001, 10), new Variable("k", new Bounds(1, 20))],
        new Dictionary<string, double>(),
        new Items(["a", "b", "c", "d", "e", "f"])
        {
            Variables = ["k"],
            Parameters = new Dictionary<string, double[]> { ["D"] = [10000, 5000, 3000, 1000, 600, 200], ["s"] = [45, 46, 47, 44, 45, 47] },
        });

    [Fact]
    public void The_genetic_algorithm_evaluates_the_plain_ones_points_at_every_width() => AssertPlain(
        random => new GeneticSolver(random.Next(1, 700))
        {
            Population = random.Next(4, 30),
            Tournament = random.Next(1, 4),
            CrossoverRate = Rate(random),
            MutationRate = random.Next(2) == 0 ? null : Rate(random),
            Elite = random.Next(4),
            Range = random.Next(1, 5),
        },
        (plain, solver) => plain.Genetic(solver));

    [Slow]
    [Fact]
    public void Differential_evolution_evaluates_the_plain_ones_points_at_every_width() => AssertPlain(
        random => new DifferentialEvolutionSolver(random.Next(1, 700))
        {
            Population = random.Next(4, 30),
            DifferentialWeight = 2 * Rate(random),
            CrossoverRate = Rate(random),
            Crossover = (Crossover)random.Next(2),
        },
        (plain, solver) => plain.Evolution(solver));

    [Slow]
    [Fact]
    public void The_swarm_evaluates_the_plain_ones_points_at_every_width() => AssertPlain(
        random => new ParticleSwarmSolver(random.Next(1, 700))
        {
            Population = random.Next(2, 30),
            Inertia = Rate(random),
            Cognitive = 3 * Rate(random),
            Social = 3 * Rate(random),
            MaxVelocity = Rate(random),
            Neighbors = random.Next(1, 12),
        },
        (plain, solver) => plain.Swarm(solver));

    [Fact]
    public void At_their_defaults_they_reach_the_published_optima()
    {
        foreach (Solver solver in new Solver[] { new DifferentialEvolutionSolver(), new ParticleSwarmSolver() })
        {
            Assert.Equal<int>([14, 11], solver.Solve(Examples.Paper()).Point);
            double[] costs = [.. Enumerable.Range(1, 8).Select(seed => solver.Solve(Replenishment, (ulong)seed).Cost)];
            Examples.AssertClose(4168.375, costs.Min(), 1e-6);
        }
    }

    [Fact]
    public void A_users_model_is_called_once_for_each_evaluation_and_a_target_ends_the_run()
    {
        foreach (Solver solver in new Solver[] { new GeneticSolver(123), new DifferentialEvolutionSolver(123), new ParticleSwarmSolver(123) })
        {
            var model = new Counted();
            Solution whole = solver.Solve(model);
            Assert.Equal((123, 123), (whole.Evaluations, model.Calls));
            Assert.Equal(whole.EvaluationsToBest, solver.Run(new RunRequest(model, Seed: 1) { Target = whole.Cost }, default).Evaluations);
            Assert.Equal(123, solver.Solve(Examples.Small(Delivery.Continuous, Purchasing.LotForLot)).Evaluations);
        }
    }

    [Theory]
    [MemberData(nameof(Examples.Policies), MemberType = typeof(Examples))]
    public void A_walk_scores_each_move_to_the_models_last_bit(Delivery delivery, Purchasing purchasing)
    {
        var random = new Random(5);
        foreach (int materials in new[] { 1, 2, 7, 40 })
        {
            LotSizingModel model = Examples.Draw(random, delivery, purchasing, materials, span: 300);
            var search = new Search(model, seed: 1, long.MaxValue, default);
            var walk = new CurrentPoint(search);
            double[] point = new double[model.Variables.Length];
            for (int move = 0; move < 600 && point.Length > 0; move++)
            {
                if (move % 200 == 0) walk.JumpTo(point, search.EvaluateStart(point));

                int variable = random.Next(point.Length);
                double[] moved = [.. walk.Point];
                moved[variable] = random.Next(model.Variables[variable].Min, model.Variables[variable].Max + 1);
                Assert.Equal(model.CostAt(moved), walk.Try(variable, moved[variable]));
                if (random.Next(2) == 0) walk.Accept();
                Assert.Equal(model.CostAt(walk.Point), walk.Score);
            }
        }
    }

    /// <summary>A third are 0 or 1.</summary>
    private static double Rate(Random random) => random.Next(3) == 0 ? random.Next(2) : random.NextDouble();

    private static void AssertPlain<TSolver>(Func<Random, TSolver> draw, Func<PlainPopulations, TSolver, IEnumerable<double[]>> runPlain)
        where TSolver : Solver, IPopulationMethod
    {
        var random = new Random(15);
        for (ulong seed = 0; seed < 120; seed++)
        {
            Model model = seed % 3 == 0 ? Replenishment : Examples.Draw(random, (Delivery)random.Next(3), (Purchasing)random.Next(2), random.Next(1, 12), span: 40);
            TSolver solver = draw(random);
            double[][] points = [.. runPlain(new PlainPopulations(model, seed), solver)];
            foreach (Action<Search> run in new Action<Search>[] { solver.Run<OneLane>, solver.Run<PortableLanes>, solver.Run<Lanes512> })
            {
                var trail = new Trail();
                run(solver.StartSearch(new RunRequest(model, seed) { Observer = trail }, default));
                Assert.Equal(points, trail.Points);
                Assert.Equal(points.Select(point => model.CostAt(point)), trail.Costs);
            }

            Assert.Equal(points.MinBy(point => model.ScoreAt(point)), solver.Solve(model, seed).Values);
        }
    }

    private sealed class Counted() : Model([new Variable("x", new Bounds(-500, 500))])
    {
        public long Calls { get; private set; }

        public override double Cost(ReadOnlySpan<int> point)
        {
            Calls++;
            return 1 + Math.Abs(point[0] - 7);
        }
    }
}
