namespace BatchSizingLab.Core.Solvers;

/// <summary>A cooling schedule.</summary>
public abstract class Cooling
{
    /// <summary>The temperature after the <paramref name="stage"/>th, counting from 1. Zero makes the search greedy.</summary>
    public abstract double Lower(double temperature, double initial, long stage);
}
