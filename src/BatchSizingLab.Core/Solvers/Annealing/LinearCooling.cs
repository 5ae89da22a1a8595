namespace BatchSizingLab.Core.Solvers;

/// <summary>T = T0·(1 − stage/steps): equal steps down to zero.</summary>
public sealed class LinearCooling(long steps) : Cooling
{
    private readonly long _steps = Require.Count(steps);

    /// <inheritdoc/>
    public override double Lower(double temperature, double initial, long stage) => initial * Math.Max(0, 1 - (double)stage / _steps);
}
