using System.Collections.Concurrent;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Formulas;

/// <summary>
/// A formula written out for so many items, and compiled once for all the models of that shape.
/// Variables, parameters and definitions keep the formula's order, and a per-item one takes its items' places in a row.
/// </summary>
internal sealed class FormulaLayout
{
    public const int MaxItems = 1000;
    public const int MaxSeriesTerms = 100_000;

    private readonly HashSet<string> _perItemDefinitions;
    private readonly bool[] _isRealRow;
    private readonly Lazy<Links> _links;
    private readonly ConcurrentDictionary<Type, Lazy<object>> _laneCode = new();
    private readonly Lazy<FormulaCode<OneLane>> _scalarCode;

    /// <exception cref="FormulaException">The cost is per item, there are no items to go over, or there is a circle or too much.</exception>
    public FormulaLayout(Formula formula, int items, IReadOnlySet<string> perItemInputs, IReadOnlySet<string> realVariables)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(items, MaxItems);
        ArgumentOutOfRangeException.ThrowIfLessThan(items, perItemInputs.Count > 0 ? 1 : 0);
        Formula = formula;
        Items = items;
        PerItemInputs = perItemInputs;
        VariableOfRow = [.. formula.Variables.SelectMany(name => Enumerable.Repeat(name, CountOf(name)))];
        _isRealRow = Array.ConvertAll(VariableOfRow, realVariables.Contains);
        ItemOfVariable = [.. formula.Variables.SelectMany(name => perItemInputs.Contains(name) ? Enumerable.Range(0, items) : [-1])];
        ParameterCount = formula.Parameters.Sum(CountOf);

        // Checking a sweep of a thousand counts needs only these facts of each, and their instructions would fill a gigabyte.
        // So those are dropped, and linked again if a point is ever evaluated.
        Links links = Link();
        IReadOnlyList<Instruction> steps = links.Score.Instructions;
        var doubts = new ErrorBounds(steps);
        _perItemDefinitions = links.PerItemDefinitions;
        HasSeries = steps.Concat(links.Definitions.Instructions).Any(step => step.Operation == Operation.Series);
        SlowCalls = steps.Count(step => step.IsLaneByLane);
        Size = items == 0 ? formula.Size : steps.Count;
        HasDoubtedFractions = doubts.HasFractions;
        DoubtedParameters = doubts.ParameterRows;

        _links = new(Link);
        _scalarCode = new(() => new FormulaCode<OneLane>(Score, isForOnePoint: true));
    }

    public Formula Formula { get; }

    public int Items { get; }

    /// <summary>The variables and parameters that have a value for each item.</summary>
    public IReadOnlySet<string> PerItemInputs { get; }

    /// <summary>For each value of a point, the formula's name for it.</summary>
    public string[] VariableOfRow { get; }

    /// <summary>For each value of a point, the item that it belongs to, or −1.</summary>
    public int[] ItemOfVariable { get; }

    public int ParameterCount { get; }

    /// <summary>About how many operations an evaluation takes, a series counting as one term.</summary>
    public int Size { get; }

    /// <summary>How many of them cannot be done in all lanes at once.</summary>
    public int SlowCalls { get; }

    public bool HasSeries { get; }

    /// <inheritdoc cref="ErrorBounds.HasFractions"/>
    public bool HasDoubtedFractions { get; }

    /// <inheritdoc cref="ErrorBounds.ParameterRows"/>
    public int[] DoubtedParameters { get; }

    /// <summary>Its output is the score.</summary>
    public Routine Score => field ??= Runnable(_links.Value.Score);

    /// <summary>Its outputs are the cost, and then each constraint as 1 or 0. Its series are not nested.</summary>
    public Routine Problem => field ??= Forgiving(_links.Value.Problem);

    /// <summary>Its outputs are the definitions. Its series are not nested.</summary>
    public Routine FlatDefinitions => field ??= Forgiving(_links.Value.Definitions);

    public Routine Definitions => field ??= SeriesNesting.Nest(FlatDefinitions);

    public FormulaAnatomy Anatomy => field ??= new FormulaAnatomy(this);

    public FormulaCode<OneLane> ScalarCode => _scalarCode.Value;

    public bool IsPerItem(string name) => PerItemInputs.Contains(name) || _perItemDefinitions.Contains(name);

    /// <summary>How many values a variable or a parameter has.</summary>
    public int CountOf(string input) => PerItemInputs.Contains(input) ? Items : 1;

    /// <summary>The model takes over the array.</summary>
    public FormulaModel CreateModel(IEnumerable<Variable> variables, double[] parameters, IReadOnlyList<string> itemNames) =>
        new(this, variables, parameters, itemNames);

    /// <summary>Such as `Q_bolt` and `Q_nut`, or just `Q` if it is not per item.</summary>
    public IEnumerable<string> NamesOf(string name, IReadOnlyList<string> itemNames) =>
        IsPerItem(name) ? itemNames.Select(item => $"{name}_{item}") : [name];

    /// <summary>Compiled on first use, once for each vector width.</summary>
    public FormulaCode<T> LaneCode<T>() where T : unmanaged, ILanes<T>
    {
        Lazy<object> code = _laneCode.GetOrAdd(typeof(T), _ => new(() => new FormulaCode<T>(Score, isForOnePoint: false)));
        return (FormulaCode<T>)code.Value;
    }

    /// <summary>A routine as it is linked, made ready to compile or interpret.</summary>
    public Routine Runnable(Routine linked) => SeriesNesting.Nest(Forgiving(linked));

    private Routine Forgiving(Routine linked) =>
        Formula.UsesErrorBounds ? ErrorBoundPass.Rewrite(ZeroSnapPass.Rewrite(linked, _isRealRow)) : linked;

    private Links Link()
    {
        var linker = new FormulaLinker(this);
        linker.Define(Formula.DefinitionTexts, Formula.DefinitionsInOrder);
        int cost = LinkCost(linker);
        int[] conditions = [.. Formula.Constraints.SelectMany(constraint => linker.Link(constraint).Positions)];
        return new Links(
            Score: linker.RoutineOf([linker.Score(cost, conditions)]),
            Problem: linker.RoutineOf([cost, .. conditions]),
            Definitions: linker.RoutineOf([.. Formula.Definitions.SelectMany(name => linker.ValueOf(name).Positions)]),
            PerItemDefinitions: [.. Formula.Definitions.Where(name => linker.ValueOf(name).IsPerItem)]);
    }

    private int LinkCost(FormulaLinker linker)
    {
        IndexedValue objective = linker.Link(Formula.Objective);
        if (objective.Cause is not { } cause) return Formula.IsProfit ? linker.Negated(objective[0]) : objective[0];

        string word = Formula.IsProfit ? "profit" : "cost";
        string culprit = cause.Operation == Operation.Name ? cause.Name : Functions.NameOf(cause.Operation);
        string message = $"the {word} must be one number, but `{culprit}` has a value for each item; add up the terms with `sum(...)`";
        throw Formula.Objective.Error(message, cause.Position);
    }

    private sealed record Links(Routine Score, Routine Problem, Routine Definitions, HashSet<string> PerItemDefinitions);
}
