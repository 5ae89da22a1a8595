using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Results.Tables;

/// <summary>tuning.csv: a row for each candidate of a tuning. All its figures are from the training instances.</summary>
internal static class TuningTable
{
    private static readonly Column<CandidateResult>[] Ours =
    [
        new("solver", "The tuned entry's name.", row => row.Entry.Name),
        new("candidate", "Its number, in the order in which they were proposed.", row => row.Number),
        new("origin", "random, or guided by the runs before it.", row => row.IsRandom ? "random" : "guided"),
        new("standing", "winner, finalist, tried, or invalid if its settings do not go together.", row => row.Stage.ToString().ToLowerInvariant()),
        new("runs", "Its training runs, those of the race included.", row => row.Score.Runs, Formats.Whole),
        new("failed", "Those that failed.", row => row.FailedRuns, Formats.Whole),
        new("infeasible", "Those that found nothing feasible.", row => row.InfeasibleRuns, Formats.Whole),
        new("mean_gap_percent", "Of its feasible runs. Candidates meet different instances, so it ranks them only roughly.", row => row.Score.MeanGap, Formats.Gap),
        new("mean_miss_of_zero", "The mean cost above a reference of 0, from which no gap in percent exists.", row => row.Score.MeanMissOfZero, Formats.Small),
        new("race_runs", "A finalist's runs that counted in the race.", row => row.RaceScore?.Runs, Formats.Whole),
        new("race_mean_gap_percent", "Of those. Finalists with equally many met the same instances and seeds.", row => row.RaceScore?.MeanGap, Formats.Gap),
        new("error", "Why it is invalid, or why its first failed run failed.", row => row.Problem),
    ];

    public static Table<CandidateResult> Of(TuningResult tuning)
    {
        IEnumerable<Key> keys = tuning.Plan.Entries.SelectMany(entry => entry.Space.TunedKeys).DistinctBy(key => key.Name);
        return new Table<CandidateResult>("tuning", [.. Ours, .. keys.Select(OfSetting)], tuning.Entries.Sum(entry => entry.Candidates.Count));
    }

    private static Column<CandidateResult> OfSetting(Key key)
    {
        string title = Ours.Any(column => column.Name == key.Name) ? "solver." + key.Name : key.Name;
        return new Column<CandidateResult>(title, key.Help, row => row.Settings.Named(key.Name).ToCell());
    }
}
