using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Results.Optima;

/// <summary>A figure that describes a policy: a variable, a formula's definition, or the size of a batch or an order.</summary>
/// <param name="Name">Such as `T` or `k_bolt`.</param>
/// <param name="Family">The name without its item or material, such as `k`.</param>
/// <param name="Member">Its item or material; null if it is of the whole instance.</param>
/// <param name="Read">Null where the instance has no such figure.</param>
internal sealed record Quantity(string Name, string Family, string? Member, Func<FeasibleSolution, double?> Read)
{
    private const string BatchSize = "batch_size";
    private const string OrderQuantity = "order_quantity";

    /// <summary>Whether it is chosen in some model, and does not just follow from what is.</summary>
    public bool IsDecision { get; private init; }

    /// <summary>The decisions in the order of the file, then what follows from them. Models share a quantity where they share its name.</summary>
    public static Quantity[] AllOf(Experiment experiment)
    {
        IEnumerable<ModelFactory> factories = experiment.Instances.Templates.Select(template => template.Factory);
        IEnumerable<Quantity> all = factories.SelectMany(factory => factory is FormulaFactory formula ? Of(formula) : Of((LotSizingFactory)factory));
        return [.. all.OrderByDescending(quantity => quantity.IsDecision).DistinctBy(quantity => quantity.Name)];
    }

    /// <summary>Null too where there is no solution, or the figure is undefined.</summary>
    public double? ValueIn(FeasibleSolution? answer) => answer is not null && Read(answer) is { } value && double.IsFinite(value) ? value : null;

    public bool IsInAny(IEnumerable<Optimum> optima) => optima.Any(optimum => ValueIn(optimum.Best) is not null);

    public bool IsIntegerDecisionOf(InstanceResult result) =>
        result.Positions.OfVariable(Name) is { } position && !result.Instance.Model.Variables[position].IsReal;

    private static IEnumerable<Quantity> Of(FormulaFactory factory)
    {
        foreach (string family in factory.Declared.Variables.Concat(factory.Declared.Formula.Definitions))
        {
            bool isDecision = factory.Declared.Variables.Contains(family);
            bool isPerItem = factory.IsPerItem(family);
            foreach ((int item, string name) in factory.Spread(family).Index())
                yield return Named(name, family, isPerItem ? factory.ItemNames[item] : null) with { IsDecision = isDecision };
        }
    }

    private static IEnumerable<Quantity> Of(LotSizingFactory factory)
    {
        foreach (string name in factory.PossibleVariables)
        {
            string[] parts = name.Split('_', count: 2);
            yield return Named(name, parts[0], parts.ElementAtOrDefault(1)) with { IsDecision = true };
        }

        // Under continuous delivery the batch is chosen directly.
        yield return Named(BatchSize, BatchSize, member: null) with { IsDecision = true };
        if (!factory.MaterialNames.Any()) yield return Named(OrderQuantity, OrderQuantity, member: null);
        foreach (string material in factory.MaterialNames)
            yield return new Quantity($"{material}.{OrderQuantity}", OrderQuantity, material, answer => answer.OrderQuantity(material));
    }

    private static Quantity Named(string name, string family, string? member) => new(name, family, member, answer => ValueOfName(answer, name));

    private static double? ValueOfName(FeasibleSolution answer, string name) => answer.Variable(name) ?? answer.Defined(name) ?? SizeNamed(answer, name);

    private static double? SizeNamed(FeasibleSolution answer, string name) => name switch
    {
        BatchSize => answer.BatchSize,
        OrderQuantity => answer.OnlyOrderQuantity,
        _ => null,
    };
}
