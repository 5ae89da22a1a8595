namespace BatchSizingLab.Core.Models;

/// <summary>A point's cost whatever the constraints, and how far it is from meeting them.</summary>
/// <param name="Cost">Minus a profit.</param>
/// <param name="Excess">The largest distance between the sides of a broken constraint; 0 if none is broken.</param>
internal readonly record struct RelaxedValue(double Cost, double Excess)
{
    /// <summary>Of a point whose cost has no value, or a model that cannot tell.</summary>
    public static readonly RelaxedValue None = new(double.PositiveInfinity, double.PositiveInfinity);
}
