using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.Intervals;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Tests.Core;

/// <summary>
/// Fixtures/functions.csv has seeded arguments, far into the tails. Its `exact` values are mpmath's at 60 digits, with what
/// rounding them to a double left over in `rest`; the others are those of scipy.stats 1.10.1.
/// </summary>
public sealed class FunctionTests
{
    private static readonly List<Dictionary<string, string>> Rows =
        Lab.ParseCsv(File.ReadAllText(Path.Combine(Lab.Repository, "tests/BatchSizingLab.Tests/Fixtures/functions.csv")));

    [Theory]
    [InlineData("Exp", Curves.ErrorOfExpAndLn, 0)]
    [InlineData("Ln", Curves.ErrorOfExpAndLn, 0)]
    [InlineData("Log10", Curves.ErrorOfElementary, 0)]
    [InlineData("Sin", 0, Curves.ErrorOfElementary)]
    [InlineData("Cos", 0, Curves.ErrorOfElementary)]
    [InlineData("Tanh", Curves.ErrorOfElementary, 0)]
    [InlineData("Erf", Curves.ErrorOfNormal, 0)]
    [InlineData("Power", 1e-12, 0)]
    [InlineData("NormalPdf", Curves.ErrorOfNormal, 0)]
    [InlineData("NormalCdf", Curves.ErrorOfNormal, 0)]
    [InlineData("NormalInv", Curves.ErrorOfNormal, 0)]
    [InlineData("NormalLoss", Curves.ErrorOfNormal, 0)]
    [InlineData("PoissonPmf", PoissonBounds.Error, 0)]
    [InlineData("PoissonCdf", PoissonBounds.Error, 0)]
    [InlineData("PoissonLoss", PoissonBounds.Error, 0)]
    public void A_function_errs_by_under_half_of_what_proofs_allow(string function, double relative, double absolute)
    {
        Dictionary<string, string>[] rows = [.. Rows.Where(row => row["function"] == function)];
        Assert.True(rows.Length >= 30);
        foreach (Dictionary<string, string> row in rows)
        {
            double exact = double.Parse(row["exact"]);
            double error = Math.Abs(Ours(row) - exact - double.Parse(row["rest"]));
            Assert.True(error <= 0.5 * (relative * Math.Abs(exact) + absolute), $"{function}({row["x"]}, {row["y"]}) is {Ours(row)}, not {exact}");
        }
    }

    // SciPy's own Poisson figures lose digits as the mean grows.
    [Fact]
    public void The_distributions_agree_with_SciPy()
    {
        Dictionary<string, string>[] rows = [.. Rows.Where(row => row["scipy"] != "")];
        Assert.True(rows.Length >= 150);
        foreach (Dictionary<string, string> row in rows)
        {
            double theirs = double.Parse(row["scipy"]);
            Assert.Equal(theirs, Ours(row), Math.Abs(theirs) * (1e-11 + 1e-14 * double.Parse(row["y"])));
        }
    }

