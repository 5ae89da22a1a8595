using System.Text;

namespace BatchSizingLab.Tests.Definitions;

public sealed class YamlFormTests : IDisposable
{
    private const string Clean = """
        replications: 2
        instances:
          - name: Café
            demand: 4000000
            production_rate: 5000000
            setup_cost: 50
            order_cost: 3000
            product_holding_cost: 1.2
            material_holding_cost: 1
            material_per_unit: 2
            shipment_size: 1000
        solvers:
          - {type: annealing, neighborhood: single, max_evaluations: 1000}

        """;

    private readonly Lab _lab = new();

    [Slow]
    [Theory]
    [InlineData("4000000", "4e6")]
    [InlineData("4000000", "4_000_000")]
    [InlineData("4000000", "4,000,000")]
    [InlineData("4000000", "4 000 000")]
    [InlineData("4000000", "4\u202F000\u00A0000")]
    [InlineData("4000000", "\"4,000,000.00\"")]
    [InlineData("cost: 50", "cost: $50")]
    [InlineData("cost: 50", "cost: 50 €")]
    [InlineData("1.2", "1,2")]
    [InlineData("cost: 3000", "cost: 3,000")]
    [InlineData("cost: 3000", "cost: [3000]")]
    [InlineData("evaluations: 1000", "evaluations: 1e3")]
    [InlineData("evaluations: 1000", "evaluations: 1,000")]
    [InlineData("production_rate: 5000000", "utilisation: 80%")]
    [InlineData("shipment_size: 1000", "Shipments per year: 4000")]
    [InlineData("setup_cost", "Setup-Cost")]
    [InlineData("instances", "INSTANCES")]
    [InlineData("neighborhood: single", "Neighbourhood: Single")]
    [InlineData("demand", "Dp")]
    [InlineData("production_rate", "Pp")]
    [InlineData("setup_cost", "Ap")]
    [InlineData("order_cost", "Ai")]
    [InlineData("product_holding_cost", "Hp")]
    [InlineData("material_holding_cost", "Hi")]
    [InlineData("material_per_unit", "r")]
    [InlineData("shipment_size", "x")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("demand: ", "demand:\u00A0")]
    [InlineData("replications: 2", "---\nreplications: 2\nseed: 1\nreference: auto")]
    [InlineData("size: 1000", "size: 1000\n    delivery: After lot\n    bounds: {m: {min: 1, max: 1000}, k: {max: 5}}")]
    [InlineData("instances:\n  - name: Café", "defaults: &usual {Ai: 1, name: Café}\ninstances:\n  - <<: *usual")]
    public void An_ordinary_spelling_gives_the_results_of_the_clean_file(string clean, string typed)
    {
        Assert.Contains(clean, Clean);
        AssertSameAsClean(Encoding.UTF8.GetBytes(Clean.Replace(clean, typed)));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Any_common_encoding_gives_the_results_of_the_clean_file(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertSameAsClean([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
    }

    [Theory]
    [InlineData("no")]
    [InlineData("007")]
    [InlineData("1e3")]
    [InlineData("null")]
    public void A_name_stays_as_typed(string name)
    {
        _lab.Run(Clean.Replace("Café", name)).Expect(0);
        Assert.Equal(name, _lab.Csv("out/instances.csv")[0]["instance"]);
    }

    [Theory]
    [InlineData("[1,2,3]", "1 2 3")]
    [InlineData("[25,300,3000]", "25 300 3000")]
    [InlineData("[0.5,0.75, 2]", "0.5 0.75 2")]
    [InlineData("{from: 1.0, to: 1.4, step: 0.1}", "1 1.1 1.2 1.3 1.4")]
    [InlineData("{from: 1,0, to: 1,2, step: 0,1}", "1 1.1 1.2")]
    [InlineData("{from: 0.3, to: 0, step: -0.1}", "0.3 0.2 0.1 0")]
    public void A_sweep_has_exactly_its_values(string sweep, string values)
    {
        _lab.Run(Clean.Replace("cost: 3000", "cost: " + sweep)).Expect(0);
        Assert.Equal(values.Split(' ').Select(value => ($"Café[order_cost={value}]", value)), _lab.Csv("out/instances.csv").Select(row => (row["instance"], row["order_cost"])));
    }

    [Fact]
    public void Solver_sweeps_multiply_and_are_named_for_what_varies()
    {
        _lab.Run($$$"""
            replications: 1
            instances: [{ {{{Lab.Plant}}} }]
            solvers: [{name: sa, type: annealing, max_evaluations: 9, neighborhood: [diagonal, box], range: [1, 10], cooling: [{type: geometric, rho: 0.5}, lundy-mees]}]
            """).Expect(0);
        Assert.Equal(
            from cooling in "geometric lundy-mees".Split(' ') from moves in "diagonal box,range=1 box,range=10".Split(' ') select $"sa[cooling={cooling},neighborhood={moves}]",
            _lab.Csv("out/solvers.csv").Select(row => row["solver"]));
    }

    [Fact]
    public void Draws_follow_their_distributions_and_are_kept_by_a_larger_count_and_across_a_sweep()
    {
        static string Study(int count, string setup) => $$$"""
            reference: exact
            instances:
              - {count: {{{count}}}, seed: 7, demand: {log_uniform: [1e3, 1e7]}, utilization: {uniform: [0.2, 0.9]}, shipments_per_year: {integer: [1, 4]},
                 setup_cost: {{{setup}}}, order_cost: {choice: [300, 3000]}, product_holding_cost: {uniform: [0.2, 0.9]}, material_holding_cost: 1}
            solvers: [heuristic]
            """;
        _lab.Run(Study(4000, "50"), "many").Expect(0);
        _lab.Run(Study(3, "[50, 60]"), "few").Expect(0);
        var rows = _lab.Csv("many/instances.csv");
        double Share(Func<Dictionary<string, string>, bool> test) => rows.Count(test) / 4000.0;
        Assert.Equal(0.25, Share(row => double.Parse(row["demand"]) < 1e4), 0.03);
        Assert.Equal(0.25, Share(row => double.Parse(row["utilization"]) < 0.55 && double.Parse(row["product_holding_cost"]) < 0.55), 0.03);
        Assert.Equal(0.25, Share(row => row["shipments_per_year"] == "4"), 0.03);
        Assert.Equal(0.5, Share(row => row["order_cost"] == "300"), 0.03);
        Assert.All(rows, row => Assert.Equal(double.Parse(row["demand"]), double.Parse(double.Parse(row["demand"]).ToString("e5"))));
        Assert.Equal(rows.Take(3).SelectMany(row => new[] { row["demand"], row["demand"] }), _lab.Csv("few/instances.csv").Select(row => row["demand"]));
    }

    [Fact]
    public void A_formula_may_use_any_name_but_the_entrys_own_and_ours_get_a_prefix()
    {
        _lab.Run("""
            models:
              own: {variables: {cost: {max: 9}}, define: {status: min(cost, r)}, cost: (cost - demand)^2 + R - r + sheet, constraints: [max(cost, 1) <= 8]}
            instances: [{model: own, demand: 4, r: 1, R: 10, sheet: 0}]
            solvers: [enumeration]
            """).Expect(0);
        var run = _lab.Csv("out/runs.csv").Single();
        Assert.Equal(("4", "1", "9", "ok"), (run["model.cost"], run["model.status"], run["cost"], run["status"]));
        Assert.Equal("4", _lab.Csv("out/instances.csv")[0]["model.demand"]);
    }

    [Theory]
    [InlineData("tolerances", "tolerance")]
    [InlineData("max_box", "max_boxes")]
    [InlineData("tunings", "tuning")]
    public void A_name_like_a_later_key_may_still_hold_an_anchor_and_is_otherwise_a_slip(string name, string key)
    {
        _lab.Run($"{name}: &plant {{{Lab.Plant}}}\ninstances: [*plant]\nsolvers: [heuristic]").Expect(0);
        Assert.Contains($"did you mean `{key}`?", _lab.Refusal($"{name}: 5\ninstances: [{{{Lab.Plant}}}]"));
    }

    public void Dispose() => _lab.Dispose();

    private void AssertSameAsClean(byte[] file)
    {
        _lab.Run(Clean, "clean").Expect(0);
        Lab.Batchlab("run", _lab.Write("typed.yaml", file), "--out", _lab["typed"], "--no-report").Expect(0);
        Assert.Equal(_lab.Results("clean"), _lab.Results("typed"));
    }
}
