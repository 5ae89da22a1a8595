using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Definitions.Tuned;

/// <summary>What `batchlab tune` is to do with an experiment.</summary>
/// <param name="Entries">At least one.</param>
/// <param name="Budget">Training runs for each entry.</param>
/// <param name="Seed">Of the split, the candidates and their runs.</param>
/// <param name="Split">Which instances train, and which test.</param>
internal sealed record TuningPlan(IReadOnlyList<TunedEntry> Entries, int Budget, long Seed, TrainTestSplit Split)
{
    /// <summary>No experiment's seed is negative, so no run of the test repeats one of the training.</summary>
    public long SeedOfRuns => -1 - Seed;

    /// <summary>Such as "tuning sa with 1,000 runs on 20 base instances, with 20 more held out for the test".</summary>
    public string Description
    {
        get
        {
            string names = Wording.List([.. Entries.Select(entry => entry.Name)]);
            string runs = Wording.Count(Budget, "run") + (Entries.Count > 1 ? " each" : "");
            string heldOut = Split.HeldOut == 0 ? "none" : $"{Split.HeldOut:N0} more";
            return $"tuning {names} with {runs} on {Wording.Count(Split.Training, "base instance")}, with {heldOut} held out for the test";
        }
    }
}
