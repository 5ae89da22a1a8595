using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Planning;

/// <summary>
/// A few runs of each of the researcher's solvers, on instances from first to last, that are made before all else. So one that
/// always fails is found at once, and one that fails only on some instances or settings is seen to work.
/// </summary>
internal sealed class PilotRuns
{
    public const int Instances = 8;

    private readonly OrderedDictionary<SolverVariant, List<WorkItem>> _bySolver = [];
    private readonly HashSet<(int Instance, UInt128 Key, int Slot)> _chosen = [];
    private readonly HashSet<SolverVariant> _proven = [];

    private PilotRuns()
    {
    }

    /// <summary>Solvers that were seen to have a run in the journal.</summary>
    public IReadOnlySet<SolverVariant> Proven => _proven;

    /// <summary>In rounds of one for each solver. Within a round, entries take turns, and neighbours differ in settings and instance.</summary>
    public IEnumerable<WorkItem> WorkItems => _bySolver
        .GroupBy(solver => solver.Key.Entry, solver => solver.Value)
        .SelectMany(InRounds)
        .OrderBy(turn => turn.Number)
        .Select(turn => turn.WorkItem);

    public static PilotRuns Choose(RemainingWork remaining, CancellationToken cancellation)
    {
        var pilotRuns = new PilotRuns();
        IReadOnlyList<RemainingRange> ranges = remaining.Ranges;
        if (ranges.Count == 0 || !remaining.Workload.HasOwnSolvers) return pilotRuns;

        int[] marks = Spread(ranges[0].Range.First, ranges[^1].Range.End - 1);
        IEnumerable<RemainingRange> marked = marks.Select(mark => ranges.First(range => range.Range.End > mark)).Distinct();
        foreach (WorkItem workItem in marked.SelectMany(range => remaining.Workload.WorkItems(range.Range, cancellation)))
            if (workItem.Group.Solver.Traits.IsOwn) pilotRuns.Consider(workItem, marks);
        return pilotRuns;
    }

    public bool Include(WorkItem workItem) => workItem.Group.Solver.Traits.IsOwn && _chosen.Contains(IdentityOf(workItem));

    private static (int, UInt128, int) IdentityOf(WorkItem workItem) =>
        (workItem.Group.Instance.Index, workItem.Group.Key, workItem.Slot);

    private static int[] Spread(int first, int last) =>
        [.. Enumerable.Range(0, Instances).Select(i => first + (int)((long)(last - first) * i / (Instances - 1)))];

    private static IEnumerable<(int Number, WorkItem WorkItem)> InRounds(IEnumerable<List<WorkItem>> entry)
    {
        // Multiples of the golden ratio scatter any number of variants evenly.
        List<WorkItem>[] variants =
            [.. entry.Index().OrderBy(variant => variant.Index * 0.618034 % 1).Select(variant => variant.Item)];
        for (int round = 0; round < Instances; round++)
        {
            foreach ((int position, List<WorkItem> workItems) in variants.Index())
            {
                if (round < workItems.Count)
                    yield return (round * variants.Length + position, workItems[(round + position) % workItems.Count]);
            }
        }
    }

    /// <summary>Takes a solver's first unfinished run at or after each mark.</summary>
    private void Consider(WorkItem workItem, int[] marks)
    {
        SolverVariant solver = workItem.Group.Solver;
        if (workItem.IsDone)
        {
            _proven.Add(solver);
            return;
        }

        if (!_bySolver.TryGetValue(solver, out List<WorkItem>? workItems))
        {
            workItems = [];
            _bySolver[solver] = workItems;
        }

        int last = workItems.Count == 0 ? -1 : workItems[^1].Group.Instance.Index;
        int here = workItem.Group.Instance.Index;
        if (here == last || !marks.Any(mark => mark > last && mark <= here)) return;

        workItems.Add(workItem);
        _chosen.Add(IdentityOf(workItem));
    }
}
