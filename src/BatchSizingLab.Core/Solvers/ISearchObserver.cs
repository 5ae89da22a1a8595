namespace BatchSizingLab.Core.Solvers;

/// <summary>Looks in on a search at evaluations of its choosing, without changing it.</summary>
internal interface ISearchObserver
{
    /// <summary>The number of the next evaluation to see.</summary>
    long Next { get; }

    /// <summary>Costs are infinite where infeasible; the temperature is NaN where there is none.</summary>
    void See(long evaluation, double temperature, ReadOnlySpan<double> values, double cost, double bestCost);
}
