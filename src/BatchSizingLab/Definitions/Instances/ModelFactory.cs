using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>How the values of an entry's parameters become a model.</summary>
internal abstract class ModelFactory
{
    private readonly List<Parameter> _parameters = [];

    public IReadOnlyList<Parameter> Parameters => _parameters;

    /// <summary>Every variable that its models could have, in the order of the experiment file.</summary>
    public abstract IEnumerable<string> PossibleVariables { get; }

    /// <summary>Those that decide which variables a model has, and their bounds.</summary>
    public abstract IEnumerable<Parameter> ShapeParameters { get; }

    /// <summary>The numbers that `sensitivity` can change: no choice, bound or count.</summary>
    public IEnumerable<Parameter> ChangeableParameters => _parameters.Except(ShapeParameters);

    /// <summary>The position of the next parameter to be added.</summary>
    protected int NextPosition => _parameters.Count;

    /// <summary>Makes the model, fills in derived values and clears those that do not apply.</summary>
    /// <exception cref="InvalidInstanceException">The values do not go together.</exception>
    public abstract Model Build(InstanceValues values);

    public abstract UInt128 ContentOf(Model model, InstanceValues values);

    /// <summary>Replaces a value, before <see cref="Build"/>.</summary>
    public virtual void Set(InstanceValues values, Parameter parameter, double number) => values[parameter] = number;

    /// <summary>The key's source as given, or else its default.</summary>
    protected static ValueSource SourceOf(Key key, IReadOnlyDictionary<Key, ValueSource> given, Place entry) =>
        given.GetValueOrDefault(key) ?? Sweep.Of(entry, key.Default);

    protected Parameter Add(Key key, IReadOnlyDictionary<Key, ValueSource> given, Place entry) =>
        Add(new Parameter(NextPosition, key, SourceOf(key, given, entry)) { IsGiven = given.ContainsKey(key) });

    protected BoundsParameters Add(BoundsKeys keys, IReadOnlyDictionary<Key, ValueSource> given, Place entry) =>
        new(keys.Variable, Add(keys.Min, given, entry), Add(keys.Max, given, entry));

    /// <summary>Null for a material or item that has no `count`.</summary>
    protected Parameter? AddCountOf(MemberEntry entry) =>
        entry.Count is null ? null : Add(new Parameter(NextPosition, InstanceKeys.Count, entry.Count) { Label = $"{entry.Name}.count" });

    protected Parameter Add(Parameter parameter)
    {
        _parameters.Add(parameter);
        return parameter;
    }
}

/// <summary>A combination of values that makes no model.</summary>
internal sealed class InvalidInstanceException(Parameter parameter, string message) : Exception(message)
{
    /// <summary>The one to point at.</summary>
    public Parameter Parameter { get; } = parameter;
}
