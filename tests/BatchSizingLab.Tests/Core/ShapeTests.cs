using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Formulas;

namespace BatchSizingLab.Tests.Core;

/// <summary>No file can declare a second index, but checking and flattening do not rely on there being only one.</summary>
public sealed class ShapeTests
{
    private static readonly IndexSet Item = IndexSet.OfItems(2);
    private static readonly IndexSet Period = new("t", 3);

    // d[item, t], e[t, item] with the same numbers, h[item] and c[t].
    private static readonly Dictionary<string, (Shape Shape, double[] Values)> Inputs = new()
    {
        ["d"] = (new Shape(Item, Period), [1, 2, 3, 4, 5, 6]),
        ["e"] = (new Shape(Period, Item), [1, 4, 2, 5, 3, 6]),
        ["h"] = (new Shape(Item), [10, 100]),
        ["c"] = (new Shape(Period), [7, 8, 9]),
    };

    [Theory]
    [InlineData("h * d", "item t", new double[] { 10, 20, 30, 400, 500, 600 })]
    [InlineData("c + h", "t item", new double[] { 17, 107, 18, 108, 19, 109 })]
    [InlineData("d - e", "item t", new double[] { 0, 0, 0, 0, 0, 0 })]
    [InlineData("sum(h * d)", "t", new double[] { 410, 520, 630 })]
    [InlineData("largest(e) - sum(c)", "t", new double[] { -10, -11, -12 })]
    [InlineData("running_sum(d)", "item t", new double[] { 1, 2, 3, 5, 7, 9 })]
    [InlineData("previous(e, c)", "t item", new double[] { 7, 1, 8, 2, 9, 3 })]
    public void Values_meet_by_their_indices(string text, string indices, double[] expected)
    {
        var formula = new ParsedFormula([], "0", [new("x", text)], []);
        Dictionary<string, Shape> shapes = formula.Parameters.ToDictionary(name => name, name => Inputs[name].Shape);
        var layout = new FormulaLayout(formula, Item, shapes, new HashSet<string>());
        double[] parameters = [.. formula.Parameters.SelectMany(name => Inputs[name].Values)];

        Assert.Equal(indices, string.Join(' ', layout.ShapeOf("x").Indices.Select(index => index.Name)));
        Assert.Equal(expected, Interpreter.Outputs(layout.Definitions, [], parameters));
    }

    [Fact]
    public void The_longest_sum_needs_no_deep_stack()
    {
        double value = 0;
        var thread =
            new Thread(() => value = Formula.ValueOfConstant("1" + string.Concat(Enumerable.Repeat("+1", 9999))), 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Equal(10_000, value);
    }
}
