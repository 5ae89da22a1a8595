using System.Collections.Immutable;
using BatchSizingLab.Core.Flattening;

namespace BatchSizingLab.Core.Formulas;

/// <summary>The items of a <see cref="FormulaModel"/>, in their order, and what has a value for each.</summary>
public sealed class Items
{
    /// <summary>Takes from 1 to 1,000 different names. The variable <c>k</c> of the item <c>bolt</c> is called <c>k_bolt</c>.</summary>
    public Items(IEnumerable<string> names)
    {
        Names = [.. names];
        bool isValid = Names.Length is >= 1 and <= FormulaLayout.MaxItems && Names.Distinct().Count() == Names.Length;
        if (!isValid) throw new ArgumentException("There must be from 1 to 1,000 items, with different names.", nameof(names));
    }

    /// <summary>One for each item.</summary>
    public ImmutableArray<string> Names { get; }

    /// <summary>The formula's variables of which each item has its own.</summary>
    public IReadOnlyCollection<string> Variables { get; init; } = [];

    /// <summary>The parameters that differ between items, each with a value for every item.</summary>
    public IReadOnlyDictionary<string, double[]> Parameters { get; init; } = ImmutableDictionary<string, double[]>.Empty;
}
