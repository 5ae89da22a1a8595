using System.Runtime.InteropServices;
using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Gathering;

/// <summary>Gathers one solver's runs, in the order of the results.</summary>
internal sealed class SolverStatisticsBuilder
{
    private readonly Experiment _experiment;
    private readonly SolverVariant _solver;
    private readonly bool _unitsAreBases;
    private readonly RunStatistics.Builder _statistics = new();
    private readonly Dictionary<int, long> _successesByEffort = [];
    private readonly UnitScores _scores;

    // A replication has a run on each instance, so with several instances, all stay open to the end. Other units come one after another.
    private readonly UnitAverages[]? _openReplications;
    private UnitAverages _open;
    private long _openUnit;

    private Moments _rates;
    private Moments _gaps;
    private Moments _infeasibleRates;
    private Moments _missesOfZero;
    private int _instances;
    private int _lastInstance = -1;

    public SolverStatisticsBuilder(Experiment experiment, SolverVariant solver)
    {
        _experiment = experiment;
        _solver = solver;
        _unitsAreBases = experiment.Units.Count > 1;
        _scores = new UnitScores(_unitsAreBases ? experiment.Units.Count : (int)experiment.RunsOf(solver));
        if (!_unitsAreBases && experiment.Instances.Count > 1) _openReplications = new UnitAverages[_scores.Count];
    }

    /// <summary>Adds runs on one instance, of the distinct base instance at <paramref name="basePosition"/>.</summary>
    public void Add(List<RunResult> runs, int basePosition)
    {
        if (runs.Count == 0) return;
        CountInstance(runs[0].Result.Instance);
        _statistics.Add(runs);
        foreach (RunResult run in runs)
        {
            AddToUnit(run, _unitsAreBases ? basePosition : run.Position);
            if (run.IsOptimal == true) CountSuccess(run.Spent);
        }
    }

    /// <summary>Counts runs on an instance whose content has been added already.</summary>
    public void AddRepeats(List<RunResult> runs)
    {
        if (runs.Count == 0) return;
        CountInstance(runs[0].Result.Instance);
        _statistics.AddRepeats(runs);
    }

    public SolverStatistics Finish()
    {
        if (_openReplications is null)
        {
            Close(_open, _openUnit);
        }
        else
        {
            for (int unit = 0; unit < _openReplications.Length; unit++) Close(_openReplications[unit], unit);
        }

        RunStatistics statistics = _statistics.Finish();
        long missing = _experiment.RunsOf(_solver) * _experiment.Instances.Count - statistics.Runs;
        var summary = new Summary(_solver, statistics, _rates, _gaps, _instances, missing)
        {
            InfeasibleRate = _infeasibleRates.Mean,
            MeanMissOfZero = _missesOfZero.Mean,
        };
        return new SolverStatistics(summary, _scores, _successesByEffort);
    }

    private void CountInstance(Instance instance)
    {
        if (instance.Index != _lastInstance) _instances++;
        _lastInstance = instance.Index;
    }

    private void AddToUnit(RunResult run, long unit)
    {
        if (_openReplications is not null)
        {
            _openReplications[unit].Add(run);
            return;
        }

        if (unit != _openUnit)
        {
            Close(_open, _openUnit);
            _open = default;
            _openUnit = unit;
        }

        _open.Add(run);
    }

    private void Close(in UnitAverages statistics, long unit)
    {
        if (!statistics.HasRuns) return;

        _scores[(int)unit] = statistics.ToScore();
        statistics.AddTo(ref _rates, ref _gaps);
        _infeasibleRates.Add(statistics.InfeasibleRate);
        if (statistics.MeanMissOfZero is { } miss) _missesOfZero.Add(miss);
    }

    private void CountSuccess(long evaluations)
    {
        // The allowance keeps an exact power of ten in its own step.
        int step = (int)Math.Ceiling(SolverStatistics.StepsPerDecade * Math.Log10(evaluations) - 1e-9);
        ref long successes = ref CollectionsMarshal.GetValueRefOrAddDefault(_successesByEffort, step, out _);
        successes++;
    }
}
