using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Tuning;

/// <summary>Keeps which runs were random and which were the race's, and makes an entry's result from them.</summary>
internal sealed class TuningRecord(TunedEntry entry, RunScorer scorer)
{
    /// <summary>Those whose members were drawn with no regard to any result.</summary>
    public List<CandidateGroup> RandomGroups { get; } = [];

    public HashSet<Candidate> Finalists { get; } = [];

    /// <summary>All who are still in the race have had all of these.</summary>
    public HashSet<TrainingCase> RaceCases { get; } = [];

    /// <summary>By their runs in the race. Ties keep their order.</summary>
    public Candidate[] BestFirst(Candidate[] field)
    {
        double[] places = TrainingScore.PlacesOf([.. field.Select(RaceScoreOf)]);
        return [.. Enumerable.Range(0, field.Length).OrderBy(i => places[i]).Select(i => field[i])];
    }

    public EntryResult Result(IReadOnlyList<Candidate> candidates, Candidate? winner)
    {
        IEnumerable<CandidateResult> rows = candidates.Select((candidate, i) => new CandidateResult
        {
            Entry = entry,
            Number = i + 1,
            Settings = candidate.Solver.Settings,
            Stage = candidate == winner ? CandidateStage.Winner : StageOf(candidate),
            IsRandom = candidate.IsRandom,
            Score = scorer.ScoreOf(candidate.Runs),
            RaceScore = Finalists.Contains(candidate) ? RaceScoreOf(candidate) : null,
            FailedRuns = candidate.Runs.Count(run => run.Error is not null),
            InfeasibleRuns = candidate.Runs.Count(run => run.Error is null && !double.IsFinite(run.Cost)),
            Problem = candidate.Objection ?? candidate.Runs.Find(run => run.Error is not null)?.Error,
        });
        return new EntryResult(entry, [.. rows])
        {
            Winner = winner is null ? null : entry.With(winner.Solver.Settings, entry.Name),
            RandomGroups = [.. RandomGroups.Select(GroupOf)],
        };
    }

    private TrainingScore RaceScoreOf(Candidate candidate) =>
        scorer.ScoreOf(candidate.Runs.Where(run => RaceCases.Contains(run.Case)));

    private CandidateStage StageOf(Candidate candidate)
    {
        if (candidate.Objection is not null) return CandidateStage.Invalid;

        return Finalists.Contains(candidate) ? CandidateStage.Finalist : CandidateStage.Tried;
    }

    /// <summary>Only members that have had all the group's cases take part.</summary>
    private RandomCandidate[] GroupOf(CandidateGroup group)
    {
        HashSet<TrainingCase> cases = [.. group.Cases];
        var lossesOf = new OrderedDictionary<Candidate, Loss[]>();
        foreach (Candidate member in group.Members)
        {
            Loss[] losses = [.. member.Runs.Where(run => cases.Contains(run.Case)).Select(scorer.LossOf)];
            if (losses.Length == cases.Count) lossesOf.Add(member, losses);
        }

        if (lossesOf.Count < 2) return [];

        Loss[][] all = [.. lossesOf.Values];
        return [.. lossesOf.Select(member => new RandomCandidate(member.Key.Solver.Settings, RankOf(member.Value, all)))];
    }

    /// <summary>Over all cases and all others, a better run counts 1 and a tie a half.</summary>
    private static double RankOf(Loss[] own, Loss[][] all)
    {
        int halves = all.Where(other => other != own).Sum(other => own.Zip(other, (mine, theirs) => 1 + Math.Sign(mine.CompareTo(theirs))).Sum());
        return halves / (2.0 * own.Length * (all.Length - 1));
    }
}
