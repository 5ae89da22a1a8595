namespace BatchSizingLab.Tests.Results;

/// <summary>What the tool calls proven or infeasible, and what it says when it cannot.</summary>
public sealed class ProvenTests : IDisposable
{
    private const string Backorders = "K * D / Q + h * (Q - B)^2 / (2 * Q) + p * B * D / Q";

    private readonly Lab _lab = new();

    private Dictionary<string, string> First => _lab.Csv("out/instances.csv")[0];

    private double Optimum => double.Parse(First["reference_cost"]);

    [Fact]
    public void A_fill_rate_is_proven_at_its_best_root()
    {
        Run("{Q: {min: 10, max: 1000}, r: {type: real, min: 0, max: 9000}}", "39 * 1200 / Q + 5 * (Q / 2 + r - 5000)",
            constraint: "50 * normal_loss((r - 5000) / 50) == 0.01 * Q");
        Assert.Equal(("exact", "161"), (First["reference"], First["Q"]));
        Assert.Equal(1057.78459, Optimum, 1e-5);
    }

    [Theory]
    [InlineData("tolerance: {relative: 0.5}", "0")]
    [InlineData("", "1e12")]
    public void Neither_a_wide_tolerance_nor_a_constant_proves_an_unfinished_proof(string tolerance, string constant)
    {
        Exit run = _lab.Run($$$"""
            {{{tolerance}}}
            max_boxes: 20
            models:
              lots:
                variables: {Q: {per: item, min: 1, max: 400}}
                cost: {{{constant}}} + sum(K * D / Q + h * Q / 2)
                constraints: [sum(c * Q) <= 60000]
            instances:
              - model: lots
                items: [{count: 40, K: {integer: [20, 90]}, D: {integer: [200, 3000]}, h: {integer: [1, 9]}, c: {integer: [5, 40]}}]
            solvers: [descent]
            """).Expect(0);
        Assert.Equal("best-known", First["reference"]);
        Assert.Contains("Raise max_boxes, or tighten the variables' bounds.", Said(run));
    }

    [Theory]
    [InlineData("-1 / abs(x - 0.3)", "has no finite bound near some point")]
    [InlineData("(exp(1e-9 * x) - 1 - 1e-9 * x) / 1e-18 + 1 / x", "which point is best depends on rounding")]
    public void A_proof_that_lacks_digits_does_not_ask_for_boxes(string cost, string cause)
    {
        string said =
            Run("{x: {type: real, min: 0.1, max: 2}}", cost, more: "max_boxes: 500\nsolvers: [{type: exact, max_boxes: 500}]");
        Assert.Equal(("best-known", "precision"), (First["reference"], _lab.Csv("out/runs.csv")[0]["stop_reason"]));
        Assert.Contains(cause, said);
        Assert.DoesNotContain("Raise max_boxes", said);
    }

    [Theory]
    [InlineData("1 - 0.9999", "10000")]
    [InlineData("(12.1 - 12) / 3", "30")]
    [InlineData("1e-20 * 1e18", "100")]
    public void Arithmetic_in_a_parameter_keeps_its_digits(string share, string least)
    {
        Run("{Q: {min: 1, max: 20000}}", "Q", constraint: "Q * g >= 1", values: $"g: {share}");
        Assert.Equal(least, First["Q"]);
    }

    // The optimum is mpmath's.
    [Fact]
    public void A_large_Poisson_mean_has_its_value()
    {
        Run("{r: {min: 0, max: 1e9}}", "r - 2e8 + 10 * poisson_loss(r, 2e8)");
        Assert.Equal(("exact", "200018124"), (First["reference"], First["r"]));
        Assert.Equal(24819.58695467, Optimum, 1e-7);
    }

