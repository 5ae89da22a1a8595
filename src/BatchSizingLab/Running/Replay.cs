using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Planning;

namespace BatchSizingLab.Running;

/// <summary>Makes a run again under an observer. Runs are reproducible, so no trace is ever stored.</summary>
internal static class Replay
{
    public static RunRequest Request(Instance instance, long seed, long replication, ISearchObserver observer) =>
        new(instance.Model, RunGroup.StreamOf(instance, seed, replication)) { Observer = observer };
}
