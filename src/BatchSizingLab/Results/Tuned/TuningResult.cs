using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Definitions.Tuned;

namespace BatchSizingLab.Results.Tuned;

/// <summary>What came of a tuning, as far as it has gone.</summary>
internal sealed record TuningResult(TuningPlan Plan, IReadOnlyList<EntryResult> Entries)
{
    public bool IsFinished => Entries.All(entry => entry.Winner is not null);

    /// <summary>The experiment that tests the winners found so far.</summary>
    public Experiment TestOf(Experiment whole, CancellationToken cancellation) =>
        TestExperiment.Of(whole, [.. Entries.Select(entry => entry.Winner)], cancellation);
}

/// <summary>The tuning of one entry.</summary>
/// <param name="Entry">What was tuned.</param>
/// <param name="Candidates">In the order in which they were proposed.</param>
internal sealed record EntryResult(TunedEntry Entry, IReadOnlyList<CandidateResult> Candidates)
{
    /// <summary>Under the entry's name; null while the tuning is unfinished.</summary>
    public SolverVariant? Winner { get; init; }

    /// <summary>Why it could not go on, as the rest of a sentence; null if nothing but missing runs holds it up.</summary>
    public string? Obstacle { get; init; }

    /// <summary>
    /// Whether all its runs failed, or a long streak of its last ones, so that the cause may be none of the settings.
    /// </summary>
    public bool HasDoubtfulFailures { get; init; }

    /// <summary>The error of its default's first run, if the solver cannot run without the tuned settings.</summary>
    public string? FailureOfDefault { get; init; }

    /// <summary>The groups of rivals in the random rounds.</summary>
    public IReadOnlyList<RandomCandidate[]> RandomGroups { get; init; } = [];

    /// <summary>The training runs that are made.</summary>
    public int Runs => Candidates.Sum(candidate => candidate.Score.Runs);

    /// <summary>How far it has come, as a clause.</summary>
    public string Progress(int budget)
    {
        if (Obstacle is not null) return $"the tuning of {Entry.Name} stopped, since {Obstacle.TrimEnd('.')}";

        return Winner is null
            ? $"the tuning of {Entry.Name} has made {Runs:N0} of its {Wording.Count(budget, "run")}"
            : $"the tuning of {Entry.Name} is done, with {Wording.Count(Runs, "run")}";
    }
}

/// <summary>How far a candidate came.</summary>
internal enum CandidateStage { Invalid, Tried, Finalist, Winner }

/// <summary>A row of tuning.csv.</summary>
internal sealed record CandidateResult
{
    public required TunedEntry Entry { get; init; }

    /// <summary>From 1 within its entry.</summary>
    public required int Number { get; init; }

    public required Settings Settings { get; init; }

    public required CandidateStage Stage { get; init; }

    /// <summary>Whether it was drawn from the file's distributions, with no regard to any result.</summary>
    public required bool IsRandom { get; init; }

    public required TrainingScore Score { get; init; }

    /// <summary>Of its runs in the final race; null unless it was in that.</summary>
    public required TrainingScore? RaceScore { get; init; }

    public required int FailedRuns { get; init; }

    public required int InfeasibleRuns { get; init; }

    /// <summary>Why it is invalid, or why its first failed run failed.</summary>
    public required string? Problem { get; init; }
}

/// <summary>A candidate that was drawn at random, among rivals that had the same instances and seeds.</summary>
/// <param name="Settings">The candidate's.</param>
/// <param name="Rank">The mean share of its rivals that did better on a run, ties counting half.</param>
internal sealed record RandomCandidate(Settings Settings, double Rank);
