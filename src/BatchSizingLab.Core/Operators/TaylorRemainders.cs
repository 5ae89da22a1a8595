namespace BatchSizingLab.Core.Operators;

/// <summary>
/// What is left of exp(x) and ln(1 + x) after the first terms of their series, scaled to be 1 at x = 0. Typed as they are printed,
/// these lose every digit for a small x. Here they are the series there, in operations that compiled code and proofs already know.
/// </summary>
internal sealed class TaylorRemainders(InstructionGraph graph)
{
    // Below this size the series is used. Above it, the printed form keeps 13 digits.
    private const double Small = 0.125;

    // Enough to leave out less than 1e-16.
    private const int ExpTerms = 10;
    private const int LnTerms = 17;

    /// <summary>(exp(x) − 1)/x.</summary>
    public int ExpRel(int x) => Joined(x, ExpCoefficients(order: 1), graph.Add(Operation.Divide, ExpLessOne(x), x));

    /// <summary>2(exp(x) − 1 − x)/x².</summary>
    public int ExpRel2(int x) => Joined(x, ExpCoefficients(order: 2), OverHalfSquare(graph.Add(Operation.Subtract, ExpLessOne(x), x), x));

    /// <summary>ln(1 + x)/x.</summary>
    public int LnRel(int x) => Joined(x, LnCoefficients(order: 1), graph.Add(Operation.Divide, LnOfOnePlus(x), x));

    /// <summary>2(x − ln(1 + x))/x².</summary>
    public int LnRel2(int x) => Joined(x, LnCoefficients(order: 2), OverHalfSquare(graph.Add(Operation.Subtract, x, LnOfOnePlus(x)), x));

    /// <summary>order!/(order + j)!, from j = 0.</summary>
    private static double[] ExpCoefficients(int order)
    {
        double[] coefficients = new double[ExpTerms];
        coefficients[0] = 1;
        for (int j = 1; j < ExpTerms; j++) coefficients[j] = coefficients[j - 1] / (order + j);
        return coefficients;
    }

    /// <summary>(−1)^j · order/(order + j), from j = 0.</summary>
    private static double[] LnCoefficients(int order) =>
        [.. Enumerable.Range(0, LnTerms).Select(j => (j % 2 == 0 ? 1.0 : -1.0) * order / (order + j))];

    private int ExpLessOne(int x) => graph.Add(Operation.Subtract, graph.Add(Operation.Exp, x), graph.Number(1));

    private int LnOfOnePlus(int x) => graph.Add(Operation.Ln, graph.Add(Operation.Add, graph.Number(1), x));

    /// <summary>Divided twice, since the square could overflow.</summary>
    private int OverHalfSquare(int value, int x)
    {
        int overSquare = graph.Add(Operation.Divide, graph.Add(Operation.Divide, value, x), x);
        return graph.Add(Operation.Multiply, graph.Number(2), overSquare);
    }

    private int Joined(int x, double[] coefficients, int asPrinted)
    {
        int series = graph.Number(coefficients[^1]);
        for (int j = coefficients.Length - 2; j >= 0; j--)
            series = graph.Add(Operation.Add, graph.Number(coefficients[j]), graph.Add(Operation.Multiply, x, series));

        int isSmall = graph.Add(Operation.Less, graph.Add(Operation.Abs, x), graph.Number(Small));
        return graph.Add(Operation.If, isSmall, series, asPrinted);
    }
}
