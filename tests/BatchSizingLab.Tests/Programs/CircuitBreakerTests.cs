using BatchSizingLab.Definitions;
using BatchSizingLab.Hosting;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Running;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Tests.Programs;

/// <summary>A sweep's order and its giving up, with runs that only claim to have taken time.</summary>
public sealed class CircuitBreakerTests : IDisposable
{
    private static readonly Outcome Success = new(Solution.Restore([1, 1], 1, 1, 1, StopReason.Completed, null), 1);
    private static readonly Outcome Timeout = new(null, 600, "too slow");

    private readonly Messages _messages = new(TextWriter.Null, TextWriter.Null, isTerminal: false);
    private readonly Lab _lab = new();

    [Theory]
    [InlineData(1, 1, 5)]
    [InlineData(2000, 1, 8)]
    [InlineData(20, 50, 24)]
    public void A_solver_that_always_times_out_is_soon_given_up(int instances, int variants, int tries) =>
        Assert.Equal(tries, Sweep(WorkItems(instances, variants), _ => Timeout).Count);

    [Fact]
    public void Good_instances_and_settings_keep_all_their_runs_wherever_they_are_listed()
    {
        Func<WorkItem, bool>[] patterns =
        [
            piece => piece.Group.Instance.Index >= 30,
            piece => piece.Group.Instance.Index is >= 15 and < 25,
            piece => piece.Group.Solver.Name.Contains("a=12", StringComparison.Ordinal),
            piece => piece.Slot % 3 != 2,
        ];
        WorkItem[] workItems = WorkItems(instances: 40, variants: 12);
        foreach (Func<WorkItem, bool> isGood in patterns.Skip(2))
            Assert.Equal(workItems.Count(isGood), Sweep(workItems, piece => isGood(piece) ? Success : Timeout).Count(isGood));

        workItems = WorkItems(instances: 40, variants: 3);
        foreach (Func<WorkItem, bool> isGood in patterns.Take(2))
        {
            List<WorkItem> made = Sweep(workItems, piece => isGood(piece) ? Success : Timeout);
            Assert.Equal(workItems.Count(isGood), made.Count(isGood));
            Assert.Equal(workItems.Count(piece => !isGood(piece)) / 2, made.Count(piece => !isGood(piece)));
        }
    }

    [Fact]
    public void Each_further_run_gets_further()
    {
        WorkItem[] workItems = WorkItems(instances: 1, variants: 1);
        List<WorkItem> first = Sweep(workItems, _ => Timeout);
        WorkItem[] stored = [.. workItems.Select(piece => piece with { Stored = first.Contains(piece) ? Timeout : new Outcome(null, 0, "not started") })];
        Assert.Equal(2 * first.Count, Sweep(stored, _ => Timeout).Count);
    }

    [Fact]
    public void Quick_failures_are_borne_for_longer() =>
        Assert.Equal(160, Sweep(WorkItems(instances: 100, variants: 1), _ => new Outcome(null, 0.0625, "crash")).Count);

    public void Dispose() => _lab.Dispose();

    /// <summary>Returns the pieces that were really made.</summary>
    private List<WorkItem> Sweep(WorkItem[] workItems, Func<WorkItem, Outcome> run)
    {
        var circuitBreaker = new CircuitBreaker(_messages);
        var made = new List<WorkItem>();
        foreach (WorkItem piece in workItems)
        {
            circuitBreaker.Try(piece, _ =>
            {
                made.Add(piece);
                return run(piece);
            });
        }

        return made;
    }

    /// <summary>The program's runs, ten on each instance, in the order of a sweep.</summary>
    private WorkItem[] WorkItems(int instances, int variants)
    {
        string plants = Scripts.OnePlant.Replace("setup_cost: 50", $"setup_cost: {{from: 1, to: {instances}}}");
        string file = _lab.Write("study.yaml", $"replications: 10\n{plants}\nsolvers: [{{type: program, command: [any], settings: {{a: {{from: 1, to: {variants}}}}}}}]");
        Experiment experiment = new ExperimentLoader(_messages).Read([file], default).Single();
        using JournalIndex journal = JournalIndex.Load(_lab["none"], new ParallelOptions());
        RemainingWork remaining =
            RemainingWork.Survey(new Workload(new Plan(experiment), journal, Shard.Whole), new ParallelOptions());
        IEnumerable<Batch> batches = new Batcher(remaining, PilotRuns.Choose(remaining, default), threads: 2).Helpings(default).SelectMany(helping => helping);

        WorkItem[] workItems = [.. batches.Where(batch => batch.Solver.Traits.IsOwn).Select(batch => batch.WorkItems.Single())];
        Assert.Equal(10 * instances * variants, workItems.DistinctBy(piece => (piece.Group.Key, piece.Slot)).Count());
        Assert.Equal(10 * instances * variants, workItems.Length);
        return workItems;
    }
}
