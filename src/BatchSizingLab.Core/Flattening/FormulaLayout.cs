using System.Collections.Concurrent;
using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Core.Operators;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Flattening;

/// <summary>
/// A formula written out for the shapes of its inputs, and compiled once for all the models that have them.
/// Variables, parameters and definitions keep the formula's order, and the elements of each take their places in a row.
/// </summary>
internal sealed class FormulaLayout
{
    public const int MaxItems = 1000;

    private readonly Dictionary<string, Shape> _shapes;
    private readonly bool[] _isRealRow;
    private readonly bool _differsOnAnyValues;
    private readonly bool _differsOnFractions;
    private readonly Lazy<FlatRoutines> _routines;
    private readonly ConcurrentDictionary<Type, Lazy<object>> _laneCode = new();
    private readonly Lazy<FormulaCode<OneLane>> _scalarCode;

    /// <exception cref="FormulaException">The cost is per item, there are no items to go over, or there is a circle or too much.</exception>
    public FormulaLayout(
        ParsedFormula formula, IndexSet items, IReadOnlyDictionary<string, Shape> inputShapes, IReadOnlySet<string> realVariables)
    {
        Formula = formula;
        Items = items;
        InputShapes = inputShapes;
        VariableOfRow = [.. formula.Variables.SelectMany(name => Enumerable.Repeat(name, inputShapes[name].Count))];
        _isRealRow = Array.ConvertAll(VariableOfRow, realVariables.Contains);
        ItemOfVariable = [.. formula.Variables.SelectMany(name => ItemsOf(inputShapes[name]))];
        ParameterCount = formula.Parameters.Sum(name => inputShapes[name].Count);

        // Checking a sweep of a thousand counts needs only these facts of each, and their instructions would fill a gigabyte.
        // So those are dropped, and written out again if a point is ever evaluated.
        FlatRoutines routines = Flatten();
        IReadOnlyList<Instruction> steps = routines.Score.Instructions;
        var errors = new ErrorBounds(steps);
        _shapes = routines.Shapes;
        HasSeries = steps.Concat(routines.Definitions.Instructions).Any(step => step.Operation == Operation.Series);
        SlowCalls = steps.Count(step => step.Operator.Value.IsLaneByLane);
        Size = items.Count == 0 ? formula.Size : steps.Count;
        HasBoundedFractions = errors.HasFractions;
        BoundedParameters = errors.ParameterRows;

        (HasRealEqualities, HasRealJumps) = FindRealDecisions(routines.Problem);
        _differsOnAnyValues = routines.HasCorrection || HasRealJumps || HasRealEqualities
            || HasDomainEdges(routines.Problem, areParametersWhole: true);
        _differsOnFractions = _differsOnAnyValues || HasDomainEdges(routines.Problem, areParametersWhole: false);

        _routines = new(Flatten);
        _scalarCode = new(() => new FormulaCode<OneLane>(Score, isForOnePoint: true));
    }

    public ParsedFormula Formula { get; }

    public IndexSet Items { get; }

    /// <summary>Of each variable and parameter.</summary>
    public IReadOnlyDictionary<string, Shape> InputShapes { get; }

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

    /// <inheritdoc cref="EqualityPass.EqualitiesIn"/>
    public bool HasRealEqualities { get; }

    /// <summary>Whether a real variable decides anything but a constraint with `&lt;=`, `&gt;=` or `==`.</summary>
    public bool HasRealJumps { get; }

    /// <inheritdoc cref="ErrorBounds.HasFractions"/>
    public bool HasBoundedFractions { get; }

    /// <inheritdoc cref="ErrorBounds.ParameterRows"/>
    public int[] BoundedParameters { get; }

    /// <summary>Its output is the score.</summary>
    public Routine Score => field ??= Runnable(_routines.Value.Score);

    /// <summary>
    /// Its outputs are the cost, and then each constraint as 1 or 0. Its series are not nested, and its equalities not widened:
    /// a proof's boxes hold the roots themselves.
    /// </summary>
    public Routine Problem => field ??= WithTolerances(_routines.Value.Problem, widensEqualities: false);

    /// <summary>Its outputs are the definitions. Its series are not nested.</summary>
    public Routine FlatDefinitions => field ??= WithTolerances(_routines.Value.Definitions, widensEqualities: true);

    public Routine Definitions => field ??= SeriesNesting.Nest(FlatDefinitions);

    public FormulaAnatomy Anatomy => field ??= new FormulaAnatomy(this);

    public FormulaCode<OneLane> ScalarCode => _scalarCode.Value;

