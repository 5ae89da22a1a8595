namespace BatchSizingLab.Definitions.Instances;

/// <summary>The names of variables and definitions, in the order of the file. The items' names of one stay together, whichever instances have them.</summary>
internal static class SolutionNames
{
    public static IEnumerable<string> OfVariables(InstanceSet instances)
    {
        ModelFactory[] factories = FactoriesOf(instances);
        ILookup<DeclaredModel, FormulaFactory> byModel = ByModel(factories);
        var names = new List<string>();
        foreach (ModelFactory factory in factories)
        {
            if (factory is not FormulaFactory { Declared: { } model }) names.AddRange(factory.PossibleVariables);
            else if (factory == byModel[model].First()) names.AddRange(Spread(model.Variables, byModel[model]));
        }

        return names.Distinct();
    }

    public static IEnumerable<string> OfDefinitions(InstanceSet instances) =>
        ByModel(FactoriesOf(instances)).SelectMany(factories => Spread(factories.Key.Formula.Definitions, factories)).Distinct();

    private static ModelFactory[] FactoriesOf(InstanceSet instances) => [.. instances.Templates.Select(template => template.Factory)];

    private static ILookup<DeclaredModel, FormulaFactory> ByModel(ModelFactory[] factories) => factories.OfType<FormulaFactory>().ToLookup(factory => factory.Declared);

    private static IEnumerable<string> Spread(IEnumerable<string> names, IEnumerable<FormulaFactory> factories) =>
        names.SelectMany(name => factories.SelectMany(factory => factory.Spread(name))).Distinct();
}
