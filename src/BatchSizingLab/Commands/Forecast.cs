using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Planning;
using BatchSizingLab.Publishing.Workbooks;
using BatchSizingLab.Running;
using BatchSizingLab.Tuning;

namespace BatchSizingLab.Commands;

/// <summary>The rough time and disk space of a whole sweep, its report included.</summary>
internal sealed record Forecast(double Seconds, double Bytes)
{
    // Typical sizes, with a run's journal record and its row in the workbook included.
    private const double FixedBytes = 5e5;
    private const double BytesPerRun = 230;
    private const double BytesPerSummary = 150;
    private const double BytesPerInstance = 400;
    private const double BytesPerChange = 330;
    private const double BytesPerFurtherVariable = 30;
    private const double BytesPerDefinition = 28;

    // A real value's further digits, and the steps that the journal keeps of a run with one.
    private const double BytesPerRealValue = 25;
    private const double BytesOfSteps = 130;

    // The improvements that the journal keeps of a run of the researcher's solver.
    private const double BytesOfHistory = 500;

    private const int InstancesSampled = 20;

    // Times on one core.
    private const double FixedSeconds = 1;
    private const double WritingSecondsPerByte = 7e-9;
    private const double WorkbookSecondsPerRow = 1e-6;

    // A changed instance is made anew to be surveyed, planned, run and read, and the old policy is costed on it.
    private const double SecondsPerChange = 12e-6;
    private const double SecondsPerChangedVariable = 3e-6;

    // No trial of a proof is longer than this, and none starts once they have taken it together.
    private const double SecondsOfTrials = 0.5;
    // More threads than this would only wait for the disk and for the merge.
    private const int MostWritingThreads = 8;

    public static Forecast Of(Experiment experiment, Threads threads, CancellationToken cancellation)
    {
        Instance[] sample = [.. experiment.Instances.Sample(InstancesSampled)];
        double bytes = BytesOf(experiment, sample);
        double running = SecondsOfRuns(new Plan(experiment), sample, cancellation);
        double writing = bytes * WritingSecondsPerByte + WorkbookRows(experiment) * WorkbookSecondsPerRow;
        double changing = experiment.Changed.Rows * SecondsOfChange(sample);

        double seconds = FixedSeconds + running / threads.Count + (writing + changing) / Math.Min(threads.Count, MostWritingThreads);
        return new Forecast(seconds, bytes);
    }

    /// <summary>Adds the training that comes before a tuning's test.</summary>
    public Forecast WithTraining(Experiment tuned, Threads threads, CancellationToken cancellation)
    {
        var training = new Training(tuned, cancellation);
        Instance[] sample = [.. training.Set.Instances.Take(InstancesSampled)];
        double seconds = SecondsOf(training.ProofGroups(), ProofFactor(new Plan(tuned), sample, cancellation));
        foreach (TunedEntry entry in training.Plan.Entries)
        {
            IEnumerable<SolverVariant> candidates = entry.Space.Sample(InstancesSampled).Select(settings => entry.With(settings, entry.Name));
            seconds += training.Plan.Budget * candidates.Zip(sample, SecondsOfOneRun).Average();
        }

        double bytes = BytesPerRun * training.Plan.Budget * training.Plan.Entries.Count;
        return new Forecast(Seconds + seconds / threads.Count, Bytes + bytes);
    }

    private static double SecondsOfRuns(Plan plan, Instance[] sample, CancellationToken cancellation)
    {
        double proofFactor = ProofFactor(plan, sample, cancellation);
        IEnumerable<RunGroup> groups = plan.Groups(InstanceRange.All(plan.Experiment), cancellation);
        return SecondsOf(groups, proofFactor);
    }

    private static double SecondsOf(IEnumerable<RunGroup> groups, double proofFactor) =>
        groups.Sum(group => IsProof(group) ? proofFactor * EffortOf(group) : EffortOf(group));

    private static double SecondsOfOneRun(SolverVariant solver, Instance instance) =>
        new RunGroup(instance, solver, Seed: 0, First: 0, Count: 1).Effort(0);

    /// <summary>
    /// What proofs take, over the plan's guess for them. A formula's size says little of how many boxes it needs, so a few are tried.
    /// </summary>
    private static double ProofFactor(Plan plan, Instance[] sample, CancellationToken cancellation)
    {
        IEnumerable<RunGroup> proofs = sample
            .SelectMany(instance => plan.Groups(new InstanceRange(instance.Index, instance.Index + 1), cancellation))
            .Where(group => IsProof(group) && group.Instance.Change is null);

        double guessed = 0;
        double expected = 0;
        double spent = 0;
        foreach (RunGroup proof in proofs)
        {
            ProofEstimate trial = proof.Solver.Algorithm.Try(proof.Instance.Model, SecondsOfTrials, cancellation);
            guessed += EffortOf(proof);
            expected += trial.SecondsExpected;
            spent += trial.SecondsSpent;
            if (spent >= SecondsOfTrials) break;
        }

        return guessed == 0 ? 1 : expected / guessed;
    }

    private static bool IsProof(RunGroup group) => group.Solver.Algorithm.NeedsTrialOn(group.Instance.Model);

    private static double SecondsOfChange(Instance[] sample) =>
        SecondsPerChange + SecondsPerChangedVariable * sample.Average(instance => instance.Model.Variables.Length);

    private static double BytesOf(Experiment experiment, Instance[] sample)
    {
        double ofSolution = BytesPerFurtherVariable * Math.Max(0, experiment.Variables.Count - 2) + BytesPerDefinition * experiment.Definitions.Count;
        if (experiment.HasRealVariables) ofSolution += sample.Average(instance => BytesOfReals(instance.Model));
        double ofRun = BytesPerRun + ofSolution;
        double ofInstance = BytesPerInstance + ofSolution + BytesPerSummary * experiment.Solvers.Count;
        double ofChange = BytesPerChange + ofSolution;
        long ownRunsOfEach = experiment.Solvers.Where(solver => solver.Traits.IsOwn).Sum(experiment.RunsOf);
        double histories = BytesOfHistory * experiment.Instances.Count * ownRunsOfEach;
        return FixedBytes + histories + experiment.Runs * ofRun + experiment.Instances.Count * ofInstance + experiment.Changed.Rows * ofChange;
    }

    private static double BytesOfReals(Model model) =>
        model.HasRealVariables ? BytesOfSteps + BytesPerRealValue * model.Variables.Count(variable => variable.IsReal) : 0;

    private static long WorkbookRows(Experiment experiment)
    {
        long instances = experiment.Instances.Count;
        long[] longTables = [experiment.Runs, instances, instances * experiment.Solvers.Count, experiment.Changed.Rows];
        return longTables.Where(rows => rows < Workbook.MostRows).Sum();
    }

    /// <summary>Replications are all alike, but an enumeration's last part is shorter.</summary>
    private static double EffortOf(RunGroup group) =>
        group.HoldsParts ? Enumerable.Range(0, group.Count).Sum(group.Effort) : group.Effort(0) * group.Count;
}
