using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Results.Tables;

/// <summary>The columns that describe a solution, shared by runs.csv and instances.csv.</summary>
internal static class SolutionColumns
{
    public static IEnumerable<Column<FeasibleSolution>> Of(Experiment experiment)
    {
        ModelFactory[] factories = [.. experiment.Instances.Templates.Select(template => template.Factory)];
        IEnumerable<string> materials = factories.OfType<LotSizingFactory>().SelectMany(factory => factory.MaterialNames).Distinct();
        Formula[] formulas = [.. factories.OfType<FormulaFactory>().Select(factory => factory.Declared.Formula).Distinct()];
        return
        [
            .. experiment.Variables.Select(OfVariable),
            new("batch_size", "Q: units in one batch.", answer => answer.BatchSize, Formats.Money),
            new("order_quantity", "Units of material in one order; empty with several materials.", answer => answer.OnlyOrderQuantity, Formats.Money),
            .. materials.Select(OfMaterial),
            .. experiment.Definitions.Select(name => OfDefinition(name, formulas, experiment)),
        ];
    }

    private static Column<FeasibleSolution> OfVariable(string name) =>
        new(ColumnNames.OfVariable(name), $"The variable {name} of the solution.", answer => answer.Variable(name));

    private static Column<FeasibleSolution> OfMaterial(string name) =>
        new($"{name}.order_quantity", $"Units of {name} in one order.", answer => answer.OrderQuantity(name), Formats.Money);

    private static Column<FeasibleSolution> OfDefinition(string name, Formula[] formulas, Experiment experiment)
    {
        // One model's definition may be another's parameter, which has the plain column.
        bool isAlsoParameter = formulas.Any(formula => formula.Parameters.Contains(name));
        string title = (isAlsoParameter ? "define." : "") + ColumnNames.OfFormula(name, experiment);
        return new(title, $"The model's definition {name}, at the solution.", answer => answer.Defined(name));
    }
}
