using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>T = T0·ln 2/ln(stage + 2). It cools very slowly, so give it a low initial temperature.</summary>
public sealed class LogarithmicCooling : Cooling
{
    private const double Ln2 = 0.6931471805599453;

    /// <inheritdoc/>
    public override double Lower(double temperature, double initial, long stage) =>
        initial * Ln2 / LaneMath<OneLane>.LnOfNormal(new(stage + 2)).Value;
}
