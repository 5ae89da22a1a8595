using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Results.Tables;

/// <summary>The columns that describe a solution, shared by runs.csv and instances.csv.</summary>
internal static class SolutionColumns
{
    public static IEnumerable<Column<FeasibleSolution>> Of(Experiment experiment)
    {
        IEnumerable<QuantityName> quantities = experiment.Instances.Factories.SelectMany(factory => factory.Quantities);
        IEnumerable<string> materials = quantities.Select(quantity => quantity.OrderedMaterial).OfType<string>().Distinct();
        HashSet<string> parameters = [.. experiment.Instances.Factories.SelectMany(factory => factory.UsersParameterNames)];
        return
        [
            .. experiment.Variables.Select(OfVariable),
            new("batch_size", "Q: units in one batch.", answer => answer.BatchSize, Formats.Money),
            new("order_quantity", "Units of material in one order; empty with several materials.", answer => answer.OnlyOrderQuantity, Formats.Money),
            .. materials.Select(OfMaterial),
            .. experiment.Definitions.Select(name => OfDefinition(name, parameters, experiment)),
        ];
    }

    private static Column<FeasibleSolution> OfVariable(string name) =>
        new(ColumnNames.OfVariable(name), $"The variable {name} of the solution.", answer => answer.Variable(name));

    private static Column<FeasibleSolution> OfMaterial(string name) =>
        new($"{name}.order_quantity", $"Units of {name} in one order.", answer => answer.OrderQuantity(name), Formats.Money);

    private static Column<FeasibleSolution> OfDefinition(string name, HashSet<string> parameters, Experiment experiment)
    {
        // One model's definition may be another's parameter, which has the plain column.
        bool isAlsoParameter = parameters.Contains(name);
        string title = (isAlsoParameter ? "define." : "") + ColumnNames.OfFormula(name, experiment);
        return new(title, $"The model's definition {name}, at the solution.", answer => answer.Defined(name));
    }
}
