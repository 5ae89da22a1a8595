using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Definitions.Tuned;
using BatchSizingLab.Results.Tuned;

namespace BatchSizingLab.Tuning;

/// <summary>
/// Tunes one entry: random candidates, then rounds of candidates that the surrogate proposes, then a race of the best.
/// It is a function of the plan and the runs' costs alone, so the journal is all that it needs to go on, or to be told again.
/// </summary>
internal sealed class EntrySearch
{
    // The most in a group.
    private const int Rivals = 10;

    // After so many proposals in a row that are of no use, there are taken to be no others.
    private const int MostVainProposals = 2000;

    // So many failures, with no other run among them, are not the settings' fault.
    private const int MostFailuresAlone = 64;

    // Nor, most likely, are so many at the end. Release 1.0.0 stored such streaks.
    private const int MostFailuresAtEnd = 16;

    private readonly TunedEntry _entry;
    private readonly TrainingSet _training;
    private readonly RunScorer _scorer;
    private readonly IRunSource _source;
    private readonly BudgetSchedule _schedule;
    private readonly CandidateSampler _sampler;
    private readonly Surrogate _surrogate;
    private readonly TuningRecord _record;
    private readonly Queue<Round> _underWay = new();
    private int _ordered;
    private int _nextCase;
    private int _failures;
    private int _failuresInRow;
    private bool _hasSoundRun;

    public EntrySearch(TunedEntry entry, TuningPlan plan, TrainingSet training, RunScorer scorer, IRunSource source)
    {
        var random = new RandomSource((ulong)plan.Seed);
        _entry = entry;
        _training = training;
        _scorer = scorer;
        _source = source;
        _schedule = new BudgetSchedule(plan.Budget);
        _sampler = new CandidateSampler(entry, random);
        _surrogate = new Surrogate(scorer, [.. entry.Space.Free.Select(dimension => dimension.IsOrdered)], random);
        _record = new TuningRecord(entry, scorer);
    }

    private int RunsLeft => _schedule.Budget - _ordered;

    /// <summary>Blocks while it waits for runs.</summary>
    public EntryResult Run()
    {
        bool isRandom = _entry.With(_entry.Space.Untuned(), _entry.Name).Traits.IsRandom;
        Candidate? winner = isRandom ? SearchAndRace() : TryOnAll();
        while (_underWay.Count > 0) TakeRound();

        bool areFailuresDoubtful = _hasSoundRun ? _failuresInRow >= MostFailuresAtEnd : _failures > 0;
        EntryResult result = _record.Result(_sampler.Candidates, winner) with { HasDoubtfulFailures = areFailuresDoubtful };
        return winner is null ? result with { Obstacle = Obstacle() } : result;
    }

    private string? Obstacle()
    {
        if (_ordered == 0)
            return $"none of the settings drawn for it are valid, as the solver {_sampler.Candidates[0].Objection}";
        if (_hasSoundRun || _failures < Math.Min(MostFailuresAlone, _ordered)) return null;

        return $"its first {_failures:N0} runs all failed, the first with: {_sampler.Candidates.SelectMany(candidate => candidate.Runs).First().Error}";
    }

    /// <summary>Each round is proposed while the one before it runs, so that no thread waits for a slow run. Null if it cannot finish.</summary>
    private Candidate? SearchAndRace()
    {
        StartRound();
        while (_underWay.Count > 0)
        {
            StartRound();
            if (!TakeRound() || (!_hasSoundRun && _failures >= MostFailuresAlone)) return null;
        }

        return _hasSoundRun ? Race() : null;
    }

    private void StartRound()
    {
        int runs = Math.Min(_schedule.RoundRuns, _schedule.SearchRuns - _ordered);
        if (runs == 0) return;

        if (_ordered < _schedule.RandomRuns || !_hasSoundRun)
        {
            List<CandidateGroup> random = Propose(runs, _sampler.Random);
            _record.RandomGroups.AddRange(random);
            Start(random, runs);
            return;
        }

        _surrogate.Fit(_sampler.Candidates);
        double progress = (double)(_ordered - _schedule.RandomRuns) / (_schedule.SearchRuns - _schedule.RandomRuns);
        Start(Propose(runs, () => _sampler.Guided(_surrogate, progress)), runs);
    }

