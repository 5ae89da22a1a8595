using BatchSizingLab.Definitions;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Results;

/// <summary>What the summaries, the comparisons and the report need, gathered in one pass over all the runs.</summary>
internal sealed class Analysis(Experiment experiment)
{
    private const int HardestKept = 10;

    private readonly PriorityQueue<HardInstance, (double, double, int)> _hardest = new();
    private (int Count, string? First) _withoutSolution;

    public Experiment Experiment => experiment;

    public IReadOnlyList<SolverRecord> Solvers { get; } = [.. experiment.Solvers.Select(solver => new SolverRecord(experiment, solver))];

    public ParameterBreakdown ByParameter { get; } = new(experiment);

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

    /// <summary>The time of all runs, as on one core.</summary>
    public double Seconds => Solvers.Sum(solver => solver.Tally.Seconds.Mean * solver.Tally.Seconds.Count ?? 0);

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
        if (_withoutSolution is ( > 0 and var count, var first))
        {
            yield return $"On {Wording.Count(count, "instance")} ({Wording.Few([first!], count, 1)}) no feasible point {(UsesBestKnown ? "is known" : "exists")}. "
                + "Every run there is a miss, which lowers all success rates and raises ERT; comparisons of gaps leave those runs out.";
        }

        if (Infeasible > 0) yield return $"{Wording.Count(Infeasible, "run")} found nothing feasible, which counts as a miss; gap statistics cover feasible runs only.";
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

    /// <summary>Makes the pass, and hands on each instance's summaries as it goes. Enumerate it once, to its end, before using anything else.</summary>
    public IEnumerable<Summary> Gather(ResultReader reader)
    {
        int unit = -1;
        foreach (InstanceResult result in reader.Instances())
        {
            unit += result.Instance.StartsBase ? 1 : 0;
            First ??= result;
            Methods[result.Method] = Methods.GetValueOrDefault(result.Method) + 1;
            MissingReferences += result.HasReference ? 0 : 1;
            ByParameter.Start(result.Instance);
            UnitTally all = default;
            for (int solver = 0; solver < Solvers.Count; solver++) yield return Add(result, solver, unit, reader, ref all);

            if (all.HasRuns && result.Best is null) _withoutSolution = (_withoutSolution.Count + 1, _withoutSolution.First ?? result.Instance.Name);
            if (!all.HasRuns || all.Rate == 1 || result.Best is null) continue;
            _hardest.Enqueue(new HardInstance(result, all), (all.MeanGap, -all.Rate, -result.Instance.Index));
            if (_hardest.Count > HardestKept) _hardest.Dequeue();
        }

        ByParameter.Finish();
    }

    private Summary Add(InstanceResult result, int solver, int unit, ResultReader reader, ref UnitTally all)
    {
        SolverRecord record = Solvers[solver];
        var tally = new Tally();
        long seedIndex = 0;
        foreach (RunResult run in reader.Runs(result, record.Solver))
        {
            while (experiment.Instances.Bases == 1 && run.Seed is { } seed && experiment.Seeds.At(seedIndex) != seed) seedIndex++;
            record.Add(run, experiment.Instances.Bases > 1 ? unit : seedIndex * experiment.Replications + (run.Replication ?? 1) - 1);
            ByParameter.Add(solver, run);
            tally.Add(run);
            all.Add(run);
            if (run.BeatsReference && RunsBeatingProof++ == 0) FirstBeatingProof = run;
        }

        record.Instances += tally.Runs > 0 ? 1 : 0;
        return Summary.OfInstance(experiment, result, record.Solver, tally);
    }

    internal sealed record HardInstance(InstanceResult Result, UnitTally Runs);
}
