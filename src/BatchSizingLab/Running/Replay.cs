using BatchSizingLab.Definitions;
using BatchSizingLab.Planning;

namespace BatchSizingLab.Running;

/// <summary>Makes a run again under a watcher. Runs are reproducible, so no trace is ever stored.</summary>
internal static class Replay
{
    /// <summary>A search that ends after at most <paramref name="evaluations"/>; a run's beginning does not depend on its budget.</summary>
    public static Search Prepare(Instance instance, SolverVariant solver, long seed, long replication, IWatcher watcher, long evaluations, CancellationToken cancellation) =>
        new(instance.Model, RunGroup.StreamOf(instance, seed, replication), Math.Min(evaluations, solver.Solver.MaxEvaluations), cancellation) { Watcher = watcher };
}
