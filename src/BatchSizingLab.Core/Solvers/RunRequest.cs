using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>One run to make: a model, and the seed of the run's random numbers.</summary>
internal readonly record struct RunRequest(Model Model, ulong Seed)
{
    /// <summary>Ends the run before the solver's own budget does. A run's beginning does not depend on its budget.</summary>
    public long MostEvaluations { get; init; } = long.MaxValue;

    /// <summary>A cost at which the run may end, since all that is wanted is how long it takes to get there.</summary>
    public double Target { get; init; } = double.NegativeInfinity;

    /// <summary>Times a run in lanes; the system's unless set.</summary>
    public TimeProvider? Clock { get; init; }

    public ISearchObserver? Observer { get; init; }

    /// <summary>For a solver that splits into parts; all the points unless set.</summary>
    public PointRange? Part { get; init; }
}

/// <summary>Consecutive points, numbered from 0 in the order of enumeration.</summary>
internal readonly record struct PointRange(long First, long Count);