    /// <summary>Of a variable, a parameter or a definition.</summary>
    public Shape ShapeOf(string name) => _shapes.GetValueOrDefault(name, Shape.Scalar);

    /// <summary>Whether a point's score may differ between the second and the third <see cref="LanguageEdition"/>.</summary>
    public bool DiffersBetweenEditions(double[] parameters) =>
        _differsOnAnyValues || (_differsOnFractions && !Array.TrueForAll(parameters, double.IsInteger));

    /// <summary>Such as `Q_bolt` and `Q_nut`, or just `Q` if it is not per item.</summary>
    public IEnumerable<string> NamesOf(string name, IReadOnlyList<string> itemNames) =>
        ShapeOf(name).Has(Items) ? itemNames.Select(item => $"{name}_{item}") : [name];

    /// <summary>Compiled on first use, once for each vector width.</summary>
    public FormulaCode<T> LaneCode<T>() where T : unmanaged, ILanes<T>
    {
        Lazy<object> code = _laneCode.GetOrAdd(typeof(T), _ => new(() => new FormulaCode<T>(Score, isForOnePoint: false)));
        return (FormulaCode<T>)code.Value;
    }

    /// <summary>A routine as it is written out, made ready to compile or interpret.</summary>
    public Routine Runnable(Routine flat) => SeriesNesting.Nest(WithTolerances(flat, widensEqualities: true));

    /// <summary>
    /// Whether the third <see cref="LanguageEdition"/> forgives rounding in a routine where the second did not.
    /// </summary>
    public bool HasNewTolerances(Routine flat) =>
        FindRealDecisions(flat).HasEqualities || HasDomainEdges(flat, areParametersWhole: false);

    private bool HasDomainEdges(Routine flat, bool areParametersWhole) =>
        DomainEdgePass.DifferencesIn(flat.Instructions, _isRealRow, areParametersWhole).Count > 0;

    private Routine WithTolerances(Routine flat, bool widensEqualities)
    {
        if (Formula.Edition == LanguageEdition.First) return flat;

        Routine snapped = ZeroSnapPass.Rewrite(flat, _isRealRow);
        if (Formula.Edition == LanguageEdition.Second) return ErrorBoundPass.Rewrite(snapped);

        snapped = DomainEdgePass.Rewrite(snapped, _isRealRow);
        if (widensEqualities) snapped = EqualityPass.Rewrite(snapped, _isRealRow);
        return ErrorBoundPass.Rewrite(snapped);
    }

    private (bool HasEqualities, bool HasJumps) FindRealDecisions(Routine problem)
    {
        if (!_isRealRow.Contains(true)) return (false, false);

        IReadOnlyList<Instruction> instructions = problem.Instructions;
        var dependence = new VariableDependence(instructions, row => _isRealRow[row]);
        HashSet<int> used = [problem.Outputs[0], .. instructions.SelectMany(instruction => instruction.Operands)];
        bool IsJump(int position) =>
            used.Contains(position) || instructions[position].Operation is not (Operation.LessOrEqual or Operation.GreaterOrEqual or Operation.Equal);

        return (EqualityPass.EqualitiesIn(instructions, dependence).Count > 0, dependence.Decisions.Any(IsJump));
    }

    /// <summary>For each element, its item, or −1.</summary>
    private IEnumerable<int> ItemsOf(Shape shape) =>
        Enumerable.Range(0, shape.Count).Select(element => shape.Has(Items) ? shape.CoordinateOf(element, Items) : -1);

    private FlatRoutines Flatten()
    {
        var flattener = new Flattener(this);
        flattener.Define(Formula.DefinitionTexts, Formula.DefinitionsInOrder);
        int objective = flattener.Flatten(flattener.Checker.CheckObjective(Formula.Objective, Formula.IsProfit)).Positions[0];
        int cost = Formula.IsProfit ? flattener.Negated(objective) : objective;
        int[] conditions = [.. Formula.Constraints.SelectMany(constraint => flattener.Flatten(constraint).Positions)];
        return new FlatRoutines(
            Score: flattener.RoutineOf([flattener.Score(cost, conditions)]),
            Problem: flattener.RoutineOf([cost, .. conditions]),
            Definitions: flattener.RoutineOf([.. Formula.Definitions.SelectMany(name => flattener.ValueOf(name).Positions)]),
            HasCorrection: flattener.HasCorrection,
            Shapes: InputShapes.Keys.Concat(Formula.Definitions).ToDictionary(name => name, flattener.Checker.ShapeOf));
    }

    private sealed record FlatRoutines(
        Routine Score, Routine Problem, Routine Definitions, bool HasCorrection, Dictionary<string, Shape> Shapes);
}
