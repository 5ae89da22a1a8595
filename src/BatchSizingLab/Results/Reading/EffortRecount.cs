using BatchSizingLab.Journal;
using BatchSizingLab.Planning;

namespace BatchSizingLab.Results.Reading;

/// <summary>
/// Finds when successful runs first came within the tolerance of their reference. A run does not know its reference, so the journal
/// holds only when it came within a relative 1e-9 of its own best or, with a real variable, its steps within the default tolerance of that.
/// Where those do not tell, it is made again, as far as needed. The researcher's own solver never is: its stored history always tells.
/// </summary>
internal sealed class EffortRecount(InstanceResult result, CancellationToken cancellation)
{
    /// <summary>For each slot of a random solver's group; null where the run is no success.</summary>
    public long?[] OfRuns(RunGroup group, Outcome?[] outcomes)
    {
        long?[] evaluations = new long?[outcomes.Length];
        List<int> untold = [];
        foreach ((int slot, Outcome? outcome) in outcomes.Index())
        {
            if (!IsSuccess(outcome)) continue;
            evaluations[slot] = FromSteps(outcome);
            if (evaluations[slot] is null && !group.Solver.Traits.IsOwn) untold.Add(slot);
        }

        RunSet again = MakeAgain(group, untold, outcomes);
        foreach ((int run, int slot) in untold.Index()) evaluations[slot] = again.EvaluationsToTarget(run);
        return evaluations;
    }

    /// <summary>For the one run of any other solver. Only the first of its parts that is a success is made again.</summary>
    public long? OfParts(IEnumerable<(RunGroup Group, Outcome?[] Outcomes)> groups)
    {
        long before = 0;
        foreach ((RunGroup group, Outcome?[] outcomes) in groups)
        {
            foreach ((int slot, Outcome? part) in outcomes.Index())
            {
                if (IsSuccess(part)) return before + (FromSteps(part) ?? MakeAgain(group, [slot], outcomes).EvaluationsToTarget(0));
                before += part?.Solution?.Evaluations ?? 0;
            }
        }

        return null;
    }

    private bool IsSuccess(Outcome? outcome) =>
        outcome?.Solution is { } solution && result.IsReachedBy(result.AtLeastReference(solution.Cost));

    /// <summary>The sum may round to just below a cost that is within the tolerance.</summary>
    private double TargetOf(Outcome? success) => Math.Max(result.Reference!.Cost + result.Allowance, success!.Solution!.Cost);

    private long? FromSteps(Outcome? success) => success!.Solution!.FirstToReach(TargetOf(success));

    private RunSet MakeAgain(RunGroup group, List<int> slots, Outcome?[] outcomes)
    {
        IEnumerable<RunRequest> requests = slots.Select(slot => group.Request(slot) with { Target = TargetOf(outcomes[slot]) });
        var runs = new RunSet(group.Solver.Algorithm, requests, cancellation);
        runs.Run((_, _) => { });
        return runs;
    }
}
