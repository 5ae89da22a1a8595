using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Results.Reading;

/// <summary>What a slice holds for one instance.</summary>
/// <param name="Result">The instance and its reference.</param>
/// <param name="Row">Its row of instances.csv, in the slice that starts it.</param>
/// <param name="Solvers">The runs of each solver in the slice.</param>
/// <param name="Policies">Its rows of sensitivity.csv and savings.csv, in the slice that starts it, if its entry asks for any.</param>
internal sealed record InstanceRuns(InstanceResult Result, InstanceRow? Row, SolverRuns[] Solvers, PolicyRows? Policies = null);

/// <summary>The stored runs, in one slice, of the solver at a position in the experiment.</summary>
internal readonly record struct SolverRuns(int SolverIndex, List<RunResult> Runs);

/// <summary>A slice, read from the journal and scored. The tables and the analysis all take their rows from it.</summary>
internal sealed record SliceResults(RunRange RunRange, InstanceRuns[] Instances)
{
    public static SliceResults Read(Slice slice, Experiment experiment, ResultReader reader, CancellationToken cancellation)
    {
        var policies = new PolicyReader(experiment, reader, cancellation);
        var instances = new InstanceRuns[slice.Instances.Count];
        for (int i = 0; i < instances.Length; i++)
        {
            InstanceResult result = slice.Shared?.Read(reader) ?? reader.Read(experiment.Instances[slice.Instances.First + i]);
            InstanceRow? row = slice.RunRange.StartsInstance ? InstanceRow.Of(result, cancellation) : null;
            SolverRuns[] solvers = ReadSolvers(result, slice.RunRange, experiment, reader);
            PolicyRows? policyRows = slice.RunRange.StartsInstance ? policies.Read(result) : null;
            instances[i] = new InstanceRuns(result, row, solvers, policyRows);
        }

        return new SliceResults(slice.RunRange, instances);
    }

    private static SolverRuns[] ReadSolvers(InstanceResult result, RunRange runRange, Experiment experiment, ResultReader reader)
    {
        var solvers = new SolverRuns[runRange.EndSolver - runRange.FirstSolver];
        for (int position = runRange.FirstSolver; position < runRange.EndSolver; position++)
        {
            SolverVariant solver = experiment.Solvers[position];
            (long first, long end) = runRange.Groups ?? (0, reader.GroupsOf(solver));
            var runs = new List<RunResult>(capacity: 1);
            for (long group = first; group < end; group++) reader.AddRuns(runs, result, solver, group);
            solvers[position - runRange.FirstSolver] = new SolverRuns(position, runs);
        }

        return solvers;
    }
}
