using BatchSizingLab.Programs;

namespace BatchSizingLab.Plugins;

/// <summary>Runs a plugin's class. Each run has an instance of its own, so fields that the class changes cannot carry over.</summary>
/// <param name="loader">Makes the instances.</param>
/// <param name="values">For their properties.</param>
/// <param name="budget">Null where the entry gives none: the class's own then holds, or else the default.</param>
internal sealed class PluginSolver(PluginLoader loader, IReadOnlyDictionary<string, object> values, long? budget)
    : OwnSolver(budget ?? UsualBudget)
{
    public static long UsualBudget => Solver.DefaultBudget;

    /// <summary>For one run; null for no limit.</summary>
    public double? TimeoutSeconds { get; init; }

    protected override StopReason MakeRun(Search search) =>
        TimeoutSeconds is { } timeout ? new TimedRun(search, () => RunPlugin(search)).Within(timeout) : RunPlugin(search);

    private StopReason RunPlugin(Search search)
    {
        try
        {
            Solver plugin = loader.Create(values, budget);
            long ownBudget = plugin.MaxEvaluations == long.MaxValue ? UsualBudget : plugin.MaxEvaluations;
            return plugin.ExploreFor(search, budget ?? ownBudget);
        }
        catch (InvalidOperationException) when (!search.CanEvaluate)
        {
            // It asked for more than the budget, as a loop over a whole generation does. A program is cut short too.
            return StopReason.MaxEvaluations;
        }
        catch (Exception error) when (error is not OutOfMemoryException && !search.Cancellation.IsCancellationRequested)
        {
            Exception cause = error.GetBaseException();
            throw new InvalidOperationException($"the plugin threw {cause.GetType().Name}: {cause.Message}", error);
        }
    }
}
