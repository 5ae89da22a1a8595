
namespace BatchSizingLab.Results.Overall;

/// <summary>What is said of runs that break a constraint by very little. Each is null where there are none.</summary>
internal static class FeasibilityNotices
{
    public static string? OnTolerated(Analysis analysis)
    {
        NearlyFeasibleRuns runs = analysis.NearlyFeasible;
        if (runs.Tolerated == 0) return null;

        string notice = $"In {Wording.Count(runs.Tolerated, "run")} the best point breaks a constraint, but counts as feasible "
            + $"under the `feasibility` tolerance of {analysis.Experiment.Tolerance.Feasibility:0.######e0}. "
            + "Proofs allow no such tolerance.";
        if (runs.BelowReference == 0) return notice;

        return $"{notice} In {Wording.Count(runs.BelowReference, "run")} such a point is better than the reference, "
            + $"by up to {runs.LargestGain:g3}; it counts as reaching the reference, with a gap of 0.";
    }

    public static string? OnMissed(Analysis analysis)
    {
        NearlyFeasibleRuns runs = analysis.NearlyFeasible;
        if (runs.Missed.First is not { } first) return null;

        string which = Wording.FirstOf($"{first.Solver.Name} on {first.Result.Instance.Name}", runs.Missed.Count);
        return $"In {Wording.Count(runs.Missed.Count, "infeasible run")} ({which}) no constraint is broken by more than about "
            + $"{runs.LargestMiss:0.#e0}, which a larger `feasibility` tolerance would allow.";
    }
}
