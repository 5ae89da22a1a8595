namespace BatchSizingLab.Definitions.Instances;

/// <summary>The names of variables and definitions, in the order of the file. The items' names of one stay together, whichever instances have them.</summary>
internal static class SolutionNames
{
    public static IEnumerable<string> OfVariables(InstanceSet instances) => Expand(instances, factory => factory.VariableNames);

    public static IEnumerable<string> OfDefinitions(InstanceSet instances) =>
        Expand(instances, factory => factory.DefinitionNames);

    private static IEnumerable<string> Expand(InstanceSet instances, Func<ModelFactory, IEnumerable<string>> namesOf)
    {
        IEnumerable<string> expanded =
            from ofOneModel in instances.Factories.GroupBy(factory => factory.Declared ?? (object)factory)
            from name in namesOf(ofOneModel.First())
            from factory in ofOneModel
            from element in factory.Expand(name)
            select element;
        return expanded.Distinct();
    }
}
