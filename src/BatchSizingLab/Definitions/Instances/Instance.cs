using BatchSizingLab.Definitions.Keys;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>One problem to solve: a row of instances.csv.</summary>
internal sealed class Instance
{
    private readonly InstanceTemplate _template;
    private readonly InstanceValues _values;
    private UInt128? _content;

    /// <exception cref="InvalidInstanceException">The values make no model. A loaded experiment has no such instance.</exception>
    public Instance(int index, InstanceGroup group, int row, long combination)
    {
        Index = index;
        Group = group;
        Row = row;
        Combination = combination;
        _template = group.TemplateAt(combination);
        _values = _template.Values(row, combination);
        Model = Factory.Build(_values);
    }

    private Instance(Instance original, Change change)
    {
        Index = original.Index;
        Group = original.Group;
        Row = original.Row;
        Combination = original.Combination;
        Change = change;
        _template = original._template;
        _values = original.ValuesAfter(change);
        Model = Factory.Build(_values);
    }

    public int Index { get; }

    public InstanceGroup Group { get; }

    /// <summary>The number of its draw or table row, from 0.</summary>
    public int Row { get; }

    /// <summary>The number of its combination of the sweep, from 0.</summary>
    public long Combination { get; }

    /// <summary>Set for one that `sensitivity` makes. It has its original's index, and is in no table but sensitivity.csv.</summary>
    public Change? Change { get; }

    /// <summary>What its entry's `sensitivity` asks for. Some may not apply to it.</summary>
    public IReadOnlyList<Change> Changes => Group.ChangesOf(_template);

    public ModelFactory Factory => _template.Factory;

    /// <summary>Null for the built-in model.</summary>
    public string? ModelName => Factory.Declared?.Name;

    public Model Model { get; }

    public string Name => field ??= Change is null ? Group.NameOf(Row, Combination) : $"{Group.NameOf(Row, Combination)} with {Change}";

    /// <summary>The name of its entry, table row or draw before any sweep.</summary>
    public string BaseName
    {
        get
        {
            if (Group.Table?.Rows[Row].BaseName is { } stated) return stated;
            return Group.Template.Combinations == 1 && Change is null ? Name : Group.NameOf(Row);
        }
    }

    public bool StartsBase => Group.StartsBase(Row, Combination);

    /// <summary>Read it first on one thread: the write of a nullable 128-bit value is not atomic.</summary>
    public UInt128 Content => _content ??= Factory.ContentOf(Model, _values);

    /// <summary>
    /// Rises when a fix may have changed a solver's results on it, so that those are made again. It is no part of
    /// <see cref="Content"/>, so the runs keep their random numbers.
    /// </summary>
    public int RevisionFor(Solver solver) => Factory.RevisionOf(Model, solver);

    /// <summary>The parameter must be one of its own factory's. Absent where it does not apply.</summary>
    public Value ValueOf(Parameter parameter) => _values[parameter];

    /// <exception cref="InvalidInstanceException">The changed values make no model.</exception>
    public Instance With(Change change) => new(this, change);

    /// <summary>As if the file had the changed value in place of its own: what is derived from it follows.</summary>
    private InstanceValues ValuesAfter(Change change)
    {
        InstanceValues values = _template.Values(Row, Combination);
        foreach (Parameter parameter in change.Parameters)
        {
            if (!_values.Has(parameter)) continue;

            double number = change.Applied(_values.Number(parameter));
            if (!double.IsFinite(number) || !parameter.Key.Allows(number))
                throw new InvalidInstanceException(parameter, $"`{parameter.Label}` would be {number}, but must be {parameter.Key.Rule}");
            Factory.Set(values, parameter, number);
        }

        return values;
    }
}
