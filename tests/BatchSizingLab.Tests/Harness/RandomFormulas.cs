using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Core.Operators;

namespace BatchSizingLab.Tests.Harness;

/// <summary>Random models that use every function, with poles, jumps and edges of domains well within their bounds.</summary>
internal sealed class RandomFormulas(int seed)
{
    private static readonly string[] Numbers = ["0", "1", "2", "3", "0.5", "0.1", "0.3", "1.1", "7", "10", "(-1)", "(-2)", "(-0.5)", "1e-9", "1e9", "1e200", "p"];

    // From the table, so that a new function is tried in every proof's test.
    private static readonly string[] Unary =
        ["-", .. OperatorTable.All.Where(entry => entry is { Arity: 1, Name: not null, IsAlongIndex: false }).Select(entry => entry.Name)];

    private static readonly string[] Binary = ["min", "max", "min", "max", "mod", "gcd", "lcm", "pow", "and", "or", "round"];
    private static readonly string[] OfCounts = ["poisson_pmf", "poisson_cdf", "poisson_loss"];
    private static readonly string[] Operators = ["+", "+", "-", "-", "*", "*", "/", "/"];
    private static readonly string[] Exponents = ["2", "2", "3", "4", "-1", "-2", "-3", "0", "0.5", "1.5", "-0.7", "0.3"];
    private static readonly string[] Comparisons = ["<", "<=", "<=", ">", ">=", ">=", "==", "!="];
    private static readonly string[] OverItems = ["sum", "sum", "sum", "sum", "largest", "smallest", "product"];

    /// <summary>Set BATCHLAB_PROOFS to try harder.</summary>
    public static int Effort { get; } = int.Parse(Environment.GetEnvironmentVariable("BATCHLAB_PROOFS") ?? "1");

    public Random Random { get; } = new(seed);

    /// <summary>The last model, for a failure's message.</summary>
    public string Text { get; private set; }

    public FormulaModel Model(double shareOfReals, bool hasItems = false)
    {
        string Any() => hasItems ? OfItems() : Expression(Random.Next(2, 5), ["x", "y"]);
        string cost = Random.Next(3) == 0 ? Any() : $"{Any()} + {Any()}";
        string[] constraints = [.. Enumerable.Range(0, Random.Next(3)).Select(_ => Constraint(hasItems))];
        Variable[] variables = [.. new[] { "x", "y" }.Select(name => Variable(name, Random.NextDouble() < shareOfReals, hasItems ? 5 : 25))];
        Text = $"{cost} | {string.Join("; ", constraints)} | {string.Join(' ', variables.Select(v => $"{v.Name}{(v.IsReal ? "~" : ":")}{v.Lower}..{v.Upper}"))}";

        Items items = new(["a", "b", "c"]) { Variables = ["y"], Parameters = new Dictionary<string, double[]> { ["d"] = [0.7, 2, 3.3] } };
        return FormulaModel.Create(new Formula(["x", "y"], cost, constraints: constraints), variables, new Dictionary<string, double> { ["p"] = 2.5 }, hasItems ? items : null);
    }

    /// <summary>Often an end, a whole number or its neighbour, since that is where formulas jump.</summary>
    public double Within(double low, double high, bool isReal)
    {
        double value = low + Random.NextDouble() * (high - low);
        double chosen = Random.Next(8) switch
        {
            0 => low,
            1 => high,
            2 => Math.Round(value),
            3 => Math.Round(value, 1),
            4 => Math.Round(value) * (1 + Random.Next(-9, 10) * 2e-16),
            _ => value,
        };
        return Math.Clamp(isReal ? chosen : Math.Round(chosen), low, high) + 0.0;
    }

    public string Expression(int depth, string[] names)
    {
        string Next() => Expression(depth - 1 - Random.Next(2), names);
        if (depth <= 0) return Random.Next(3) == 0 ? Pick(Numbers) : Pick(names);

        string index = $"j{depth}";
        return Random.Next(20) switch
        {
            < 9 => $"({Next()} {Pick(Operators)} {Next()})",
            < 13 => $"{Pick(Unary)}({Next()})",
            < 15 => $"{Pick(Binary)}({Next()}, {Next()})",
            15 => $"({Next()})^{Pick(Exponents)}",
            16 => $"if({Next()} {Pick(Comparisons)} {Next()}, {Next()}, {Next()})",
            17 => Random.Next(2) == 0 ? $"({Next()} {Pick(Comparisons)} {Next()})" : $"if({Next()}, {Next()}, {Next()})",
            18 => $"{Pick(OfCounts)}({Next()}, min({Next()}, 500))",
            _ => $"sum({index}, {Limit(names)}, {Limit(names)}, {Expression(depth - 1, [.. names, index])})",
        };
    }

    private string Pick(string[] choices) => choices[Random.Next(choices.Length)];

    private string Limit(string[] names) => Random.Next(2) == 0 ? $"{Random.Next(-1, 6)}" : $"{Pick(names)} / 2";

    private string OfItems()
    {
        string term = Expression(Random.Next(1, 4), ["x", "y", "y", "d"]);
        string overItems = $"{Pick(OverItems)}({(Random.Next(8) == 0 ? $"previous({term}, 1) * y" : term)})";
        return Random.Next(2) == 0 ? overItems : $"({overItems} {Pick(Operators)} {Expression(1, ["x"])})";
    }

    private string Constraint(bool hasItems)
    {
        string[] names = hasItems ? ["x", "y", "d"] : ["x", "y"];
        string One() => $"{(hasItems && Random.Next(2) == 0 ? OfItems() : Expression(2, names))} {Pick(Comparisons)} {Expression(Random.Next(2), names)}";
        return Random.Next(6) == 0 ? $"{One()} {Pick(["and", "or"])} {One()}" : One();
    }

    private Variable Variable(string name, bool isReal, int widest)
    {
        int low = Random.Next(3) == 0 ? Random.Next(2) : Random.Next(-widest / 2, 4);
        int high = low + Random.Next(1, widest);
        return isReal ? BatchSizingLab.Core.Models.Variable.Real(name, low, high) : new Variable(name, new Bounds(low, high));
    }
}
