using System.Collections.Immutable;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Core.Solvers;

/// <summary>What a <see cref="RuleSolver"/> gives one variable.</summary>
/// <param name="variable">As the formula calls it: <c>k</c> stands for that of every item.</param>
/// <param name="formulas">One formula, or one for each item.</param>
public sealed class RuleStep(string variable, params string[] formulas)
{
    /// <summary>As the formula calls it.</summary>
    public string Variable { get; } = PlainCharacters.OfName(variable);

    /// <summary>One, or one for each item.</summary>
    public ImmutableArray<string> Formulas { get; } = formulas.Length > 0
        ? [.. formulas]
        : throw new ArgumentException("A step needs a formula.", nameof(formulas));
}
