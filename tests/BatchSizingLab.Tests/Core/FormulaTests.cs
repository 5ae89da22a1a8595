using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

public class FormulaTests
{
    [Theory]
    [InlineData("1/2", 0.5)]
    [InlineData("-x^2", -9)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("(-2)^x", -8)]
    [InlineData("8 - 2 - x", 3)]
    [InlineData("12 / 2 / x * 4", 8)]
    [InlineData("[1 + x] × 2e1 − 1", 79)]
    [InlineData("min(5, x, 4) + max(x, 10)", 13)]
    [InlineData("if(x >= 3, 1, ln(-1))", 1)]
    [InlineData("ceil(1.1 * 50) + floor(0.29 * 100)", 84)]
    [InlineData("(0.1 * x <= 0.3) + (0.1 * x == 0.3) + (0.1 * x > 0.3)", 2)]
    [InlineData("1 / (x - 3)", double.PositiveInfinity)]
    [InlineData("-1 / (x - 3)", double.PositiveInfinity)]
    [InlineData("min(sqrt(-x), 1)", double.PositiveInfinity)]
    [InlineData("if(ln(-x) < 1, 1, 2)", double.PositiveInfinity)]
    public void Formulas_read_as_on_paper(string text, double expected) => Assert.Equal(expected, Model(text, 1, 9).Cost([3]));

    [Theory]
    [InlineData("x + ", 4, "ends where")]
    [InlineData("2 x", 2, "to multiply")]
    [InlineData("1 + sqr(x)", 4, "did you mean `sqrt`")]
    [InlineData("log(x)", 0, "did you mean `ln`")]
    [InlineData("3 * (x + 1", 4, "never closed")]
    [InlineData("x ** 2", 2, "`^`")]
    [InlineData("if(x, 1)", 0, "a condition and two values")]
    [InlineData("1 < x < 3", 6, "chained")]
    [InlineData("min(3,000, x)", 5, "no commas")]
    [InlineData("System.IO.File", 6, "expected an operator")]
    [InlineData("1e999", 0, "finite")]
    [InlineData("1 + gamma(x)", 4, "`poisson_cdf`, `poisson_loss`; to multiply")]
    [InlineData("sqtr(x)", 0, "; did you mean `sqrt`?")]
    [InlineData("𝑥 + 😀", 5, "not `😀` (U+1F600)")]
    [InlineData("2𝑥", 1, "not `𝑥` (U+1D465); to multiply")]
    [InlineData("2₁ * x", 1, "not `₁`")]
    [InlineData("1½", 1, "not `½`")]
    [InlineData("x²^3", 2, "not `^`")]
    [InlineData("(1 + x)ⁿ", 7, "write a power with `^`")]
    [InlineData("x⁻ⁿ", 2, "write this power with `^`")]
    [InlineData("⌊x⌉", 2, "or `⌋`")]
    [InlineData("1,500 * x", 1, "no commas")]
    [InlineData("sqrt(1,500)", 0, "no commas")]
    [InlineData("1 500 * x", 2, "no spaces")]
    [InlineData("min(x; 2)", 5, "put `,` between")]
    [InlineData("20% * x", 2, "as a fraction")]
    [InlineData("\\frac{1}{x}", 0, "no LaTeX")]
    public void An_error_points_at_its_character(string text, int position, string message)
    {
        var error = Assert.Throws<FormulaException>(() => new Formula(["x"], text));
        Assert.Equal(position, error.Position);
        Assert.Contains(message, error.Message);
    }

    [Slow]
    [Fact]
    public void The_longest_and_deepest_formulas_work_and_one_step_more_is_refused()
    {
        string longest = "x" + string.Concat(Enumerable.Repeat("+x", 9999)), deepest = new string('(', 200) + "x" + new string(')', 200);
        Assert.Equal(10_000, new EnumerationSolver().Solve(Model(longest, 1, 99)).Cost);
        Assert.Equal(3, Model(deepest, 1, 9).Cost([3]));
        Assert.Contains("20,000", Assert.Throws<FormulaException>(() => Model(longest + "+x", 1, 9)).Message);
        Assert.Contains("200", Assert.Throws<FormulaException>(() => Model($"({deepest})", 1, 9)).Message);
    }

    [Fact]
    public void Definitions_may_come_in_any_order_but_not_in_a_circle()
    {
        var formula = new Formula(["x"], "b", [new("b", "a * 2"), new("a", "x + p")]);
        var model = new FormulaModel(formula, new Dictionary<string, Bounds> { ["x"] = new(1, 5) }, new Dictionary<string, double> { ["p"] = 10 });
        Assert.Equal([26, 13], model.Definitions([3]));
        Assert.Contains("itself", Assert.Throws<FormulaException>(() => new Formula(["x"], "x", [new("a", "b"), new("b", "a + 1")])).Message);
    }

