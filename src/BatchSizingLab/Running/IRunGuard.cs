using BatchSizingLab.Journal;
using BatchSizingLab.Planning;

namespace BatchSizingLab.Running;

/// <summary>Stands around each run of the researcher's solver, to notice when it keeps failing. Any thread may call it.</summary>
internal interface IRunGuard
{
    /// <summary>
    /// Returns the outcome to store, which need not come from making the run; null if none is to be stored now.
    /// </summary>
    Outcome? Try(WorkItem workItem, Func<WorkItem, Outcome> run);
}
