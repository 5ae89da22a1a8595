using BatchSizingLab.Commands;
using BatchSizingLab.Running;

namespace BatchSizingLab.Tests.EndToEnd;

/// <summary>Within its time limit, the forecast of `check` uses no clock, so its figures can be compared.</summary>
public sealed class ForecastTests
{
    private static readonly TimeSpan NoLimit = TimeSpan.FromHours(1);

    [Fact]
    public void Formulas_of_one_size_are_told_apart_by_the_work_of_their_proofs()
    {
        double withOneMinimum = SecondsOfProofs(frequency: 0.01);
        double withManyMinima = SecondsOfProofs(frequency: 30);

        Assert.True(withManyMinima > 1.5 * withOneMinimum, $"{withManyMinima} against {withOneMinimum}");
    }

    [Fact]
    public void A_changed_instance_takes_longer_than_one_of_the_file()
    {
        const string Plant = "demand: {log_uniform: [1e5, 1e7]}, utilization: 0.5, shipments_per_year: 500, setup_cost: 90, "
            + "product_holding_cost: 2, order_cost: 300, material_holding_cost: 0.5";

        // Seven parameters have four changes each.
        double changed = Seconds($"reference: exact\ninstances: [{{count: 100, {Plant}, sensitivity: true}}]");
        double listed = Seconds($"reference: exact\ninstances: [{{count: 2900, {Plant}}}]\nsolvers: [exact]");

        Assert.True(changed > listed, $"{changed} against {listed}");
    }

    [Theory]
    [InlineData("sum(K / Q + Q)", false)]
    [InlineData("sum(sin(K * Q * sum(Q)) + cos(Q^2 + sum(K * Q)))", true)]
    public void Check_says_at_least_where_a_trial_did_not_finish(string cost, bool isOpen)
    {
        string yaml = $$$"""
            models: {own: {variables: {Q: {per: item, type: real, min: 1, max: 100}}, cost: {{{cost}}} }}
            instances: [{model: own, items: {count: 8, K: {uniform: [1, 2]} }}]
            """;
        var trials = new ProofTrials(NoLimit, CancellationToken.None);
        Seconds(yaml, trials);

        Assert.Equal(isOpen, trials.WasCutShort);
        if (!isOpen) return;

        using var lab = new Lab();
        Assert.Contains("Expect at least", Lab.Batchlab("check", lab.Write("study.yaml", yaml)).Expect(0).Output);
    }

    [Fact]
    public void A_trial_is_stopped_within_one_long_step()
    {
        // Bounding its first box takes many seconds.
        var trials = new ProofTrials(TimeSpan.Zero, CancellationToken.None);
        Seconds("""
            models: {own: {variables: {Q: {per: item, type: real, min: 1, max: 100}}, cost: 'sum(sum(j, 1, 10000, K/Q/j) + Q)'}}
            instances: [{model: own, items: {count: 20, K: {uniform: [1, 2]}}}]
            """, trials);

        Assert.True(trials.WasCutShort);
    }

    private static double SecondsOfProofs(double frequency) => Seconds($$$"""
        models:
          waves:
            variables: {x: {type: real, min: 0, max: 9}, y: {type: real, min: 0, max: 9}}
            cost: (x - a)^2 / 50 + (y - a)^2 / 50 + sin(w * x * y) + cos(w * (x - y))
        instances: [{model: waves, a: {from: 2, to: 7, step: 0.001}, w: {{{frequency}}}}]
        solvers: [exact]
        """);

    private static double Seconds(string yaml) => Seconds(yaml, new ProofTrials(NoLimit, CancellationToken.None));

    private static double Seconds(string yaml, ProofTrials trials) =>
        Forecast.Of(Reading.Of(yaml).Experiment, new Threads(1), trials, CancellationToken.None).Seconds;
}
