namespace BatchSizingLab.Tests.Definitions;

public sealed class DegenerateSearchTests : IDisposable
{
    private readonly Lab _lab = new();

    [Theory]
    [InlineData("annealing, initial_temperature: 0", "101", "it starts at 0, below its `min_temperature` of 0.001; set `min_temperature: 0`")]
    [InlineData("annealing, min_temperature: 1e15", "201", "below its `min_temperature`")]
    [InlineData("annealing, min_temperature: 1", "201", "one step of cooling takes it to 1, below")]
    [InlineData("annealing, cooling: {type: lundy-mees, beta: 5000}", "201", "one step of cooling takes it to 0.0002")]
    [InlineData("annealing, cooling: {type: linear, steps: 1}", "201", "one step of cooling takes it to 0,")]
    [InlineData("annealing, max_evaluations: 100", "100", "never makes a move")]
    [InlineData("annealing, max_evaluations: 101, cooling: geometric", "101", "raise `max_evaluations` well above 101")]
    [InlineData("annealing, max_evaluations: 1, initial_temperature: 5", "1", "never makes a move")]
    [InlineData("annealing, max_evaluations: 900, inner_iterations: 1000", "900", "never cools")]
    [InlineData("genetic, max_evaluations: 50", "50", "used up by the 50 random points")]
    [InlineData("genetic, max_evaluations: 900, population: 1000", "900", "never makes a move")]
    [InlineData("genetic, max_evaluations: 900, mutation_rate: 0, crossover_rate: 0", "900", "raise `mutation_rate`")]
    [InlineData("descent, max_evaluations: 1", "1", "never makes a move")]
    [InlineData("descent, max_evaluations: 4, start: heuristic", "4", "used up by the 4 points that it starts with")]
    [InlineData("differential-evolution, max_evaluations: 50", "50", "used up by the 50 random points")]
    [InlineData("differential-evolution, max_evaluations: 900, F: 0", "900", "raise `differential_weight`")]
    [InlineData("particle-swarm, max_evaluations: 50", "50", "used up by the 50 random points")]
    [InlineData("particle-swarm, max_evaluations: 900, max_velocity: 0", "900", "no particle moves; raise `max_velocity`")]
    [InlineData("particle-swarm, max_evaluations: 900, inertia: 0, social: 0", "900", "raise `inertia` or `social`")]
    [InlineData("particle-swarm, max_evaluations: 900, c1: 0, c2: 0", "900", "never steers by a cost")]
    public void A_search_that_never_searches_runs_with_one_warning(string solver, string evaluations, string warning)
    {
        string error = _lab.Run(Study(solver)).Expect(0).Error;
        Assert.Contains(warning, Assert.Single(error.Split('\n'), line => line.Contains("study.yaml:3:11: warning: ")));
        Assert.Equal(evaluations, _lab.Csv("out/runs.csv").Single()["evaluations"]);
    }

    [Theory]
    [InlineData("annealing")]
    [InlineData("annealing, initial_temperature: 0, min_temperature: 0")]
    [InlineData("annealing, initial_temperature: 0, outer_iterations: 1")]
    [InlineData("annealing, initial_temperature: 0, inner_iterations: 1e5")]
    [InlineData("annealing, initial_temperature: 5, max_evaluations: 100")]
    [InlineData("genetic, max_evaluations: 51")]
    [InlineData("genetic, mutation_rate: 0")]
    [InlineData("differential-evolution, crossover_rate: 0")]
    [InlineData("particle-swarm, inertia: 0")]
    [InlineData("random, max_evaluations: 1")]
    public void A_search_that_searches_is_silent(string solver) =>
        Assert.Equal("", Lab.Batchlab("check", _lab.Write("study.yaml", Study(solver))).Expect(0).Error);

    [Fact]
    public void Small_costs_and_a_lone_variable_are_seen_in_the_instances()
    {
        string error = _lab.Run("""
            replications: 1
            models: {tiny: {variables: {x: {max: 99}}, cost: x * 1e-7}}
            instances: [{name: small, model: tiny}]
            solvers: [{type: annealing, range: [1, 2, 3]}, {type: genetic, mutation_rate: 0, max_evaluations: 200}]
            """).Expect(0).Error;
        Assert.Contains("`annealing[range=1]` (and 2 more) stops after the 100 moves of its first temperature on `small`", error);
        Assert.Contains("`genetic` never tries a point beyond its first population", error);
    }

    public void Dispose() => _lab.Dispose();

    private static string Study(string solver) => $"replications: 1\ninstances: [{{{Lab.Plant}}}]\nsolvers: [{{type: {solver}}}]";
}
