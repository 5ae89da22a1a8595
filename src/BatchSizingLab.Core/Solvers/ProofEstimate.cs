namespace BatchSizingLab.Core.Solvers;

/// <summary>What starting a formula's proof shows of its length.</summary>
/// <param name="Seconds">Roughly, on one core: of the whole proof if it ended, and otherwise the least that it takes.</param>
/// <param name="HasEnded">Whether the trial reached the proof's end, or its limit of boxes.</param>
internal readonly record struct ProofEstimate(double Seconds, bool HasEnded);
