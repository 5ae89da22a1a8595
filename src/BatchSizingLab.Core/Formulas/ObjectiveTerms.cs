
namespace BatchSizingLab.Core.Formulas;

/// <summary>The terms that add up to a formula's cost or profit, as it was typed.</summary>
internal sealed class ObjectiveTerms
{
    private readonly (string Text, bool IsSubtracted)[] _terms;
    private readonly Routine _values;

    /// <summary>The linker must have the formula's definitions.</summary>
    public ObjectiveTerms(FormulaLayout layout, FormulaLinker linker)
    {
        _terms = [.. TopLevelTerms(SpelledOutObjective(layout.Formula))];
        int[] outputs = Array.ConvertAll(_terms, term => linker.Link(FormulaParser.Parse(term.Text))[0]);
        _values = layout.Runnable(linker.RoutineOf(outputs));
    }

    public ObjectiveTerm[] At(FormulaModel model, ReadOnlySpan<double> point)
    {
        double[] values = Interpreter.Outputs(_values, point, model.Parameters);
        return [.. _terms.Zip(values, (term, value) => Signed(FormulaText.OnOneLine(term.Text), value, term.IsSubtracted))];
    }

    /// <summary>Neither sum gives −0.</summary>
    private static ObjectiveTerm Signed(string text, double value, bool isSubtracted) =>
        isSubtracted ? new ObjectiveTerm($"- {text}", 0 - value) : new ObjectiveTerm(text, 0 + value);

    /// <summary>A cost that is only the name of a definition, as in `cost: TC`, has that definition's terms.</summary>
    private static ParsedText SpelledOutObjective(Formula formula)
    {
        ParsedText text = formula.Objective;
        while (text.Terms is [{ Operation: Operation.Name } only] && formula.Definitions.Contains(only.Name))
            text = formula.DefinitionTexts[only.Name];

        return text;
    }

    /// <summary>The text, cut at each + and − that joins two terms outside all brackets.</summary>
    private static IEnumerable<(string Text, bool IsSubtracted)> TopLevelTerms(ParsedText text)
    {
        HashSet<int> unbracketed = text.Terms[^1].IsCondition ? [] : UnbracketedPositions(text.Text);
        IEnumerable<Term> signs = text.Terms.Where(term => term.Operation is Operation.Add or Operation.Subtract && unbracketed.Contains(term.Position));

        int start = 0;
        bool isSubtracted = false;
        foreach (Term sign in signs)
        {
            yield return (text.Text[start..sign.Position], isSubtracted);
            start = sign.Position + 1;
            isSubtracted = sign.Operation == Operation.Subtract;
        }

        yield return (text.Text[start..], isSubtracted);
    }

    private static HashSet<int> UnbracketedPositions(string typed)
    {
        var text = new FormulaText(typed);
        var positions = new HashSet<int>();
        int depth = 0;
        foreach ((int index, char character) in text.Plain.Index())
        {
            if (FormulaScanner.IsOpeningBracket(character)) depth++;
            else if (FormulaScanner.IsClosingBracket(character)) depth--;
            else if (depth == 0) positions.Add(text.OriginOf(index));
        }

        return positions;
    }
}
