using System.Collections.Concurrent;
using System.Collections.Immutable;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Formulas;

/// <summary>A cost written as text, with its definitions and constraints. It is compiled once for all the models of one shape.</summary>
public sealed class Formula
{
    private readonly ConcurrentDictionary<(int Items, string PerItemNames, string RealNames), Lazy<FormulaLayout>> _layouts = new();

    /// <summary>Every name that is neither a variable nor a definition is a parameter.</summary>
    /// <exception cref="FormulaException">A formula cannot be read, a name is used twice, or definitions form a circle.</exception>
    public Formula(
        IEnumerable<string> variables,
        string cost,
        IEnumerable<KeyValuePair<string, string>>? definitions = null,
        IEnumerable<string>? constraints = null)
    {
        KeyValuePair<string, string>[] definitionTexts = [.. (definitions ?? []).Select(WithPlainName)];
        Variables = [.. variables.Select(PlainCharacters.OfName)];
        Definitions = [.. definitionTexts.Select(definition => definition.Key)];
        HashSet<string> declared = CheckedNames(Variables.Concat(Definitions));

        Objective = FormulaParser.Parse(cost);
        ConstraintsAsWritten = [.. (constraints ?? []).Select(FormulaParser.ParseConstraint)];

        // Sorted, so that their order changes neither a model's content nor the rounding of their summed violations.
        Constraints = [.. ConstraintsAsWritten.OrderBy(constraint => constraint.Postfix, StringComparer.Ordinal)];
        DefinitionTexts = new DefinitionSet(definitionTexts);
        DefinitionsInOrder = DefinitionTexts.InOrderOfUse(Definitions);

        ParsedText[] ownTexts = [Objective, .. ConstraintsAsWritten];
        ParsedText[] allTexts = [.. ownTexts, .. Definitions.Select(name => DefinitionTexts[name])];
        Parameters = [.. NamesIn(allTexts).Where(name => !declared.Contains(name))];

        ScoreDefinitions = DefinitionTexts.InOrderOfUse(NamesIn(ownTexts));
        ParsedText[] scoreTexts = [.. ownTexts, .. ScoreDefinitions.Select(name => DefinitionTexts[name])];
        ScoreNames = [.. NamesIn(scoreTexts)];
        Size = scoreTexts.Sum(text => text.Terms.Length);
    }

    /// <summary>In the order of a point's values.</summary>
    public ImmutableArray<string> Variables { get; }

    /// <summary>The named sub-expressions.</summary>
    public ImmutableArray<string> Definitions { get; }

    /// <summary>The names that each model gives a value. One that gives no <c>pi</c> gets the constant.</summary>
    public ImmutableArray<string> Parameters { get; }

    /// <summary>Whether the text given as the cost is a profit, to maximise. Its models' costs are then minus that profit.</summary>
    public bool IsProfit { get; init; }

    /// <summary>The cost or the profit.</summary>
    internal ParsedText Objective { get; }

    internal ParsedText[] Constraints { get; }

    internal ParsedText[] ConstraintsAsWritten { get; }

    internal DefinitionSet DefinitionTexts { get; }

    /// <summary>All of them, in an order in which they can be computed.</summary>
    internal string[] DefinitionsInOrder { get; }

    /// <summary>Those that the cost and the constraints use, in such an order.</summary>
    internal string[] ScoreDefinitions { get; }

    /// <summary>The names that the cost and constraints depend on; the others are only reported.</summary>
    internal HashSet<string> ScoreNames { get; }

    /// <summary>The number of terms in the cost, the constraints and the definitions that they use.</summary>
    internal int Size { get; }

    /// <summary>False only to reproduce stored results from when rounding was forgiven in proportion to a comparison's sides alone.</summary>
    internal bool UsesErrorBounds { get; init; } = true;

    /// <summary>Those that are real in all the tool's models of this formula.</summary>
    internal IReadOnlySet<string> RealVariables
    {
        get;
        init => field = value.Select(PlainCharacters.OfName).ToHashSet();
    } = ImmutableHashSet<string>.Empty;

    /// <summary>With no items.</summary>
    internal FormulaLayout PlainLayout => field ??= LayoutFor(0, ImmutableHashSet<string>.Empty);

    /// <summary>The value of arithmetic with no names but those of constants. It may be infinite or NaN.</summary>
    /// <exception cref="FormulaException">The text cannot be read, or holds another name.</exception>
    internal static double ValueOfConstant(string text)
    {
        var formula = new Formula([], "0", [new("_", text)]);
        foreach (Term term in formula.DefinitionTexts["_"].Terms.Where(term => term.Operation == Operation.Name))
        {
            if (Functions.ConstantNamed(term.Name) is null) throw new FormulaException($"`{term.Name}` is not a number", text, term.Position);
        }

        return FormulaModel.Create(formula, [], new Dictionary<string, double>()).DefinitionsAt([])[0];
    }

    /// <summary>Whether the cost or a constraint depends on the name. Other names are only reported.</summary>
    internal bool DependsOn(string name) => ScoreNames.Contains(name);

    /// <inheritdoc cref="FormulaLayout(Formula, int, IReadOnlySet{string}, IReadOnlySet{string})"/>
    internal FormulaLayout LayoutFor(int items, IReadOnlySet<string> perItemNames, IReadOnlySet<string>? realNames = null)
    {
        realNames ??= RealVariables;
        string[] perItem = [.. Variables.Concat(Parameters).Where(perItemNames.Contains)];
        (int, string, string) shape = (items, string.Join(' ', perItem), string.Join(' ', Variables.Where(realNames.Contains)));
        return _layouts.GetOrAdd(shape, _ => new(() => new FormulaLayout(this, items, perItem.ToHashSet(), realNames))).Value;
    }

    /// <summary>Whether `pi` is surely the circle's: the formula has a sine or cosine, or has it only as a normal density does.</summary>
    internal bool MeansConstantBy(string name)
    {
        ParsedText[] texts = [Objective, .. Constraints, .. Definitions.Select(definition => DefinitionTexts[definition])];
        bool hasAngles = texts.SelectMany(text => text.Terms).Any(term => term.Operation is Operation.Sin or Operation.Cos);
        return hasAngles || texts.All(text => text.UsesOnlyInConstantRoot(name));
    }

    /// <summary>The cost, the constraints and the definitions that they use, in postfix.</summary>
    internal string CanonicalText()
    {
        string cost = IsProfit ? $"{Objective.Postfix} Profit" : Objective.Postfix;
        IEnumerable<string> constraints = Constraints.Select(constraint => constraint.Postfix);
        return string.Join(';', [cost, .. constraints, .. DefinitionTexts.CanonicalTexts(ScoreDefinitions)]);
    }

    internal static KeyValuePair<string, string> WithPlainName(KeyValuePair<string, string> definition) =>
        new(PlainCharacters.OfName(definition.Key), definition.Value);

    internal static HashSet<string> CheckedNames(IEnumerable<string> names)
    {
        var declared = new HashSet<string>();
        foreach (string name in names)
        {
            if (!FormulaParser.IsName(name))
                throw new FormulaException($"`{name}` cannot be a name: use letters, digits and `_`, and no function's name", name, 0);
            if (!declared.Add(name)) throw new FormulaException($"`{name}` is declared twice", name, 0);
        }

        return declared;
    }

    private static IEnumerable<string> NamesIn(IEnumerable<ParsedText> texts) => texts.SelectMany(text => text.Names).Distinct();
}
