namespace BatchSizingLab.Tests.Definitions;

public sealed class DoubtfulFormulaTests : IDisposable
{
    private const string Cost = "D/Q*A + h*Q/2";

    private const string Clean = $$$"""
        models:
          e:
            variables: {Q: {min: 1, max: 500}}
            cost: {{{Cost}}}
        instances: [{model: e, D: 1000, A: 50, h: 2}]
        solvers: [enumeration]
        """;

    private readonly Lab _lab = new();

    [Theory]
    [InlineData("TC =")]
    [InlineData("TC(Q) =")]
    [InlineData("min total cost =")]
    [InlineData("E[C] :=")]
    [InlineData("Q =")]
    public void A_cost_written_as_an_equation_is_refused(string head)
    {
        string error = _lab.Refusal(Clean.Replace(Cost, $"{head} {Cost}"));
        Assert.StartsWith("study.yaml:4:11: error: `cost` is a formula, not an equation", error);
        Assert.Contains($"remove `{head}`", error);
    }

    [Theory]
    [InlineData("=SUM(Q, D, A, h)", "4:12: error: `sum(Q, a, b, c)` is read as a series, which adds c for each Q from a to b")]
    [InlineData("sum(D, Q, A, h) / D", "To add the four values, write `D + a + b + c`")]
    [InlineData("floor(Q*1,5) + D*A*h", "4:20: error: in `cost`, write numbers in a formula with a decimal point")]
    public void A_call_that_is_likely_meant_otherwise_is_refused(string cost, string error) =>
        Assert.Contains(error, _lab.Refusal(Clean.Replace(Cost, cost)));

    [Theory]
    [InlineData("-Q^2 + D*A*h^3^2")]
    [InlineData("=1 - Q^2 + (-Q)^2 * -(D^2) * -A^3 * -POWER(h, 2) * 2^(h^2)")]
    [InlineData("sum(j, 1, Q, D) + sum(j, A, h, D)")]
    public void A_formula_with_one_reading_gets_no_warning(string cost) => Reading.Of(Clean.Replace(Cost, cost)).Silent();

    [Theory]
    [InlineData(Cost, "D/Q*A + h*Q/2 = D", "4:25: warning: in `cost`, this compares two sides")]
    [InlineData(Cost, "D == A/Q + h", "4:13: warning: in `cost`, this compares two sides")]
    [InlineData(Cost, "D/Q*A + H\n    define: {H: A = h*Q/2}", "5:19: warning: in `define`, this compares two sides")]
    [InlineData("h*Q", "h*min(Q, 1,500)", "4:28: warning: `1,500` is read as two arguments")]
    [InlineData("h*Q", "h*max(1,500,Q)", "`1,500` is read as two arguments")]
    [InlineData("h*Q", "h*max(0,5*Q, 3)", "`0,5` is read as two arguments")]
    [InlineData("h*Q", "h*min(Q,2,5)", "`2,5` is read as two arguments")]
    [InlineData(Cost, "=EXP(-Q^2/2) + D*A*h", "4:16: warning: `-a^b` is read as `-(a^b)`, as in mathematics, but a spreadsheet computes `(-a)^b`")]
    [InlineData(Cost, "=Q + D*A*h^-3^2", "4:21: warning: `a^b^c` is read as `a^(b^c)`, as in mathematics, but a spreadsheet computes `(a^b)^c`")]
    [InlineData(Cost, "Q + sum(D, A, h, Q*D) + D", "4:15: warning: `sum(D, a, b, c)` is read as a series")]
    [InlineData(Cost, "sum(Q, 1, 3, D*A*h) + Q", "`Q` is also a name of its own")]
    [InlineData("min: 1,", "min: 1.0,", "3:26: warning: `Q` takes only whole numbers")]
    [InlineData("max: 500", "max: 500.", "`type: real`")]
    [InlineData("max: 500", "max: 1,000.0", "`type: real`")]
    [InlineData("max: 500", "max: 500,0", "`type: real`")]
    [InlineData("h: 2", "h: 2, bounds: {Q: {max: [9, 20.0]}}", "`type: real`")]
    public void What_may_not_be_meant_runs_with_a_warning(string clean, string typed, string warning) =>
        Assert.Contains(warning, _lab.Run(Clean.Replace(clean, typed)).Expect(0).Error);

    [Theory]
    [InlineData(Cost, "(D/Q*A <= h*Q/2)")]
    [InlineData(Cost, "if(Q = 1, D, A*h)")]
    [InlineData(Cost, "D*one + A*big + h*two\n    define: {one: Q = A, big: Q >= A, two: h = 2}")]
    [InlineData("h*Q", "h*max(0,100-Q)")]
    [InlineData("h*Q", "h*if(Q<9,1,500)")]
    [InlineData("h*Q", "h*min(Q, 1, 500)")]
    [InlineData("h*Q", "h*max(0,2*Q,A)")]
    [InlineData(Cost, Cost + "\n    constraints:\n      - -Q <= -2")]
    [InlineData("max: 500", "max: 1,000")]
    [InlineData("max: 500", "max: 1.5e3")]
    public void What_is_plainly_meant_is_silent(string clean, string typed) =>
        Assert.Equal("", Lab.Batchlab("check", _lab.Write("study.yaml", Clean.Replace(clean, typed))).Expect(0).Error);

    [Fact]
    public void Decimal_bounds_give_the_same_runs()
    {
        _lab.Run(Clean, "whole").Expect(0);
        _lab.Run(Clean.Replace("min: 1, max: 500", "min: 1.0, max: 500.0"), "decimal").Expect(0);
        Assert.Equal(_lab.Results("whole"), _lab.Results("decimal"));
    }

    [Fact]
    public void A_fractional_bound_is_refused_with_the_same_advice() => Assert.Contains("`type: real`", _lab.Refusal(Clean.Replace("min: 1,", "min: 0.5,")));

    public void Dispose() => _lab.Dispose();
}
