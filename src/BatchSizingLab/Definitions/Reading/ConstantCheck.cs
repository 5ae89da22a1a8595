using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>`pi` is as often a cost as a constant, so an instance that does not give it may have forgotten to.</summary>
internal static class ConstantCheck
{
    public static void Run(List<InstanceGroup> groups, Diagnostics diagnostics)
    {
        IEnumerable<Use> all =
            from instances in groups
            from factory in instances.Templates.Select(template => template.Factory)
            where factory.Declared is not null
            select new Use(instances, factory);

        foreach (IGrouping<DeclaredModel, Use> ofModel in all.GroupBy(use => use.Factory.Declared!))
        {
            foreach (Key key in ofModel.Key.ParameterKeys) WarnIfLacking(key, ofModel.Key, ofModel, diagnostics);
        }
    }

    private static void WarnIfLacking(Key key, DeclaredModel model, IEnumerable<Use> uses, Diagnostics diagnostics)
    {
        if (Functions.ConstantNamed(key.Name) is not { } constant) return;
        if (uses.FirstOrDefault(use => !use.Gives(key))?.Group is not { } lacking) return;

        string isConstant = $"`{key.Name}` is the constant {constant}";
        if (uses.Any(use => use.Gives(key)))
        {
            Place place = lacking.PlaceOf(lacking.FirstRow, parameter: null);
            diagnostics.Warn(place, $"here {isConstant}, though other instances of the model give it a value; give it here too");
        }
        else if (!model.Formula.Parsed.MeansConstantBy(key.Name))
        {
            string remedy = $"if it is a cost, give it a value, and if not, write `{key.Name}()`";
            diagnostics.Warn(model.PlaceOf(key.Name), $"{isConstant}, since no instance gives it; {remedy}");
        }
    }

    /// <summary>A group under one of its models.</summary>
    private sealed record Use(InstanceGroup Group, ModelFactory Factory)
    {
        public bool Gives(Key key) => Factory.Parameters.Any(parameter => parameter.Key == key);
    }
}
