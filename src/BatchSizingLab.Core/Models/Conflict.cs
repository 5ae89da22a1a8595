namespace BatchSizingLab.Core.Models;

/// <summary>Why a model is infeasible.</summary>
/// <param name="Constraints">
/// As typed: no point within the bounds meets them all. Empty if some point meets every constraint, so that the cost is at fault.
/// </param>
/// <param name="IsIrreducible">Whether a point was found that meets the others when any one of them is dropped.</param>
internal sealed record Conflict(IReadOnlyList<string> Constraints, bool IsIrreducible);
