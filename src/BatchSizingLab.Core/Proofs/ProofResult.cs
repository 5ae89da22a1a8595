namespace BatchSizingLab.Core.Proofs;

/// <summary>How a proof ended.</summary>
/// <param name="Point">The best; null if none was feasible.</param>
/// <param name="Cost">Infinite if none was feasible.</param>
/// <param name="LowerBound">No feasible point costs less.</param>
/// <param name="IsComplete">The bound is within the gap of the cost.</param>
/// <param name="Boxes">The work that it took.</param>
internal sealed record ProofResult(double[]? Point, double Cost, double LowerBound, bool IsComplete, double Boxes);
