using Row = System.Collections.Generic.Dictionary<string, string>;

namespace BatchSizingLab.Tests.Results;

public sealed class SavingsTests : IDisposable
{
    private readonly Lab _lab = new();

    [Slow]
    [Fact]
    public void The_vendor_and_buyer_models_save_what_their_known_optima_do()
    {
        List<Row> rows = Run(VendorBuyer("{name: chain, model: [lu, goyal, hill], <<: *data, baseline: {model: goyal}}"));

        Assert.Equal(["chain[model=lu]", "chain[model=hill]"], rows.Select(row => row["instance"]));
        foreach ((Row row, double cost) in rows.Zip([1903.286631067, 1814.408748659]))
        {
            Assert.Equal(("chain[model=goyal]", "1"), (row["baseline"], row["proven"]));
            Assert.Equal(cost, double.Parse(row["reference_cost"]), 1e-5);
            Assert.Equal(2274.862633215, double.Parse(row["baseline_cost"]), 1e-5);
            Assert.Equal(100 * (1 - cost / 2274.862633215), double.Parse(row["saving_percent"]), 1e-6);
        }
    }

    [Theory]
    [InlineData("{bounds.n.max: 1}")]
    [InlineData("{bounds: {n: {max: 1}}}")]
    public void A_bound_can_be_the_baseline(string baseline)
    {
        Row row = Run(VendorBuyer($"{{model: goyal, <<: *data, bounds: {{n: {{max: [1, 100]}}}}, baseline: {baseline}}}")).Single();
        Assert.Equal(2304.886114 - 2274.862633215, double.Parse(row["saving"]), 1e-5);
    }

    [Fact]
    public void Each_instance_is_held_against_the_one_that_differs_only_in_the_baseline()
    {
        List<Row> rows = Run("""
            instances:
              - {count: 3, Dp: {uniform: [1e6, 2e6]}, Ai: [300, 3000], purchasing: [runs-per-order, lot-for-lot, orders-per-run],
                 Ap: [50, 60], Pp: 5e6, Hp: 1.2, Hi: 1, x: 1000, baseline: {Purchasing: lot for lot}}
            """);
        Dictionary<string, string> costs = _lab.Csv("out/instances.csv").ToDictionary(row => row["instance"], row => row["reference_cost"]);

        Assert.Equal(3 * 2 * 2 * 2, rows.Count);
        foreach (Row row in rows)
        {
            Assert.Equal(row["instance"].Replace(row["value"], "lot-for-lot"), row["baseline"]);
            Assert.Equal((costs[row["instance"]], costs[row["baseline"]]), (row["reference_cost"], row["baseline_cost"]));
            Assert.True(double.Parse(row["saving_percent"]) >= 0);
        }
    }

    [Theory]
    [InlineData("cost", 8, "10 -25 -2|6 25 2")]
    [InlineData("profit", 8, "10 25 2|6 -25 -2")]
    [InlineData("cost", -8, "-6 -25 -2|-10 25 2")]
    [InlineData("profit", -8, "-6 25 2|-10 -25 -2")]
    [InlineData("cost", 0, "2  -2|-2  2")]
    public void A_saving_is_positive_where_the_instance_is_better(string objective, int baseline, string expected)
    {
        List<Row> rows = Run($$$"""
            models: {own: {variables: {n: {max: 1}}, {{{objective}}}: n * a}}
            instances: [{model: own, a: [{{{baseline + 2}}}, {{{baseline}}}, {{{baseline - 2}}}], baseline: {a: {{{baseline}}}}}]
            """);
        Assert.Equal(expected, string.Join('|', rows.Select(row => $"{row["reference_cost"]} {row["saving_percent"]} {row["saving"]}")));
    }

    [Fact]
    public void An_infeasible_baseline_gives_no_saving_and_an_unproven_one_is_marked()
    {
        const string Study = """
            models: {own: {variables: {n: {max: 9}}, cost: 1 / n, constraints: [n <= room]}}
            instances: [{model: own, room: [0, 4], baseline: {room: 0}}]
            """;
        Row infeasible = Run(Study).Single();
        Assert.Equal(("", "", "the baseline has no feasible point"), (infeasible["saving_percent"], infeasible["proven"], infeasible["note"]));

        Row unproven = Run(Study.Replace("0", "2") + "\nreference: best-known\nsolvers: [enumeration]").Single();
        Assert.Equal(("50", "0"), (unproven["saving_percent"], unproven["proven"]));
    }

    public void Dispose() => _lab.Dispose();

    private static string VendorBuyer(string entry)
    {
        string shipped = File.ReadAllText(Path.Combine(Lab.Repository, "experiments/literature/vendor-buyer.yaml"));
        return $"{shipped[..shipped.IndexOf("\ninstances:", StringComparison.Ordinal)]}\ninstances: [{entry}]";
    }

    private List<Row> Run(string yaml)
    {
        _lab.Run(yaml).Expect(0);
        return _lab.Csv("out/savings.csv");
    }
}
