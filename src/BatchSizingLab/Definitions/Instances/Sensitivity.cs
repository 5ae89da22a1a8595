namespace BatchSizingLab.Definitions.Instances;

/// <summary>An entry's `sensitivity`. Its instances may have several factories, each with its own parameters.</summary>
internal sealed class Sensitivity(IReadOnlyDictionary<ModelFactory, Change[]> changes)
{
    /// <summary>By parameter, then by percentage.</summary>
    public IReadOnlyList<Change> ChangesOf(ModelFactory factory) => changes[factory];
}
