namespace BatchSizingLab.Core.Solvers;

/// <summary>What the benchmark can take out of <see cref="AdaptiveAnnealingSolver"/>, to measure what it is worth.</summary>
internal enum AnnealerComponent { Nothing, Rescaling, Influences, Memory, Temperature, EarlyRejection }
