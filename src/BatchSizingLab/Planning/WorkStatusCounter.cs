using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Planning;

/// <summary>Counts work items, in the order of the plan, into a <see cref="WorkStatus"/>.</summary>
internal sealed class WorkStatusCounter
{
    private readonly OrderedDictionary<string, long> _leftBySolver = [];
    private readonly HashSet<int> _shardsWithWork = [];
    private readonly Dictionary<string, TimeEstimate> _ownByEntry = [];
    private RunCounts _runs;
    private RunCounts _references;
    private RunCounts _changes;
    private long _workItemsLeft;
    private TimeEstimate _builtIn;
    private RunGroup? _firstCorrected;

    // The run whose work items are being counted, and the worst state among them.
    private RunGroup? _open;
    private State _openState;

    /// <summary>From best to worst.</summary>
    private enum State { Done, Missing, Failed }

    public static WorkStatus Count(IEnumerable<WorkItem> workItems)
    {
        var counter = new WorkStatusCounter();
        foreach (WorkItem workItem in workItems)
        {
            counter.CountEffort(workItem);
            counter.CountTowardsRun(workItem);
        }

        counter.CloseRun();
        return counter.ToStatus();
    }

    private static State StateOf(WorkItem workItem)
    {
        if (workItem.Stored is null) return State.Missing;
        return workItem.IsDone ? State.Done : State.Failed;
    }

    private void CountEffort(WorkItem workItem)
    {
        SolverVariant solver = workItem.Group.Solver;
        if (solver.Traits.IsOwn)
            _ownByEntry[solver.Entry] = _ownByEntry.GetValueOrDefault(solver.Entry) + TimeEstimate.Of(workItem);
        else _builtIn += TimeEstimate.Of(workItem);
        if (workItem.IsDone) return;

        _workItemsLeft++;
        if (workItem.IsCorrected) _firstCorrected ??= workItem.Group;
        _shardsWithWork.Add(workItem.Shard);
    }

    private void CountTowardsRun(WorkItem workItem)
    {
        RunGroup group = workItem.Group;
        bool continuesRun = group.HoldsParts && _open?.Instance == group.Instance && _open.Solver == group.Solver;
        if (!continuesRun) CloseRun();

        State state = StateOf(workItem);
        if (!continuesRun || state > _openState) _openState = state;
        _open = group;
    }

    private void CloseRun()
    {
        if (_open is null) return;

        RunCounts run = _openState switch
        {
            State.Done => new RunCounts { Done = 1 },
            State.Failed => new RunCounts { Failed = 1 },
            _ => new RunCounts { Missing = 1 },
        };
        bool isOfChange = _open.Instance.Change is not null;
        if (isOfChange) _changes += run;
        else if (Plan.IsReference(_open.Solver)) _references += run;
        else _runs += run;

        string solver = isOfChange ? "sensitivity" : _open.Solver.Name;
        if (_openState != State.Done) _leftBySolver[solver] = _leftBySolver.GetValueOrDefault(solver) + 1;
    }

    private WorkStatus ToStatus() => new()
    {
        Runs = _runs,
        References = _references,
        Changes = _changes,
        LeftBySolver = _leftBySolver,
        ShardsWithWork = _shardsWithWork,
        WorkItemsLeft = _workItemsLeft,
        FirstCorrected = _firstCorrected,
        BuiltIn = _builtIn,
        OwnByEntry = _ownByEntry,
    };
}
