using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Gathering;

/// <summary>Averages the scored runs on one unit of evidence.</summary>
internal struct UnitAverages
{
    private double _meanGap;
    private double _meanMiss;
    private double _spent;
    private int _runs;
    private int _successes;
    private int _feasible;
    private int _gaps;
    private int _feasibleAtZero;
    private int _toleratedWithoutReference;

    // Those on an instance that has a feasible point.
    private int _needlesslyInfeasible;

    public readonly bool HasRuns => _runs > 0;

    public readonly double Rate => (double)_successes / _runs;

    public readonly double InfeasibleRate => (double)(_runs - _feasible - _toleratedWithoutReference) / _runs;

    /// <summary>Null where no run has a gap.</summary>
    public readonly double? MeanGap => _gaps > 0 ? _meanGap : null;

    /// <summary>Of the feasible runs whose reference is 0; null where there is none.</summary>
    public readonly double? MeanMissOfZero => _feasibleAtZero > 0 ? _meanMiss : null;

    public void Add(RunResult run)
    {
        if (run.IsOptimal is not { } isOptimal) return;
        _runs++;
        if (isOptimal) _successes++;
        _spent += run.Spent;

        // Only the `feasibility` tolerance makes a run feasible where there is no reference. Such a run decides no comparison.
        if (run.IsTolerated && run.Result.Reference is null) _toleratedWithoutReference++;
        else if (run.Feasible is not null) AddFeasible(run);
        else if (run.Result.Reference is not null) _needlesslyInfeasible++;
    }

    public readonly UnitScore ToScore()
    {
        if (!HasRuns) return default;
        double ert = _successes > 0 ? _spent / _successes : double.PositiveInfinity;
        if (_feasible == 0) return new UnitScore(InfeasibleShare: 1, MeanMiss: 0, double.PositiveInfinity, ert);

        // Both means are spread over all feasible runs, so that no run gains by leaving one of them.
        double feasible = _feasible;
        double infeasibleShare = _needlesslyInfeasible / (_needlesslyInfeasible + feasible);
        return new UnitScore(infeasibleShare, _meanMiss * (_feasibleAtZero / feasible), _meanGap * (_gaps / feasible), ert);
    }

    /// <summary>Counts this unit towards a rate and a mean gap over units.</summary>
    public readonly void AddTo(ref Moments rates, ref Moments gaps)
    {
        if (_runs > 0) rates.Add(Rate);
        if (_gaps > 0) gaps.Add(_meanGap);
    }

    private void AddFeasible(RunResult run)
    {
        _feasible++;
        if (run.Gap is { } gap)
        {
            _gaps++;
            _meanGap += (gap - _meanGap) / _gaps;
        }

        if (run.MissOfZero is { } miss)
        {
            _feasibleAtZero++;
            _meanMiss += (miss - _meanMiss) / _feasibleAtZero;
        }
    }
}
