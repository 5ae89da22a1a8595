using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>A temperature on the scale of the rises between local minima, which falls to 0 as the budget is spent.</summary>
internal sealed class AdaptiveTemperature(bool isOff)
{
    private const double FirstMultipleOfRise = 2;

    // Rises span many magnitudes, so their typical size is the geometric mean.
    private double _sumOfLogs;
    private long _rises;

    /// <summary>0 until a rise has been seen.</summary>
    public double TypicalRise => _rises == 0 ? 0 : ScalarMath.Exp(_sumOfLogs / _rises);

    public double At(double progress)
    {
        if (isOff) return 0;

        double left = 1 - progress;
        return FirstMultipleOfRise * TypicalRise * left * left;
    }

    public void Observe(double from, double to)
    {
        // A smaller difference is that of one minimum, found twice.
        const double LeastRelativeRise = 1e-7;
        bool isRise = Scores.IsFeasible(to) && to - from > LeastRelativeRise * Math.Abs(from);
        if (!isRise) return;

        _sumOfLogs += ScalarMath.Ln(to - from);
        _rises++;
    }
}
