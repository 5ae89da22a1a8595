namespace BatchSizingLab.Core.Solvers;

/// <summary>What starting a formula's proof shows of its length, in rough seconds on one core.</summary>
/// <param name="SecondsSpent">On the trial.</param>
/// <param name="SecondsExpected">Of the whole proof.</param>
internal readonly record struct ProofEstimate(double SecondsSpent, double SecondsExpected);
