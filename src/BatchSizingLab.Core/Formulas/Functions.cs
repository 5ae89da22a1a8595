using BatchSizingLab.Core.Text;


namespace BatchSizingLab.Core.Formulas;

/// <summary>A function of the language.</summary>
/// <param name="Name">As the manual spells it.</param>
/// <param name="Operation">What it does.</param>
/// <param name="Arguments">What it takes, in words.</param>
/// <param name="TakesMany">It is applied to any number of arguments, two at a time.</param>
internal sealed record Function(string Name, Operation Operation, string Arguments = "one argument", bool TakesMany = false);

/// <summary>The functions and constants that formulas know by name.</summary>
internal static class Functions
{
    public const string IntegralRule = "write an integral in its closed form, or as a series of midpoints such as `T / 100 * sum(j, 1, 100, exp((j - 0.5) * T / 100))`";

    private const string Many = "two or more arguments";
    private const string CountAndMean = "a count and a mean";

    // No name may be one of these. Any other function is one only where a bracket follows it.
    private static readonly Function[] Reserved =
    [
        new("sqrt", Operation.Sqrt),
        new("exp", Operation.Exp),
        new("ln", Operation.Ln),
        new("abs", Operation.Abs),
        new("min", Operation.Min, Many, TakesMany: true),
        new("max", Operation.Max, Many, TakesMany: true),
        new("floor", Operation.Floor),
        new("ceil", Operation.Ceil),
        new("if", Operation.If, "a condition and two values"),
    ];

    private static readonly Function[] All =
    [
        .. Reserved,
        new("round", Operation.Round, "a value, and perhaps a number of decimals"),
        new("mod", Operation.Mod, "a value and a divisor"),
        new("gcd", Operation.Gcd, Many, TakesMany: true),
        new("lcm", Operation.Lcm, Many, TakesMany: true),
        new("pow", Operation.Power, "a base and an exponent"),
        new("log2", Operation.Log2),
        new("log10", Operation.Log10),
        new("exprel", Operation.ExpRel),
        new("exprel2", Operation.ExpRel2),
        new("lnrel", Operation.LnRel),
        new("lnrel2", Operation.LnRel2),
        new("sin", Operation.Sin),
        new("cos", Operation.Cos),
        new("and", Operation.And, Many, TakesMany: true),
        new("or", Operation.Or, Many, TakesMany: true),
        new("not", Operation.Not),
        new("sum", Operation.Sum, "one argument, to add over the items, or four for a series, as in `sum(j, 1, n, j^2)`"),
        new("product", Operation.Product),
        new("largest", Operation.Largest),
        new("smallest", Operation.Smallest),
        new("running_sum", Operation.RunningSum),
        new("previous", Operation.Previous, "a value, and what stands for it before the first item"),
        new("position", Operation.Position, "no argument"),
        new("normal_pdf", Operation.NormalPdf, "one argument, such as `(x - mean) / deviation`"),
        new("normal_cdf", Operation.NormalCdf, "one argument, such as `(x - mean) / deviation`"),
        new("normal_inv", Operation.NormalInv, "one argument, a probability"),
        new("normal_loss", Operation.NormalLoss, "one argument, such as `(x - mean) / deviation`"),
        new("poisson_pmf", Operation.PoissonPmf, CountAndMean),
        new("poisson_cdf", Operation.PoissonCdf, CountAndMean),
        new("poisson_loss", Operation.PoissonLoss, CountAndMean),
    ];

    private static readonly Dictionary<string, string> OfSpreadsheets = new(StringComparer.OrdinalIgnoreCase)
    {
        ["power"] = "pow",
        ["int"] = "floor",
        ["ceiling"] = "ceil",
        ["normsdist"] = "normal_cdf",
        ["normsinv"] = "normal_inv",
        ["norm.s.inv"] = "normal_inv",
        ["floor.math"] = "floor",
        ["ceiling.math"] = "ceil",
    };

    public static bool IsReserved(string name) => Array.Exists(Reserved, function => function.Name == name);

    /// <summary>In any case, or as a spreadsheet spells it.</summary>
    public static Function? Named(string name)
    {
        string ours = OfSpreadsheets.GetValueOrDefault(name, name);
        return Array.Find(All, function => function.Name.Equals(ours, StringComparison.OrdinalIgnoreCase));
    }

    public static string NameOf(Operation operation) => All.First(function => function.Operation == operation).Name;

    public static double? ConstantNamed(string name) => name is "pi" or "π" ? Math.PI : null;

    public static string MessageForUnknown(string name)
    {
        string[] names = Array.ConvertAll(All, function => function.Name);
        string remedy = name.ToLowerInvariant() switch
        {
            "log" => "; did you mean `ln`, or `log10`?",
            "integral" or "integrate" => $"; {IntegralRule}",
            "expm1" => "; write it as `x * exprel(x)`",
            "log1p" => "; write it as `x * lnrel(x)`",
            _ => Spelling.Suggest(name, names, fallback: $"; to multiply, write `{name} * (...)`"),
        };
        return $"there is no function `{name}`, only {string.Join(", ", names.Select(known => $"`{known}`"))}{remedy}";
    }
}
