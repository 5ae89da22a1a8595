namespace BatchSizingLab.Tuning;

/// <summary>How a budget is shared out. The number of threads has no say, so neither has it in the winner.</summary>
internal sealed class BudgetSchedule
{
    private const double ShareOfRandom = 0.2;
    private const double ShareOfRace = 0.3;
    private const int MostFinalists = 12;
    private const int MostStages = 3;
    private const int Rounds = 24;
    private const int FewestRunsOfEach = 2;
    private const int MostCandidates = 2000;

    // So many runs can go side by side even on a small budget.
    private const int FewestAtOnce = 16;

    public BudgetSchedule(int budget)
    {
        Budget = budget;
        RaceRuns = Math.Max(4, (int)(ShareOfRace * budget));
        SearchRuns = budget - RaceRuns;
        RandomRuns = Math.Min(SearchRuns, Math.Max(2 * FewestAtOnce, (int)(ShareOfRandom * budget)));
        RunsOfEach = Math.Max(FewestRunsOfEach, SearchRuns / MostCandidates);
        RoundRuns = Math.Max(FewestAtOnce, budget / Rounds) / RunsOfEach * RunsOfEach;
        Stages = Math.Clamp(RaceRuns / (2 * FewestAtOnce), 1, MostStages);
        Finalists = Math.Clamp(RaceRuns / (Stages * 5), 2, MostFinalists);
    }

    public int Budget { get; }

    /// <summary>All runs before the race.</summary>
    public int SearchRuns { get; }

    /// <summary>The first of those, whose candidates are drawn at random.</summary>
    public int RandomRuns { get; }

    /// <summary>The runs that a proposal gets.</summary>
    public int RunsOfEach { get; }

    /// <summary>The runs between two fits of the surrogate.</summary>
    public int RoundRuns { get; }

    public int RaceRuns { get; }

    public int Finalists { get; }

    /// <summary>After each stage of the race but the last, the worse half drops out.</summary>
    public int Stages { get; }
}
