using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

/// <summary>Terms that nearly cancel, as those of deterioration and partial backlogging do: the functions for them, and the warning.</summary>
public sealed class CancellationTests : IDisposable
{
    private const string AsPrinted = "D / θ^2 * (exp(θ * T) - θ * T - 1)";
    private const string Rewritten = "D * T^2 / 2 * exprel2(θ * T)";

    private readonly Lab _lab = new();

    [Theory]
    [InlineData("exprel", 1)]
    [InlineData("exprel2", 2)]
    [InlineData("lnrel", 1)]
    [InlineData("lnrel2", 2)]
    public void Each_function_keeps_13_digits_of_its_series_in_decimal_arithmetic(string function, int order)
    {
        FormulaModel model = Model($"{function}(x)");
        var random = new Random(1);
        IEnumerable<decimal> drawn = Enumerable.Range(0, 2000).Select(_ => (decimal)(0.8 * Math.Pow(random.NextDouble(), 6)));
        foreach (decimal x in drawn.Concat([0, 0.125m, 0.124999999m]).SelectMany(size => new[] { size, -size }))
        {
            double expected = (double)(function.StartsWith('e') ? ExpSeries(x, order) : LnSeries(x, order));
            Assert.Equal(expected, model.CostAt([(double)x]), 1e-13);
        }
    }

    [Theory]
    [InlineData("exprel(10)", 2202.5465794806717)]
    [InlineData("exprel2(-50)", 0.0392)]
    [InlineData("lnrel(99)", 0.04651687056553628)]
    [InlineData("lnrel2(1e200)", 2e-200)]
    [InlineData("lnrel(-2)", double.NaN)]
    public void Far_from_zero_they_are_as_printed(string text, double expected) =>
        Assert.Equal(expected / expected, Formula.ValueOfConstant(text) / expected, 1e-14);

    [Theory]
    [InlineData("2 * (exp(x) - 1 - x) / x^2", "exprel2(x)")]
    [InlineData("2 * (x - ln(1 + x)) / x^2", "lnrel2(x)")]
    [InlineData("sum(j, 1, 3, if(x > 0, (exp(j * x) - 1) / x, 0))", "sum(j, 1, 3, j * exprel(j * x))")]
    public void The_estimate_of_rounding_covers_the_true_error_and_is_not_far_above_it(string printed, string stable)
    {
        (FormulaModel lossy, FormulaModel truth) = (Model(printed), Model(stable));
        var random = new Random(1);
        double[][] points = [.. Enumerable.Range(0, 500).Select(_ => new[] { Math.Pow(10, -4 - 8 * random.NextDouble()) })];
        double[] shares = [.. points.Select(point => Math.Abs(lossy.CostAt(point) - truth.CostAt(point)) / lossy.RoundingErrorAt(point))];
        Assert.InRange(shares.Max(), 0.5, 2);
        Assert.All(points, point => Assert.InRange(truth.RoundingErrorAt(point), 0, 1e-14));
    }

    [Theory]
    [InlineData("x + 1e15 - 1e15", 3)]
    [InlineData("1e9 * floor(x * 0.1) + 1e9 * if(x * 0.1 >= 0.3, 1, 2)", 3)]
    [InlineData("if(x > 0, x, (exp(1e-9 * x) - 1) / 1e-18)", 1)]
    public void Whole_numbers_decisions_and_branches_not_taken_have_no_error(string cost, double x) => Assert.Equal(0, Model(cost).RoundingErrorAt([x]));

    [Slow]
    [Fact]
    public void An_optimum_that_is_made_of_rounding_gets_a_warning_wherever_it_is_shown()
    {
        Exit exit = Lab.Batchlab("run", _lab.Write("study.yaml", Study(AsPrinted, "θ: [0.01, 1e-8]")), "--out", _lab["out"]).Expect(0);
        Assert.Matches(@"warning: the formula loses digits to rounding on 1 instance.*`a\[θ=1E-08\]`, 50.00, may have no correct digit.*`exprel2`", exit.Error);
        Assert.Contains("The formula loses digits", File.ReadAllText(_lab["out/report.html"]));
        Assert.Contains("The formula loses digits", File.ReadAllText(Directory.GetFiles(_lab["out"], "*.tex", SearchOption.AllDirectories).Single()));
    }

    [Slow]
    [Fact]
    public void So_does_that_of_a_changed_instance() => Assert.Contains(
        "loses digits to rounding on 1 instance",
        _lab.Run(Study(AsPrinted, "θ: 0.01, sensitivity: {parameters: [θ], change: [-99.9999%]}")).Expect(0).Error);

    [Fact]
    public void Rewritten_it_is_proven_down_to_no_deterioration_at_all()
    {
        Assert.DoesNotContain("warning", _lab.Run(Study(Rewritten, "θ: [1e-4, 1e-8, 0]")).Expect(0).Error);
        foreach (Dictionary<string, string> row in _lab.Csv("out/instances.csv"))
        {
            // To first order in θ, the cost at the economic cycle T = 1.
            double rate = double.Parse(row["θ"]);
            Assert.Equal("exact", row["reference"]);
            Assert.Equal(500 + 250 * rate / 3, double.Parse(row["reference_cost"]), 1e-6);
        }
    }

    public void Dispose() => _lab.Dispose();

    private static string Study(string stock, string values) => $$"""
        models:
          decay:
            variables: {T: {type: real, min: 0.001, max: 5} }
            cost: (250 + 0.5 * {{stock}}) / T
        instances: [{name: a, model: decay, D: 1000, {{values}} }]
        """;

    private static FormulaModel Model(string cost) =>
        FormulaModel.Create(new Formula(["x"], cost), [Variable.Real("x", -10, 10)], new Dictionary<string, double>());

    private static decimal ExpSeries(decimal x, int order)
    {
        (decimal sum, decimal term) = (0, 1);
        for (int j = 1; j < 40; j++) (sum, term) = (sum + term, term * x / (order + j));
        return sum;
    }

    private static decimal LnSeries(decimal x, int order)
    {
        (decimal sum, decimal power) = (0, 1);
        for (int j = 0; j < 250; j++) (sum, power) = (sum + power * order / (order + j), -power * x);
        return sum;
    }
}
