using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Definitions.Tuned;
using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Reading;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Tuning;

/// <summary>The training side of an experiment that is tuned. No held-out instance is ever handed on from here.</summary>
internal sealed class Training(Experiment experiment, CancellationToken cancellation)
{
    public TuningPlan Plan { get; } = experiment.Tuning!;

    public TrainingSet Set { get; } = new(experiment.Instances, experiment.Tuning!);

    /// <summary>The first work that was found missing because a release corrected its result; null if none was.</summary>
    public RunGroup? FirstCorrected { get; private set; }

    /// <summary>The work items of the training instances' proofs that the journal lacks.</summary>
    public WorkItem[] MissingProofs(JournalIndex journal)
    {
        var reader = new JournalReader(journal);
        var missing = new List<WorkItem>();
        foreach (RunGroup group in ProofGroups())
        {
            foreach ((int slot, Outcome? stored) in reader.Read(group.Key, group.Count).Index())
            {
                if (stored?.Solution is null)
                    missing.Add(new WorkItem(group, slot, group.Effort(slot), Shard.Whole.Index, Stored: null));
            }
        }

        foreach (WorkItem workItem in missing) NoteMissing(workItem.Group, reader);
        return [.. missing];
    }

    /// <summary>Tells the tuning again from the journal alone, as far as that goes. It makes no run.</summary>
    public TuningResult Recall(JournalIndex journal)
    {
        if (MissingProofs(journal).Length > 0) return new TuningResult(Plan, [.. Plan.Entries.Select(entry => new EntryResult(entry, []))]);

        return new TuningResult(Plan, [.. Plan.Entries.Select(entry => SearchOf(entry, journal, StoredIn(journal)).Run())]);
    }

    public StoredRuns StoredIn(JournalIndex journal) => new(Plan, Set, journal, NoteMissing, cancellation);

    /// <summary>The journal must hold the proofs.</summary>
    public EntrySearch SearchOf(TunedEntry entry, JournalIndex journal, IRunSource source)
    {
        // With no solvers, no run that another experiment left in the journal can become a best-known reference.
        var reader = new ResultReader(experiment with { Solvers = [] }, journal, cancellation);
        IEnumerable<InstanceResult> references = Set.Instances.Select(reader.Read);
        return new EntrySearch(entry, Plan, Set, new RunScorer(Set, references, experiment.Tolerance), source);
    }

    public IEnumerable<RunGroup> ProofGroups() => Set.Instances.SelectMany(instance =>
        Planning.Plan.ProverOf(experiment, instance.Model) is { } prover ? RunGroup.Of(experiment, instance, prover) : []);

    private void NoteMissing(RunGroup group, JournalReader reader)
    {
        if (FirstCorrected is null && group.HasEarlierRevisionIn(reader)) FirstCorrected = group;
    }
}
