using System.Collections.Immutable;
using BatchSizingLab.Core.Operators;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Expressions;

/// <summary>
/// A whole model as trees: its cost or profit, its constraints and its definitions, with the role of each name.
/// </summary>
internal sealed record ParsedFormula
{
    /// <exception cref="FormulaException">A formula cannot be read, a name is used twice, or definitions form a circle.</exception>
    public ParsedFormula(
        IEnumerable<string> variables, string cost, IEnumerable<KeyValuePair<string, string>> definitions, IEnumerable<string> constraints)
    {
        KeyValuePair<string, string>[] definitionTexts = [.. definitions.Select(WithPlainName)];
        Variables = [.. variables.Select(PlainCharacters.OfName)];
        Definitions = [.. definitionTexts.Select(definition => definition.Key)];
        HashSet<string> declared = CheckedNames(Variables.Concat(Definitions));

        Objective = FormulaParser.Parse(cost);
        ConstraintsAsWritten = [.. constraints.Select(FormulaParser.ParseConstraint)];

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
        Size = scoreTexts.Sum(text => text.Nodes.Length);
    }

    public ImmutableArray<string> Variables { get; }

    public ImmutableArray<string> Definitions { get; }

    public ImmutableArray<string> Parameters { get; }

    public bool IsProfit { get; init; }

    public LanguageEdition Edition { get; init; } = LanguageEdition.Latest;

    /// <summary>The cost or the profit.</summary>
    public ParsedText Objective { get; private init; }

    public ParsedText[] Constraints { get; private init; }

    public ParsedText[] ConstraintsAsWritten { get; private init; }

    public DefinitionSet DefinitionTexts { get; }

    /// <summary>All of them, in an order in which they can be computed.</summary>
    public string[] DefinitionsInOrder { get; }

    /// <summary>Those that the cost and the constraints use, in such an order.</summary>
    public string[] ScoreDefinitions { get; }

    /// <summary>The names that the cost and constraints depend on; the others are only reported.</summary>
    public HashSet<string> ScoreNames { get; }

    /// <summary>The number of nodes in the cost, the constraints and the definitions that they use.</summary>
    public int Size { get; }

    /// <summary>Whether `pi` is surely the circle's: the formula has a sine or cosine, or has it only as a normal density does.</summary>
    public bool MeansConstantBy(string name)
    {
        ParsedText[] texts = [Objective, .. Constraints, .. Definitions.Select(definition => DefinitionTexts[definition])];
        bool hasAngles = texts.SelectMany(text => text.Nodes).Any(node => node.Operation is Operation.Sin or Operation.Cos);
        return hasAngles || texts.All(text => text.UsesOnlyInConstantRoot(name));
    }

    /// <summary>Some of the constraints, and a cost of 0. It keeps all the parameters, so it takes the same values.</summary>
    public ParsedFormula FeasibilityProblem(ParsedText[] kept) => this with
    {
        Objective = FormulaParser.Parse("0"),
        ConstraintsAsWritten = kept,
        Constraints = [.. Constraints.Intersect(kept)],
    };

    /// <summary>The cost, the constraints and the definitions that they use, in postfix.</summary>
    public string CanonicalText()
    {
        string cost = IsProfit ? $"{Objective.Postfix} Profit" : Objective.Postfix;
        IEnumerable<string> constraints = Constraints.Select(constraint => constraint.Postfix);
        return string.Join(';', [cost, .. constraints, .. DefinitionTexts.CanonicalTexts(ScoreDefinitions)]);
    }

    public static KeyValuePair<string, string> WithPlainName(KeyValuePair<string, string> definition) =>
        new(PlainCharacters.OfName(definition.Key), definition.Value);

    public static HashSet<string> CheckedNames(IEnumerable<string> names)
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
