using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Tuned;
using BatchSizingLab.Tuning;

namespace BatchSizingLab.Tests.Tuning;

/// <summary>The search on made-up costs, whose best settings are known.</summary>
public sealed class SearchTests : IDisposable
{
    private const string Swarm = "{type: particle-swarm, inertia: {uniform: [0, 1]}, social: {uniform: [0, 4]}, population: {log_uniform: [2, 500]}}";

    private readonly Lab _lab = new();

    [Theory]
    [InlineData(100)]
    [InlineData(-100)]
    [InlineData(0)]
    public void It_finds_the_bottom_of_a_noisy_bowl_whether_the_reference_is_a_cost_a_profit_or_zero(double optimum)
    {
        var noise = new Random(1);
        double Excess(Settings settings) => Math.Pow(Number(settings, "inertia") - 0.3, 2) + Math.Pow(Number(settings, "social") / 4 - 0.8, 2);
        Settings winner = Search(Swarm, 1000, (settings, _) => optimum + 50 * Excess(settings) * (0.5 + noise.NextDouble()), optimum).Result.Winner.Settings;
        Assert.InRange(Excess(winner), 0, 0.002);
    }

    [Theory]
    [InlineData(Swarm, 10)]
    [InlineData(Swarm, 11)]
    [InlineData(Swarm, 97)]
    [InlineData(Swarm, 1001)]
    [InlineData("{type: annealing, neighborhood: {choice: [box, single]}}", 333)]
    [InlineData("{type: annealing, neighborhood: {choice: [box]}}", 50)]
    [InlineData("{type: genetic, population: {uniform: [2, 4]}, elite: [1, 3]}", 200)]
    [InlineData("{type: exact, max_boxes: {log_uniform: [1, 1e6]}}", 100)]
    public void It_spends_the_budget_exactly_and_repeats_no_run(string solver, int budget)
    {
        (EntryResult result, List<TrainingRequest> orders) = Search(solver, budget, (_, task) => 100 + task.Instance);
        Assert.Equal(budget, orders.Count);
        Assert.Equal(budget, orders.DistinctBy(order => (order.Candidate.Solver.Content, order.Case)).Count());
        Assert.Equal(budget, result.Runs);
        Assert.All(orders, order => Assert.Null(order.Candidate.Solver.ObjectionToSettings()));
        Assert.Single(result.Candidates, candidate => candidate.Stage == CandidateStage.Winner);
    }

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NaN)]
    public void A_candidate_gains_nothing_by_being_infeasible_or_failing_where_it_would_do_badly(double trouble)
    {
        // Above 0.5 it is perfect on two instances in three, and has no answer on the third.
        double Cost(Settings settings, TrainingCase task) => Number(settings, "inertia") switch
        {
            > 0.5 => task.Instance % 3 == 0 ? trouble : 100,
            double inertia => 150 - inertia,
        };
        for (int seed = 1; seed <= 5; seed++) Assert.InRange(Number(Search(Swarm, 400, Cost, seed: seed).Result.Winner.Settings, "inertia"), 0, 0.5);
    }

    [Fact]
    public void It_goes_by_the_mean_and_not_by_the_usual_run()
    {
        double Cost(Settings settings, TrainingCase task) =>
            settings.Named("neighborhood").Word == "box" ? 102 : task.Instance == 0 ? 160 : 100;
        Assert.Equal("box", Search("{type: annealing, neighborhood: {choice: [single, box]}}", 300, Cost).Result.Winner.Settings.Named("neighborhood").Word);
    }

    [Fact]
    public void It_survives_a_space_in_which_nine_candidates_in_ten_fail()
    {
        EntryResult result = Search(Swarm, 300, (settings, _) => Number(settings, "inertia") > 0.1 ? double.NaN : 100 + Number(settings, "social")).Result;
        Assert.InRange(Number(result.Winner.Settings, "inertia"), 0, 0.1);
    }

    [Fact]
    public void It_gives_up_early_on_a_solver_that_always_fails()
    {
        (EntryResult result, List<TrainingRequest> orders) = Search(Swarm, 1000, (_, _) => double.NaN);
        Assert.Null(result.Winner);
        Assert.Contains("runs all failed, the first with: broken", result.Obstacle);
        Assert.InRange(orders.Count, 64, 200);
    }

    [Fact]
    public void Influence_tells_a_setting_that_matters_from_those_that_do_not_and_rarely_sees_one_in_noise()
    {
        var noise = new Random(1);
        SettingImportance[] influences = SettingImportance.Of(Search(Swarm, 1000, (settings, task) => 100 + 9 * task.Instance + 4 * Number(settings, "inertia") + noise.NextDouble()).Result);
        Assert.Equal("inertia", influences.Single(influence => influence.IsSignificant).Setting);
        Assert.InRange(influences[0].Share.Value, 0.7, 1);
        Assert.StartsWith("0.0", influences[0].Best);

        int falseAlarms = Enumerable.Range(1, 40).Count(seed =>
            SettingImportance.Of(Search(Swarm, 200, (_, _) => 100 + noise.NextDouble(), seed: seed).Result).Any(influence => influence.IsSignificant));
        Assert.InRange(falseAlarms, 0, 5);
        Assert.All(SettingImportance.Of(Search(Swarm, 200, (_, _) => 100).Result), influence => Assert.Null(influence.Share));
    }

    [Fact]
    public void Influence_is_seen_in_a_space_of_a_few_choices()
    {
        double Cost(Settings settings, TrainingCase task) => settings.Named("neighborhood").Word == "box" ? 100 : 110;
        SettingImportance only =
            SettingImportance.Of(Search("{type: annealing, neighborhood: {choice: [single, box]}}", 300, Cost).Result).Single();
        Assert.Equal((true, "box"), (only.IsSignificant, only.Best));

        SettingImportance[] two = SettingImportance.Of(
            Search("{type: annealing, neighborhood: {choice: [single, box]}, range: [1, 2]}", 300, Cost).Result);
        Assert.Equal("neighborhood", two.Single(influence => influence.IsSignificant).Setting);
    }

    public void Dispose() => _lab.Dispose();

    private static double Number(Settings settings, string name) => settings.Named(name).Number.Value;

    /// <summary>A cost of NaN is a failure.</summary>
    private (EntryResult Result, List<TrainingRequest> Orders) Search(
        string solver, int budget, Func<Settings, TrainingCase, double> cost, double optimum = 100, int seed = 1)
    {
        Experiment experiment = _lab.Read(Tunings.Study(solver, $"budget: {budget}, seed: {seed}"));
        var training = new TrainingSet(experiment.Instances, experiment.Tuning);
        Solution best = Solution.Restore([1, 1], optimum, 1, 1, StopReason.Completed, null, null);
        var judge = new RunScorer(training, training.Instances.Select(instance => new InstanceResult(instance, ReferenceMethod.Exact, best, default)), default);
        var source = new MadeUp(cost);
        return (new EntrySearch(experiment.Tuning.Entries[0], experiment.Tuning, training, judge, source).Run(), source.Orders);
    }

    private sealed class MadeUp(Func<Settings, TrainingCase, double> costOf) : IRunSource
    {
        public List<TrainingRequest> Orders { get; } = [];

        public Task<TrainingRun[]> Start(IReadOnlyList<TrainingRequest> orders)
        {
            Orders.AddRange(orders);
            return Task.FromResult(orders.Select(Run).ToArray());
        }

        private TrainingRun Run(TrainingRequest order)
        {
            double cost = costOf(order.Candidate.Solver.Settings, order.Case);
            return double.IsNaN(cost) ? new TrainingRun(order.Case, double.PositiveInfinity, "broken") : new TrainingRun(order.Case, cost);
        }
    }
}
