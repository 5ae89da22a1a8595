using BatchSizingLab.Definitions;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Results;

/// <summary>One pass over all the runs, which gathers what the summaries, the comparisons and the report need.</summary>
internal sealed class Analysis
{
    private const int HardestKept = 10;

    private readonly PriorityQueue<HardInstance, (double, double, int)> _hardest = new();

    public Analysis(Experiment experiment, ResultReader reader)
    {
        Experiment = experiment;
        Solvers = [.. experiment.Solvers.Select(solver => new SolverRecord(experiment, solver))];
        ByParameter = new ParameterBreakdown(experiment);
        int unit = -1;
        foreach (InstanceResult result in reader.Instances())
        {
            unit += result.Instance.StartsBase ? 1 : 0;
            Add(result, unit, reader);
        }

        ByParameter.Finish();
    }

    public Experiment Experiment { get; }

    public IReadOnlyList<SolverRecord> Solvers { get; }

    public ParameterBreakdown ByParameter { get; }

    public SortedDictionary<ReferenceMethod, int> Methods { get; } = [];

    public InstanceResult? First { get; private set; }

    public int MissingReferences { get; private set; }

    public long RunsBeatingProof { get; private set; }

    public RunResult? FirstBeatingProof { get; private set; }

    /// <summary>The instances with the highest mean gap over all solvers' runs, worst first.</summary>
    public IEnumerable<HardInstance> Hardest => _hardest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element);

    public long Missing => Solvers.Sum(solver => solver.Summary.Missing);

    public long Failed => Solvers.Sum(solver => solver.Tally.Failed);

    public long Infeasible => Solvers.Sum(solver => solver.Tally.Infeasible);

    public bool IsComplete => Missing == 0 && Failed == 0 && MissingReferences == 0;

    public bool UsesBestKnown => Methods.ContainsKey(ReferenceMethod.BestKnown);

    /// <summary>What gaps are measured from, to finish the phrase "reached the ...".</summary>
    public string Target => !UsesBestKnown ? "optimum" : Methods.Count == 1 ? "best-known cost" : "optimum or best-known cost";

    public string UnitName => Experiment.Instances.Bases > 1 ? "base instance" : "replication";

    /// <summary>What a reader must know before trusting a figure; shown wherever gaps are.</summary>
    public IEnumerable<string> Caveats()
    {
        if (UsesBestKnown)
            yield return $"On {Wording.Count(Methods[ReferenceMethod.BestKnown], "instance")} the reference is best-known: the lowest cost that any run found, not a proven optimum.";
        if (Infeasible > 0) yield return $"{Wording.Count(Infeasible, "run")} found nothing feasible and count as misses; gap statistics cover feasible runs only.";
        if (Solvers.Sum(solver => solver.Tally.Optimal.Count - solver.Tally.Gap.Count) - Infeasible is > 0 and var gapless)
            yield return $"{Wording.Count(gapless, "run")} missed a reference of 0, from which no gap in percent exists; gap statistics leave them out.";
    }

    /// <summary>What is missing; null if nothing is.</summary>
    public string? PartialNotice()
    {
        if (IsComplete) return null;
        SolverRecord[] behind = [.. Solvers.Where(solver => solver.Summary.Missing + solver.Tally.Failed > 0)];
        string where = behind.Length == 0 ? "" : $" ({Wording.Few(behind.Select(solver => $"{solver.Solver.Name}: {solver.Summary.Missing + solver.Tally.Failed:N0}"), behind.Length)})";
        return $"PARTIAL RESULTS: of {Wording.Count(Experiment.Runs, "run")}, {Missing:N0} are missing and {Failed:N0} failed{where}; "
            + $"the reference is missing for {Wording.Count(MissingReferences, "instance")}. The figures cover only the rest. Run the experiment again to finish it.";
    }

    private void Add(InstanceResult result, int unit, ResultReader reader)
    {
        First ??= result;
        Methods[result.Method] = Methods.GetValueOrDefault(result.Method) + 1;
        MissingReferences += result.HasReference ? 0 : 1;
        ByParameter.Start(result.Instance);
        UnitTally all = default;
        for (int i = 0; i < Solvers.Count; i++)
        {
            SolverRecord record = Solvers[i];
            long before = record.Tally.Runs, seedIndex = 0;
            foreach (RunResult run in reader.Runs(result, record.Solver))
            {
                while (Experiment.Instances.Bases == 1 && run.Seed is { } seed && Experiment.Seeds.At(seedIndex) != seed) seedIndex++;
                record.Add(run, Experiment.Instances.Bases > 1 ? unit : seedIndex * Experiment.Replications + (run.Replication ?? 1) - 1);
                ByParameter.Add(i, run);
                all.Add(run);
                if (run.BeatsReference && RunsBeatingProof++ == 0) FirstBeatingProof = run;
            }

            record.Instances += record.Tally.Runs > before ? 1 : 0;
        }

        if (!all.HasRuns || all.Rate == 1 || result.Best is null) return;
        _hardest.Enqueue(new HardInstance(result, all), (all.MeanGap, -all.Rate, -result.Instance.Index));
        if (_hardest.Count > HardestKept) _hardest.Dequeue();
    }

    internal sealed record HardInstance(InstanceResult Result, UnitTally Runs);
}
