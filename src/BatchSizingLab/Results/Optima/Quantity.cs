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
    /// <summary>Whether it is chosen in some model, and does not just follow from what is.</summary>
    public bool IsDecision { get; private init; }

    /// <summary>The decisions in the order of the file, then what follows from them. Models share a quantity where they share its name.</summary>
    public static Quantity[] AllOf(Experiment experiment)
    {
        IEnumerable<Quantity> all = experiment.Instances.Factories.SelectMany(factory => factory.Quantities).Select(Of);
        return [.. all.OrderByDescending(quantity => quantity.IsDecision).DistinctBy(quantity => quantity.Name)];
    }

    /// <summary>Null too where there is no solution, or the figure is undefined.</summary>
    public double? ValueIn(FeasibleSolution? answer) => answer is not null && Read(answer) is { } value && double.IsFinite(value)
        ? value
        : null;

    public bool IsInAny(IEnumerable<Optimum> optima) => optima.Any(optimum => ValueIn(optimum.Best) is not null);

    public bool IsIntegerDecisionOf(InstanceResult result) =>
        result.Positions.OfVariable(Name) is { } position && !result.Instance.Model.Variables[position].IsReal;

    private static Quantity Of(QuantityName named)
    {
        double? Read(FeasibleSolution answer) =>
            named.OrderedMaterial is { } material ? answer.OrderQuantity(material) : ValueOfName(answer, named.Name);

        return new Quantity(named.Name, named.Family, named.Member, Read) { IsDecision = named.IsDecision };
    }

    private static double? ValueOfName(FeasibleSolution answer, string name) =>
        answer.Variable(name) ?? answer.Defined(name) ?? SizeNamed(answer, name);

    private static double? SizeNamed(FeasibleSolution answer, string name) => name switch
    {
        QuantityName.BatchSize => answer.BatchSize,
        QuantityName.OrderQuantity => answer.OnlyOrderQuantity,
        _ => null,
    };
}
