using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

public class RoundingTests
{
    private static readonly string[] Operators = ["<", "<=", "==", "!=", ">=", ">"];

    // Each says that a·x + b·y stands in some relation to c.
    private static readonly string[] Arrangements =
    [
        "a*x + b*y # c", "a*x + b*y - c # 0", "0 # c - b*y - a*x", "a*x # c - b*y", "(a*x - c + b*y) * 7.3 # 0", "(a*x + b*y) / c - 1 # 0",
        "slack # 0", "-(c - a*x) + b*y # 0", "max(slack, -1e9) # 0", "if(x > 0, slack, 1e300) # 0", "ln((a*x + b*y) / c) # 0",
    ];

    [Fact]
    public void Every_arrangement_of_a_comparison_agrees_with_exact_decimal_arithmetic()
    {
        var random = new Random(1);
        foreach (string arrangement in Arrangements)
        {
            string cost = string.Join(" + ", Operators.Select((relation, bit) => $"{1 << bit} * ({arrangement.Replace("#", relation)})"));
            var formula = new Formula(["x", "y"], cost, [new("slack", "a*x + b*y - c")]);
            for (int trial = 0; trial < 300; trial++)
            {
                int[] point = [random.Next(1, 1000), random.Next(1, 1000)];
                decimal a = random.Next(1, 9999) / 1000m, b = random.Next(1, 9999) / 10m, miss = random.Next(-1, 2) * 1e-6m;
                decimal c = a * point[0] + b * point[1] - miss;
                bool[] holds = [miss < 0, miss <= 0, miss == 0, miss != 0, miss >= 0, miss > 0];
                double expected = holds.Select((isTrue, bit) => isTrue ? 1 << bit : 0).Sum();
                Assert.True(expected == Model(formula, ("a", a), ("b", b), ("c", c)).Cost(point), $"{arrangement} at {a}, {b}, {c}");
            }
        }
    }

    [Theory]
    [InlineData("1.1*x - 55 <= 0", 50)]
    [InlineData("0.1*x - 0.3 == 0", 3)]
    [InlineData("(1.1*x - 55)^2 <= 0", 50)]
    [InlineData("abs(55 - 1.1*x) <= 0", 50)]
    [InlineData("ceil(1.1*x - 55) <= 0", 50)]
    [InlineData("floor(55 - 1.1*x) >= 0", 50)]
    [InlineData("if(1.1*x - 55, 1, 0) == 0", 50)]
    [InlineData("sqrt(x) * sqrt(x) - 2 <= 0", 2)]
    [InlineData("x - 7 <= 1e18 * (1 - 1)", 7)]
    [InlineData("x + 1e14 - 1e14 - 7 <= 0", 7)]
    [InlineData("(x + 1e9 - 1000000007)^2 <= 0", 7)]
    [InlineData("min(x - 7.5, 1e30 / 3) <= 0", 7)]
    [InlineData("1 / (1.1*x - 55) + max(0, x - 50) <= 0", 49)]
    public void Rounding_is_forgiven_and_nothing_more(string constraint, int greatestFeasible)
    {
        FormulaModel model = Model(new Formula(["x"], "1000 / x", constraints: [constraint]));
        Assert.Equal(greatestFeasible, new EnumerationSolver().Solve(model).Point[0]);
        Assert.True(double.IsFinite(model.Cost([greatestFeasible])) && !double.IsFinite(model.Cost([greatestFeasible + 1])));
    }

    [Theory]
    [InlineData("1.1 * x <= p", 0.5, false)]
    [InlineData("x + p <= 40", 3, false)]
    [InlineData("x^3 - p * x <= floor(x / 7)", 3, false)]
    [InlineData("x + p <= 40", 0.3, true)]
    [InlineData("x / 3 - p <= 0", 3, true)]
    public void Only_sums_that_may_hold_fractions_depend_on_the_forgiveness(string constraint, decimal p, bool depends) =>
        Assert.Equal(depends, Model(new Formula(["x"], "0.1 * x + p / 3", constraints: [constraint]), ("p", p)).DependsOnErrorBounds);

    private static FormulaModel Model(Formula formula, params (string Name, decimal Value)[] parameters) => new(
        formula,
        formula.Variables.ToDictionary(name => name, _ => new Bounds(1, 100)),
        parameters.ToDictionary(parameter => parameter.Name, parameter => double.Parse(parameter.Value.ToString())));
}
