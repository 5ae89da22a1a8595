using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Results.Overall;

namespace BatchSizingLab.Results.Gathering;

/// <summary>Gathers what is averaged over units of evidence. A unit's instances must come together, and a repeat right after its original.</summary>
internal sealed class EvidenceBuilder(Experiment experiment)
{
    private const int HardestKept = 10;

    private readonly SolverStatisticsBuilder[] _solvers = [.. experiment.Solvers.Select(solver => new SolverStatisticsBuilder(experiment, solver))];
    private readonly ParameterBreakdown _byParameter = new(experiment);

    // The easiest is at the front, ready to be dropped.
    private readonly PriorityQueue<HardInstance, Hardness> _hardest = new();

    // Of the instance that is being added.
    private int _unit = -1;
    private bool _isRepeat;
    private UnitAverages _allRuns;

    /// <summary><paramref name="original"/> is the index of the first instance with its content.</summary>
    public void StartInstance(Instance instance, bool startsUnit, int original)
    {
        if (startsUnit) _unit++;
        _isRepeat = original != instance.Index;
        _allRuns = default;
        _byParameter.StartInstance(instance, _unit, original);
    }

    public void AddRuns(int solver, List<RunResult> runs)
    {
        if (_isRepeat) _solvers[solver].AddRepeats(runs);
        else _solvers[solver].Add(runs, _unit);

        foreach (RunResult run in runs)
        {
            _byParameter.Add(solver, run);
            _allRuns.Add(run);
        }
    }

    public void EndInstance(InstanceResult result)
    {
        if (_isRepeat || result.Reference is null || !_allRuns.HasRuns) return;

        UnitScore score = _allRuns.ToScore();
        bool isFlawless = _allRuns.Rate == 1 && score.MeanGap == 0 && score.MeanMiss == 0;
        if (isFlawless) return;

        var hard = new HardInstance(result, _allRuns.Rate, _allRuns.InfeasibleRate, _allRuns.MeanMissOfZero, _allRuns.MeanGap);
        _hardest.Enqueue(hard, new Hardness(score, hard.Rate, result.Instance.Index));
        if (_hardest.Count > HardestKept) _hardest.Dequeue();
    }

    public SolverStatistics[] FinishSolvers() => Array.ConvertAll(_solvers, solver => solver.Finish());

    public List<ParameterRow> FinishParameters() => _byParameter.Finish();

    public HardInstance[] FinishHardest() => [.. _hardest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];

    /// <summary>Worse runs make an instance harder, and then fewer successes. Of two that are equal, the earlier counts as harder.</summary>
    private readonly record struct Hardness(UnitScore Score, double Rate, int Index) : IComparable<Hardness>
    {
        private (double, double, double) Difficulty => (Score.InfeasibleShare, Score.MeanMiss, Score.MeanGap);

        public int CompareTo(Hardness other)
        {
            int byRuns = Difficulty.CompareTo(other.Difficulty);
            return byRuns != 0 ? byRuns : (other.Rate, other.Index).CompareTo((Rate, Index));
        }
    }
}
