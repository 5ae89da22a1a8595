namespace BatchSizingLab.Core.Solvers;

/// <summary>T ← T/(1 + beta·T), with beta above 0.</summary>
public sealed class LundyMeesCooling(double beta) : Cooling
{
    private readonly double _beta = Require.Positive(beta);

    /// <inheritdoc/>
    public override double Lower(double temperature, double initial, long stage) => temperature / (1 + _beta * temperature);
}