    [Slow]
    [Fact]
    public void Compiled_formulas_agree_with_a_plain_evaluator_alone_and_in_lanes()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 250; trial++)
        {
            (string text, Func<double, double> plain) = Draw(random, 5);
            FormulaModel model = Model(text, -20, 20);
            for (int x = -20; x <= 20; x++)
            {
                double expected = Math.Abs(plain(x)) < 1e300 ? plain(x) : double.PositiveInfinity, actual = model.Cost([x]);
                Assert.True(expected == actual || Math.Abs(expected - actual) <= 1e-9 * (1 + Math.Abs(expected)), $"{text} at {x}: {expected} but {actual}");
            }

            Assert.Equal(Enumerable.Range(-20, 41).Min(x => model.Cost([x])), new EnumerationSolver().Solve(model).Cost);
        }
    }

    [Fact]
    public void Random_text_is_a_formula_or_a_located_error()
    {
        var random = new Random(2);
        string[] pieces = ["x", "y", "1", "2.5", "e", ".", "(", ")", "[", "]", ",", "+", "-", "*", "/", "^", "<", "=", "!", " ", "min", "if(", "ln(", "\0", "é", "٣", "\ud800", "𝑥", "²", "⁻", "√", "₁", "–", "⌊", "⌋", "\u200B"];
        int accepted = 0;
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = string.Concat(random.GetItems(pieces, random.Next(9)));
            Exception error = Record.Exception(() => new Formula(["x"], text));
            if (error is null) accepted++;
            else Assert.InRange(Assert.IsType<FormulaException>(error).Position, 0, text.Length);
        }

        Assert.InRange(accepted, 100, 19_900);
    }

    [Fact]
    public void Searches_find_their_way_out_of_infeasible_starts()
    {
        var formula = new Formula(["a", "b"], "-a - b", constraints: ["abs(a - 70000) <= 40", "abs(b - 123) <= 40"]);
        var model = new FormulaModel(formula, new Dictionary<string, Bounds> { ["a"] = new(1, 100_000), ["b"] = new(1, 100_000) }, new Dictionary<string, double>());
        for (ulong seed = 0; seed < 10; seed++)
        {
            Assert.All(new Solver[] { new AnnealingSolver(), new DescentSolver(5000), new GeneticSolver(30_000) }, solver => Assert.True(solver.Solve(model, seed).IsFeasible));

            // No constraint leads the way here: most points simply have no cost.
            Assert.Equal(0, new AnnealingSolver { Range = 1 }.Solve(Model("sqrt(x - 9500)", 1, 10_000), seed).Cost);
        }
    }

    [Fact]
    public void Where_nothing_is_feasible_every_solver_says_so() => Assert.All(
        new Solver[] { new AnnealingSolver(999), new DescentSolver(999), new GeneticSolver(999), new RandomSolver(999), new EnumerationSolver() },
        solver => Assert.False(solver.Solve(Model("ln(-x)", 1, 50)).IsFeasible));

    [Fact]
    public void A_solver_that_needs_the_built_in_model_refuses_a_formula() =>
        Assert.Throws<NotSupportedException>(() => new HeuristicSolver().Solve(Model("x", 1, 2)));

    private static FormulaModel Model(string cost, int min, int max) =>
        new(new Formula(["x"], cost), new Dictionary<string, Bounds> { ["x"] = new(min, max) }, new Dictionary<string, double> { ["p"] = 0.75 });

    /// <summary>Steps are taken only of exact values, where a last-digit difference cannot cross them.</summary>
    private static (string Text, Func<double, double> Value) Draw(Random random, int depth)
    {
        int number = random.Next(1, 9);
        if (depth == 0) return random.Next(3) switch { 0 => ("x", x => x), 1 => ("p", _ => 0.75), _ => ($"{number}", _ => number) };
        (string a, Func<double, double> f) = Draw(random, random.Next(depth));
        (string b, Func<double, double> g) = Draw(random, depth - 1);
        return random.Next(13) switch
        {
            0 => ($"({a} + {b})", x => f(x) + g(x)),
            1 => ($"({a} - {b})", x => f(x) - g(x)),
            2 => ($"({a} * {b})", x => f(x) * g(x)),
            3 => ($"({a} / (1 + abs({b})))", x => f(x) / (1 + Math.Abs(g(x)))),
            4 => ($"(-{b}^{number % 4 + 1})", x => -Math.Pow(g(x), number % 4 + 1)),
            5 => ($"(abs({b})^p)", x => Math.Pow(Math.Abs(g(x)), 0.75)),
            6 => ($"(sqrt(x) * {b})", x => Math.Sqrt(x) * g(x)),
            7 => ($"exp(min({b}, 9))", x => Math.Exp(Math.Min(g(x), 9))),
            8 => ($"(ln(x + {number}) + {b})", x => Math.Log(x + number) + g(x)),
            9 => ($"max({a}, {b})", x => Math.Max(f(x), g(x))),
            10 => ($"(floor(x / {number}) * {a} + ceil(x / {number}))", x => Math.Floor(x / number) * f(x) + Math.Ceiling(x / number)),
            11 => ($"if(x < {number}, {a}, {b})", x => x < number ? f(x) : g(x)),
            _ => ($"((x >= {number}) * {a} + (x != 2) * {b})", x => (x >= number ? 1 : 0) * f(x) + (x != 2 ? 1 : 0) * g(x)),
        };
    }
}
