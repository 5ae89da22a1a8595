using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>Consecutive draws or table rows that share a template. Each is a base instance, with an instance for each combination of the sweep.</summary>
internal sealed record InstanceGroup(InstanceTemplate Template, string Name, Place Place, int FirstRow, long Rows)
{
    /// <summary>Whether a row with no name of its own is called by its number, as in `plant-3`.</summary>
    public bool IsNumbered { get; init; }

    public InstanceTable? Table { get; init; }

    /// <summary>Set where `model` is swept. <see cref="Template"/> is then the first model's, and has the axes of all.</summary>
    public ModelSweep? Models { get; init; }

    public Sensitivity? Sensitivity { get; init; }

    public Baseline? Baseline { get; init; }

    public IEnumerable<InstanceTemplate> Templates => Models?.Templates ?? [Template];

    /// <summary>How many changes an instance has, on average.</summary>
    public double ChangesOfEach => Sensitivity is null ? 0 : Templates.Average(template => ChangesOf(template).Count);

    /// <summary>Whether all its instances need the same amount of work.</summary>
    public bool HasEvenWork => Template.HasOneShape && Models is null && Sensitivity is null;

    /// <summary>Its instances; a double, since it is checked against the limits only later.</summary>
    public double Size => Rows * Template.Combinations;

    public InstanceTemplate TemplateAt(long combination) => Models?.TemplateAt(combination) ?? Template;

    public IReadOnlyList<Change> ChangesOf(InstanceTemplate template) => Sensitivity?.ChangesOf(template.Factory) ?? [];

    /// <summary>The base instances that start in it. Rows of a table may share one.</summary>
    public int CountBases()
    {
        int continuing = Table is null ? 0 : Enumerable.Range(FirstRow, (int)Rows).Count(Table.ContinuesBase);
        return (int)Rows - continuing;
    }

    /// <summary>Whether an instance is the first of its base instance. Those of one base are always consecutive.</summary>
    public bool StartsBase(int row, long combination) => combination == 0 && Table?.ContinuesBase(row) != true;

    public string NameOf(int row)
    {
        if (Table?.Rows[row].Name is { } own) return own;
        return IsNumbered ? $"{Name}-{row + 1}" : Name;
    }

    public string NameOf(int row, long combination) => NameOf(row) + Template.Suffix(combination);

    /// <summary>Where a row's value, or with no parameter the row itself, was given.</summary>
    public Place PlaceOf(int row, Parameter? parameter)
    {
        ValueSource? source = parameter?.Source;
        if (Table is null) return source?.Place ?? Place;
        return Table.PlaceOf(Table.Rows[row], source is TableColumn ? source.Place.Column : 1);
    }
}
