using BatchSizingLab.Definitions;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tests.Tuning;

/// <summary>Small experiments to tune, and ways to tune them.</summary>
internal static class Tunings
{
    public const string Annealer = "{name: sa, type: annealing, max_evaluations: 400, inner_iterations: 10, neighborhood: {choice: [box, diagonal, single]}, "
        + "range: {log_uniform: [1, 100]}, cooling: [{type: geometric, rho: {uniform: [0.5, 1]}}, linear]}";

    public static readonly string Plants = $"{{name: plant, count: 12, {Lab.Plant.Replace("order_cost: 3000", "order_cost: {log_uniform: [10, 1e4]}")}}}";

    public static string Study(string solvers = Annealer, string tuning = "budget: 120", string instances = null) =>
        $"replications: 2\ntuning: {{{tuning}}}\ninstances: [{instances ?? Plants}]\nsolvers: [{solvers}]\n";

    /// <summary>CSV only.</summary>
    public static Exit Tune(this Lab lab, string yaml, string output = "out", params string[] options) =>
        Lab.Batchlab(["tune", lab.Write("study.yaml", yaml), "--out", lab[output], "--no-report", .. options]);

    public static Experiment Read(this Lab lab, string yaml)
    {
        var diagnostics = new Diagnostics();
        Experiment experiment = ExperimentReader.Read(lab.Write("read.yaml", yaml), diagnostics, CancellationToken.None);
        Assert.True(experiment is not null, string.Join('\n', diagnostics.Lines().Append(yaml)));
        return experiment;
    }

    /// <summary>All that the training decided.</summary>
    public static string Training(this Lab lab, string folder = "out") =>
        File.ReadAllText(lab[$"{folder}/tuned.yaml"]) + File.ReadAllText(lab[$"{folder}/tuning.csv"]);
}
