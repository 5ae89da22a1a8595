namespace BatchSizingLab.Results;

/// <summary>A feasible solution of an instance, and the figures that follow from it. Each is null where the model has none such.</summary>
internal sealed class FeasibleSolution(InstanceResult result, Solution solution)
{
    private double[]? _definitions;

    /// <summary>Q, in units.</summary>
    public double? BatchSize { get; } = result.BatchSize(solution);

    public CostParts? Parts => field ??= result.LotSizing?.Parts(Point, BatchSize!.Value);

    /// <summary>Of a model with one material.</summary>
    public double? OnlyOrderQuantity => result.LotSizing?.Materials.Length == 1 ? OrderQuantityAt(0) : null;

    /// <summary>Of the built-in model.</summary>
    private ReadOnlySpan<int> Point => solution.Point.AsSpan();

    public double? Variable(string name) => result.Positions.OfVariable(name) is { } position ? solution.ValueAt(position) : null;

    public double? OrderQuantity(string material) => result.Positions.OfMaterial(material) is { } position ? OrderQuantityAt(position) : null;

    /// <summary>The value of one of a formula's definitions.</summary>
    public double? Defined(string name)
    {
        if (result.Instance.Model is not FormulaModel model || result.Positions.OfDefinition(name) is not { } position) return null;

        _definitions ??= model.DefinitionsAt(solution.Values.AsSpan());
        return _definitions[position];
    }

    private double OrderQuantityAt(int material) => result.LotSizing!.OrderQuantity(Point, material, BatchSize!.Value);
}
