using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Core.Operators;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Flattening;

/// <summary>A variable's formula, or one for each item.</summary>
internal sealed record Assignment(string Variable, ParsedText[] Formulas);

/// <summary>A variable's first place in a point, and what computes its values: as it is written out, and ready to run.</summary>
internal sealed record FlatStep(int FirstRow, Routine Flat, Routine Runnable)
{
    public bool HasSeries { get; } = Flat.Instructions.Any(instruction => instruction.Operation == Operation.Series);
}

/// <summary>A step for each variable in turn, or why the rule does not fit.</summary>
internal sealed record FlatRule(FlatStep[] Steps, string? Objection = null)
{
    /// <summary>Whether a value may differ between the second and the third <see cref="LanguageEdition"/>.</summary>
    public bool DiffersBetweenEditions { get; init; }
}

/// <summary>Formulas that give each variable of a model its value.</summary>
internal sealed class Rule
{
    private readonly Assignment[] _assignments;
    private readonly DefinitionSet _definitions;

    // Those that the assignments use, in an order in which they can be computed.
    private readonly string[] _used;

    public Rule(Assignment[] assignments, DefinitionSet definitions)
    {
        _assignments = assignments;
        _definitions = definitions;
        _used = definitions.InOrderOfUse(Formulas.SelectMany(text => text.Names));
    }

    private IEnumerable<ParsedText> Formulas => _assignments.SelectMany(assignment => assignment.Formulas);

    public static string ObjectionFor(FormulaException error) => $"cannot use `{error.Formula}`: {error.Message}";

    public string CanonicalText()
    {
        IEnumerable<string> steps = _assignments.Select(step => $"{step.Variable}:{string.Join(',', step.Formulas.Select(text => text.Postfix))}");
        return string.Join(';', steps.Concat(_definitions.CanonicalTexts(_used)));
    }

    public FlatRule FlattenFor(FormulaLayout layout)
    {
        if (ObjectionToNames(layout.Formula) is { } objection) return new FlatRule([], objection);

        try
        {
            return Flatten(layout);
        }
        catch (FormulaException error)
        {
            return new FlatRule([], ObjectionFor(error));
        }
    }

    private string? ObjectionToNames(ParsedFormula formula)
    {
        string[] set = Array.ConvertAll(_assignments, assignment => assignment.Variable);
        if (set.Except(formula.Variables).FirstOrDefault() is { } stranger)
            return $"sets `{stranger}`, which is no variable of the model{Spelling.Suggest(stranger, formula.Variables)}";
        if (formula.Variables.Except(set).FirstOrDefault() is { } unset) return $"does not set `{unset}`; add it under `set`";

        // A stored run is known by what decides the model's cost, so a rule may depend on no more.
        string[] known = [.. _used, .. formula.Variables, .. formula.ScoreNames];
        if (NamesUsed().Except(known).FirstOrDefault(name => Functions.ConstantNamed(name) is null) is not { } unknown) return null;

        return formula.Parameters.Contains(unknown) || formula.Definitions.Contains(unknown)
            ? $"uses `{unknown}`, on which neither the cost nor a constraint depends; work it out under the rule's own `define`"
            : $"uses `{unknown}`, which neither it nor the model has{Spelling.Suggest(unknown, known)}";
    }

    private IEnumerable<string> NamesUsed() => Formulas.Concat(_used.Select(name => _definitions[name])).SelectMany(text => text.Names);

    private FlatRule Flatten(FormulaLayout layout)
    {
        ParsedFormula formula = layout.Formula;
        var flattener = new Flattener(layout);
        flattener.Define(formula.DefinitionTexts, formula.ScoreDefinitions);
        flattener.Define(_definitions, _used);

        string[] variableOfRow = layout.VariableOfRow;
        var isSet = new HashSet<string>();
        var steps = new List<FlatStep>();
        foreach (Assignment assignment in _assignments)
        {
            string variable = assignment.Variable;
            IndexedValue[] values = Array.ConvertAll(assignment.Formulas, flattener.Flatten);
            if (ObjectionToShape(variable, values, layout) is { } objection) return new FlatRule([], objection);

            Shape shape = layout.ShapeOf(variable);
            int PositionFor(int element) => values[values.Length == 1 ? 0 : element].At(shape, element);
            Routine routine = flattener.RoutineOf([.. Enumerable.Range(0, shape.Count).Select(PositionFor)]);
            IEnumerable<Instruction> reads = routine.Instructions.Where(step => step.Operation == Operation.Variable);
            IEnumerable<string> needed = reads.Select(read => variableOfRow[read.Row]);
            if (needed.Except(isSet).FirstOrDefault() is { } early)
                return new FlatRule([], $"needs `{early}` to set `{variable}`, but `{early}` has no value yet; set it first");

            isSet.Add(variable);
            steps.Add(new FlatStep(Array.IndexOf(variableOfRow, variable), routine, layout.Runnable(routine)));
        }

        bool hasNewTolerances = steps.Exists(step => layout.HasNewTolerances(step.Flat));
        return new FlatRule([.. steps]) { DiffersBetweenEditions = flattener.HasCorrection || hasNewTolerances };
    }

    private static string? ObjectionToShape(string variable, IndexedValue[] values, FormulaLayout layout)
    {
        if (layout.ShapeOf(variable).IsScalar)
            return values is [{ Shape.IsScalar: true }] ? null : $"gives `{variable}` a value for each item, but it is one number";
        if (values.Length == 1 || values.Length == layout.Items.Count) return null;
        return $"gives `{variable}` {values.Length} values, but the number of items is {layout.Items.Count}";
    }
}