    [Theory]
    [InlineData("x + poisson_loss(x, 2e16)", "`poisson_loss` of 1 and 2e+16 has no finite value (its mean may be from 0 to 1e15)")]
    [InlineData("x + if(x > 9, sqrt(-1), ln(x - 5))", "`ln` of -4 has no finite value, in `x + if(x > 9, sqrt(-1), ln(x - 5))`")]
    [InlineData("sum(j, 0, 2, x / j)", "`/` of 1 and 0 has no finite value")]
    [InlineData("lnrel(-2 * x)", "`lnrel` has no finite value")]
    public void A_cost_with_no_value_is_not_called_infeasible_without_its_term(string cost, string term) =>
        Assert.Contains(term, Run("{x: {min: 1, max: 3}}", cost));

    [Fact]
    public void An_impossible_change_names_the_term_with_no_value()
    {
        Run("{x: {min: 1, max: 3}}", "x + sqrt(10 - a)", values: "a: 9, sensitivity: {change: [25%]}");
        Assert.Contains("sqrt of -1.25 has no finite value", _lab.Csv("out/sensitivity.csv")[0]["note"]);
    }

    [Theory]
    [InlineData("{Q: {type: integer}, B: {type: integer}}", Backorders, "would cost 68.41 at B = 0")]
    [InlineData("{Q: {max: 400}, B: {max: 9}}", "(B > 0) * 90 + (B - 5)^2 + K * D / Q + h * Q / 2 + 0 * p", "at B = 0")]
    [InlineData("{Q: {min: 1}, B: {min: 1, max: 1}}", "K * D / Q + h * Q / 2 + p * D * (Q < 5000)", "564.58 at Q = 5000")]
    public void A_default_bound_that_cuts_off_a_better_point_is_told(string variables, string cost, string better)
    {
        Assert.Contains(better, Run(variables, cost, values: "K: 8, D: 1300, h: 0.225, p: 2"));
        Assert.Equal("1", First["bounds_cut_optimum"]);
    }

    [Theory]
    [InlineData("{min: 1, max: 9}", "")]
    [InlineData("{max: 9}", ", bounds: {B: {min: 1}}")]
    public void A_typed_least_value_of_1_is_meant(string declared, string bounds)
    {
        Run($"{{Q: {{max: 400}}, B: {declared}}}", Backorders, values: $"K: 8, D: 1300, h: 0.225, p: 2{bounds}");
        Assert.Equal("", First["bounds_cut_optimum"]);
    }

    [Fact]
    public void The_shipped_dynamic_model_needs_no_setup_before_the_first_demand()
    {
        string shipped = File.ReadAllText(Path.Combine(Lab.Repository, "experiments/literature/wagner-whitin.yaml"));
        string model = shipped[..shipped.IndexOf("instances:", StringComparison.Ordinal)];
        _lab.Run(model + "instances: [{model: setups, h: 1, s: 100, items: {d: [0, 0, 60, 45, 80]}}]").Expect(0);
        Assert.Equal(245, Optimum);
    }

    [Fact]
    public void A_stored_false_proof_opens_with_a_warning_and_is_made_again()
    {
        _lab.CopyIn(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/format-2/false-proof"), "out");
        Assert.Contains("rounding could spoil", Lab.Batchlab("report", _lab["out"], "--no-report").Expect(0).Error);
        Assert.Equal(300, Optimum, 1e-6);

        // The work on the smooth model stands.
        string study = File.ReadAllText(Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single());
        string said = Said(_lab.Run(study).Expect(0));
        Assert.Contains("this release corrects a fault", said);
        Assert.Contains("Reusing 3 of 6 runs", said);
        Assert.Equal(9800, Optimum, 1e-6);
    }

    public void Dispose() => _lab.Dispose();

    private static string Said(Exit exit) =>
        string.Join(' ', (exit.Output + exit.Error).Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    private string Run(string variables, string cost, string constraint = "0 <= 1", string values = "", string more = "") => Said(_lab.Run($$"""
        models:
          f:
            variables: {{variables}}
            cost: {{cost}}
            constraints: ["{{constraint}}"]
        instances: [{name: a, model: f, {{values}} }]
        {{more}}
        """).Expect(0));
}