    /// <summary>A candidate that is proposed again gets new cases. Fewer runs come back only if no valid candidate is found.</summary>
    private List<CandidateGroup> Propose(int runs, Func<Candidate> propose)
    {
        var groups = new List<CandidateGroup>();
        for (int given = 0; given < runs; given += _schedule.RunsOfEach)
        {
            if (FirstUseful(propose, candidate => candidate.Objection is null) is not { } candidate) break;

            CandidateGroup? group = groups.Find(open => open.Members.Count < Rivals && !open.Members.Contains(candidate));
            if (group is null)
            {
                group = new CandidateGroup(NextCases(_schedule.RunsOfEach), []);
                groups.Add(group);
            }

            group.Members.Add(candidate);
        }

        return groups;
    }

    private static Candidate? FirstUseful(Func<Candidate> propose, Func<Candidate, bool> isUseful) =>
        Enumerable.Range(0, MostVainProposals).Select(_ => propose()).FirstOrDefault(isUseful);

    private TrainingCase[] NextCases(int count)
    {
        TrainingCase[] cases = [.. Enumerable.Range(_nextCase, count).Select(_training.CaseAt)];
        _nextCase += count;
        return cases;
    }

    /// <summary>Successive halving, on cases that no candidate has met.</summary>
    private Candidate? Race()
    {
        _surrogate.Fit(_sampler.Candidates);
        Candidate[] field = _surrogate.Shortlist(_schedule.Finalists);
        _record.Finalists.UnionWith(field);
        for (int stagesLeft = _schedule.Stages; stagesLeft > 0; stagesLeft--)
        {
            List<CandidateGroup> stage = [new CandidateGroup(NextCases(RunsLeft / stagesLeft / field.Length), [.. field])];
            _record.RaceCases.UnionWith(stage[0].Cases);

            // The last few runs cannot go round the field, so they decide nothing.
            if (stagesLeft == 1) stage.Add(new CandidateGroup(NextCases(1), [.. field]));
            Start(stage, RunsLeft);
            if (!TakeRound()) return null;

            field = _record.BestFirst(field);
            field = [.. field.Take(Math.Max(2, (field.Length + 1) / 2))];
        }

        return field[0];
    }

    /// <summary>A solver without randomness has one run on each instance, so random candidates simply get them all.</summary>
    private Candidate? TryOnAll()
    {
        TrainingCase[] cases =
            [.. Enumerable.Range(0, _training.Instances.Count).Select(instance => new TrainingCase(instance, Replication: 0))];
        var members = new List<Candidate>();
        var tried = new HashSet<Candidate>();
        while (members.Count * cases.Length < RunsLeft)
        {
            if (FirstUseful(_sampler.Random, candidate => candidate.Objection is null && !tried.Contains(candidate)) is not { } candidate) break;

            tried.Add(candidate);
            members.Add(candidate);
        }

        _record.RandomGroups.AddRange(members.Chunk(Rivals).Select(rivals => new CandidateGroup(cases, [.. rivals])));
        Start(_record.RandomGroups, RunsLeft);
        if (members.Count == 0 || !TakeRound() || !_hasSoundRun) return null;

        Candidate[] field = [.. _sampler.Candidates.Where(candidate => candidate.Runs.Count == cases.Length)];
        _record.Finalists.UnionWith(field);
        _record.RaceCases.UnionWith(cases);
        return _record.BestFirst(field)[0];
    }

    private void Start(List<CandidateGroup> groups, int mostRuns)
    {
        List<TrainingRequest> orders = [.. groups.SelectMany(group => group.Orders).Take(mostRuns)];
        if (orders.Count == 0) return;

        _ordered += orders.Count;
        _underWay.Enqueue(new Round(orders, _source.Start(orders)));
    }

    /// <summary>Waits for the oldest round, and takes in its runs. False if any is missing.</summary>
    private bool TakeRound()
    {
        Round round = _underWay.Dequeue();
        TrainingRun?[] runs = round.Runs.GetAwaiter().GetResult();
        foreach ((int i, TrainingRun? run) in runs.Index())
        {
            if (run is null) continue;

            round.Orders[i].Candidate.Runs.Add(run);
            _scorer.Note(run);
            if (run.Error is null) _hasSoundRun = true;
            else _failures++;
            _failuresInRow = run.Error is null ? 0 : _failuresInRow + 1;
        }

        return Array.TrueForAll(runs, run => run is not null);
    }

    private sealed record Round(List<TrainingRequest> Orders, Task<TrainingRun?[]> Runs);
}
