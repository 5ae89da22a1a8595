using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Reads one entry under a model's `variables`.</summary>
internal static class VariableReader
{
    public static BoundsKeys Read(string variable, Node node, ValueReader reader)
    {
        var section = new Section(node, $"the variable `{variable}`", ExperimentKeys.OfVariable, reader.Diagnostics);
        Value? choice = reader.Single(section[ExperimentKeys.Type], ExperimentKeys.Type);
        bool isPerItem = reader.Single(section[ExperimentKeys.Per], ExperimentKeys.Per) is { IsAbsent: false };

        // Under a type that cannot be read, bounds would be judged by the wrong rules.
        if (choice?.Choice<VariableType>() is not { } type) return BoundsKeys.Undeclared(variable, VariableType.Integer);

        BoundsKeys rules = BoundsKeys.Undeclared(variable, type);
        if (type == VariableType.Real && ReportIfUnbounded(variable, section, reader.Diagnostics)) return rules;

        double min = reader.SingleOrDefault(section[InstanceKeys.Min], rules.Min).Number ?? rules.Min.Min;
        double max = reader.Single(section[InstanceKeys.Max], rules.Max)?.Number ?? min;
        if (min > max) reader.Diagnostics.Error(section.Place, $"`min` ({min}) is above `max` ({max}) for `{variable}`");
        if (type == VariableType.Integer) DecimalBounds.Check(variable, section, reader.Diagnostics);
        return BoundsKeys.OfFormula(variable, type, min, max, isPerItem) with
        {
            HasDefaultMin = type == VariableType.Integer && section[InstanceKeys.Min] is null,
            HasDefaultMax = type == VariableType.Integer && section[InstanceKeys.Max] is null,
        };
    }

    private static bool ReportIfUnbounded(string variable, Section section, Diagnostics diagnostics)
    {
        int errors = diagnostics.Errors;
        foreach (Key end in InstanceKeys.OfBounds)
        {
            bool isInfinite = section[end] is TextNode text && NumberText.NamesNonFinite(NumberText.Bare(text.Text));
            if (section.Mentions(end) && !isInfinite) continue;

            diagnostics.Error(
                section[end]?.Place ?? section.Place,
                $"the real variable `{variable}` is unbounded; give it a finite `{end.Name}`, wide enough to hold the optimum");
        }

        return diagnostics.Errors > errors;
    }
}
