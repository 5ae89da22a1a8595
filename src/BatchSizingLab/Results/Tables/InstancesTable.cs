using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.InstanceTables;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;

namespace BatchSizingLab.Results.Tables;

/// <summary>instances.csv: a row for each instance. When it is read back, everything from `reference` to `objective` is dropped.</summary>
internal static class InstancesTable
{
    public static Table<InstanceRow> Of(Experiment experiment)
    {
        Objective objective = Objective.Of(experiment);
        InstanceFeature[] features = [.. InstanceFeatures.Of(experiment).Where(feature => feature.Name != InstanceKeys.Model.Name)];
        Column<InstanceRow>[] names =
        [
            OfResult(InstanceColumns.Name),
            new("base_instance", "The entry, table row or draw before any sweep: the unit of evidence, unless it shares an instance with another.", row => row.Instance.BaseName),
            new("model", "The formula model; empty for the built-in one.", row => row.Instance.ModelName),
        ];
        Column<InstanceRow>[] given = [.. features.Where(feature => !feature.IsDerived).Select(OfFeature)];
        Column<InstanceRow>[] results =
        [
            OfResult(InstanceColumns.Method(objective)),
            OfResult(InstanceColumns.ReferenceCost(objective)),
            .. SolutionColumns.Of(experiment).Select(column => column.Via((InstanceRow row) => row.Best)),
            new("cost_setup", "The yearly cost of setups at the reference solution.", row => row.Best?.Parts?.Setup, Formats.Money),
            new("cost_ordering", "The yearly cost of orders.", row => row.Best?.Parts?.Ordering, Formats.Money),
            new("cost_product_holding", "The yearly cost of holding the product.", row => row.Best?.Parts?.ProductHolding, Formats.Money),
            new("cost_material_holding", "The yearly cost of holding materials.", row => row.Best?.Parts?.MaterialHolding, Formats.Money),
            .. features.Where(feature => feature.IsDerived).Select(OfFeature),
            LowerBound(objective),
            new(TableHeader.LastResult,
                $"1 if a {objective.Better} point lies outside the bounds, else 0. For a formula it is empty unless one is found next to the reference.",
                row => row.BoundsCutOptimum),
        ];

        HashSet<string> taken = [.. given.Concat(results).Select(column => column.Name)];
        Column<InstanceRow>[] extras = [.. Extras(experiment, taken)];
        return new Table<InstanceRow>("instances", [.. names, .. extras, .. given, .. results, ObjectiveColumn(taken)], experiment.Instances.Count);
    }

    private static Column<InstanceRow> LowerBound(Objective objective)
    {
        string help = objective.Describe(
            "For the built-in model, the least cost with real variables and no bounds (equation 6). For a formula, exact's proven bound on the cost.",
            "The proven upper bound on the profit, from exact.");
        return new("lower_bound", help, row => row.Result.AsWritten(row.Instance.Model.RelaxationBound ?? row.Result.ProvenBound), Formats.Money);
    }

    /// <summary>It is last, and gives way to a user's column of its name, so that scripts written before it find theirs in place.</summary>
    private static Column<InstanceRow> ObjectiveColumn(HashSet<string> taken) => new(
        taken.Contains(TableHeader.Objective) ? TableHeader.DisplacedObjective : TableHeader.Objective,
        "cost, which is minimised, or profit, which is maximised. The columns named for a cost then hold the profit.",
        row => Objective.Of(row.Instance.Model).Noun);

    private static Column<InstanceRow> OfResult(Column<InstanceResult> column) => column.Via((InstanceRow row) => row.Result);

    private static Column<InstanceRow> OfFeature(InstanceFeature feature) =>
        new(feature.Name, feature.Key.Help, row => feature.ValueOf(row.Instance).ToCell());

    /// <summary>The columns of the user's own tables that hold no parameter.</summary>
    private static IEnumerable<Column<InstanceRow>> Extras(Experiment experiment, HashSet<string> taken)
    {
        foreach (((string title, _), Dictionary<InstanceTable, int> positions) in ExtraPositions(experiment))
            yield return new(ColumnNames.OfExtra(title, taken), "Carried over from the instance table.", row => ExtraCell(row.Instance, positions));
    }

    /// <summary>Tables share a column where they share its title; a title repeated within one table makes another.</summary>
    private static OrderedDictionary<(string Title, int Repeat), Dictionary<InstanceTable, int>> ExtraPositions(Experiment experiment)
    {
        var columns = new OrderedDictionary<(string, int), Dictionary<InstanceTable, int>>();
        foreach (InstanceTable table in experiment.Instances.Groups.Select(group => group.Table).OfType<InstanceTable>().Distinct())
        {
            var timesSeen = new Dictionary<string, int>();
            foreach ((int position, string title) in table.ExtraTitles.Index())
            {
                int repeat = timesSeen.GetValueOrDefault(title);
                timesSeen[title] = repeat + 1;
                columns.TryAdd((title, repeat), []);
                columns[(title, repeat)][table] = position;
            }
        }

        return columns;
    }

    private static Cell ExtraCell(Instance instance, Dictionary<InstanceTable, int> positions)
    {
        if (instance.Group.Table is not { } table || !positions.TryGetValue(table, out int position)) return Cell.Empty;
        return table.Rows[instance.Row].Extras[position];
    }
}
