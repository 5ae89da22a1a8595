namespace BatchSizingLab.Core.Flattening;

/// <summary>Takes a formula apart at a point: the terms of its cost or profit, and the slack of each constraint.</summary>
internal sealed class FormulaAnatomy
{
    public FormulaAnatomy(FormulaLayout layout)
    {
        var flattener = new Flattener(layout);
        flattener.Define(layout.Formula.DefinitionTexts, layout.Formula.DefinitionsInOrder);
        Terms = new ObjectiveTerms(layout, flattener);
        Slacks = new ConstraintSlacks(layout, flattener);
    }

    public ObjectiveTerms Terms { get; }

    public ConstraintSlacks Slacks { get; }
}