    [Theory]
    [InlineData("round(2.5) + round(-2.5) * 10 + round(0.49)", -27)]
    [InlineData("round(1.005, 2)", 1.01)]
    [InlineData("ROUND(1250, -2)", 1300)]
    [InlineData("mod(7, 3) + mod(-7, 3) * 10 + mod(7, -3) * 100", -179)]
    [InlineData("mod(0.3, 0.1) == 0", 1)]
    [InlineData("mod(0.3, 0.1) + mod(-0.3, 0.1) + mod(0.7 * 3, -0.7) + mod(1000.3 - 1000, 0.1)", 0)]
    [InlineData("mod(1, 0)", double.NaN)]
    [InlineData("ROUND(1.2345, 1.9) + ROUND(1250, -1.5) + ROUND(0.7, -0.5)", 1252.2)]
    [InlineData("CEILING(12, 5) + FLOOR(12,5) * 100 + CEILING(0.3, 0.1) * 0", 1015)]
    [InlineData("CEILING(-2.5, 2) + CEILING(-2.5, -2) * 10 + CEILING(7, 0)", -42)]
    [InlineData("FLOOR(-2.5, 2) + FLOOR(-2.5, -2) * 10 + FLOOR(0, 0)", -24)]
    [InlineData("FLOOR(2.5, -2)", double.NaN)]
    [InlineData("FLOOR(2.5, 0)", double.NaN)]
    [InlineData("CEILING.MATH(-8.1, -2) + FLOOR.MATH(24.3, -5) * 10", 192)]
    [InlineData("round(∛-27 + ∛8 * 10 + ∛0, 12)", 17)]
    [InlineData("(-27)^(1/3)", double.NaN)]
    [InlineData("gcd(12, -18, 27) + lcm(4, 6, 5) * 10 + gcd(0, 0) + lcm(0, 3)", 603)]
    [InlineData("gcd(0.1 * 30, 6)", 3)]
    [InlineData("gcd(2.5, 5)", double.NaN)]
    [InlineData("pow(2, 9) + POWER(3, 2) + Sqrt(16) + INT(-0.5)", 524)]
    [InlineData("log10(1000) + log10(0.001) * 10", -27)]
    [InlineData("sin(pi / 2) + cos(PI()) * 10 + sin(0)", -9)]
    [InlineData("floor(log2(2^29)) + ceil(log2(2^31))", 60)]
    [InlineData("tanh(0) + TANH(1 / 0) + erf(-1 / 0) * 10 + ERF(0)", -9)]
    [InlineData("erf(ln(-1))", double.NaN)]
    [InlineData("tanh(ln(-1))", double.NaN)]
    [InlineData("sin(1e16)", double.NaN)]
    [InlineData("1 < 2 and 2 < 3", 1)]
    [InlineData("1 or 0 and 0", 1)]
    [InlineData("not 1 < 2 or not (1 + 1) > 3", 1)]
    [InlineData("AND(1, 5, -1) + OR(0, 0) * 10 + NOT(7) * 100", 1)]
    [InlineData("0 > 1 and ln(-1) > 0", 0)]
    [InlineData("NORM.S.INV(0.5) + normal_cdf(0)", 0.5)]
    [InlineData("normal_inv(1)", double.PositiveInfinity)]
    [InlineData("normal_inv(1.1)", double.NaN)]
    [InlineData("normal_cdf(1 / 0) + normal_loss(1 / 0) + normal_pdf(-1 / 0) + normal_loss(-50)", 51)]
    [InlineData("poisson_pmf(2.5, 3) + poisson_pmf(-1, 3) + poisson_cdf(-1, 3) + poisson_pmf(0, 0) + poisson_loss(-2, 3)", 6)]
    [InlineData("poisson_cdf(0.1 * 30 - 1e-16, 3) == poisson_cdf(3.9, 3)", 1)]
    [InlineData("poisson_cdf(1, -1)", double.NaN)]
    [InlineData("sum(j, 1, 100, j)", 5050)]
    [InlineData("sum(j, 3, 2, ln(-1))", 0)]
    [InlineData("sum(j, 0.5, 0.1 * 30, j)", 6)]
    [InlineData("sum(i, 1, 3, sum(j, i, 3, i * j))", 25)]
    [InlineData("sum(j, 1, 2, sum(j, 1, j + 1, j))", 9)]
    [InlineData("sum(j, 1, 3, 0.1) - 0.3 == 0", 1)]
    public void Formulas_read_as_on_paper(string text, double expected) => Assert.Equal(expected, Formula.ValueOfConstant(text));

    // The optima are mpmath's. The first cost has another local minimum, at the lower bound.
    [Theory]
    [InlineData("x / 4 - tanh(x)", 1.3169578969248168, -0.5367859295532345)]
    [InlineData("x^2 / 4 - erf(x)", 0.9373509959532519, -0.5953758538382875)]
    public void An_entry_in_the_table_is_enough_for_a_proof(string cost, double x, double optimum)
    {
        var model = FormulaModel.Create(new Formula(["x"], cost), [Variable.Real("x", -5, 30)], new Dictionary<string, double>());
        Solution proven = new ExactSolver { MaxBoxes = 200 }.Solve(model);

        Assert.Equal(StopReason.Completed, proven.StopReason);
        Assert.Equal(x, proven.Values[0], 1e-7);
        Assert.Equal(optimum, model.CostAt([.. proven.Values]), 1e-13);
        Assert.InRange(proven.LowerBound.Value, optimum - 1e-7, optimum);
    }

    private static double Ours(Dictionary<string, string> row) =>
        OperatorTable.All.Single(entry => entry.Id == row["function"]).Value.At(double.Parse(row["x"]), double.Parse(row["y"]));
}
