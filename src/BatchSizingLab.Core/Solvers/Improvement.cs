namespace BatchSizingLab.Core.Solvers;

/// <summary>A new best of a search, and the number of the evaluation that found it.</summary>
internal readonly record struct Improvement(long Evaluation, double Score);
