using System.Runtime.InteropServices;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results;

/// <summary>What a set of runs adds up to.</summary>
internal sealed class Tally
{
    // Fields, since they are structs that change in place.
    private Moments _optimal, _gap, _cost, _evaluations, _seconds;
    private double _spent;

    public long Runs { get; private set; }

    public long Failed { get; private set; }

    public long Infeasible { get; private set; }

    public long Successes { get; private set; }

    public double? BestCost { get; private set; }

    public Sample Gaps { get; } = new();

    public Moments Optimal => _optimal;

    public Moments Gap => _gap;

    public Moments Cost => _cost;

    public Moments Evaluations => _evaluations;

    public Moments Seconds => _seconds;

    /// <summary>Expected running time: evaluations spent for each success.</summary>
    public double? Ert => Successes > 0 ? _spent / Successes : null;

    public void Add(RunResult run)
    {
        Runs++;
        if (run.Outcome.Solution is not { } solution)
        {
            Failed++;
            return;
        }

        _evaluations.Add(solution.Evaluations);
        _seconds.Add(run.Outcome.Seconds);
        if (solution.IsFeasible)
        {
            _cost.Add(solution.Cost);
            BestCost = Math.Min(solution.Cost, BestCost ?? solution.Cost);
        }
        else
        {
            Infeasible++;
        }

        if (run.IsOptimal is not { } isOptimal) return;
        _optimal.Add(isOptimal ? 1 : 0);
        Successes += isOptimal ? 1 : 0;
        _spent += run.Spent;
        if (run.Gap is not { } gap) return;
        _gap.Add(gap);
        Gaps.Add(gap);
    }
}

/// <summary>One solver's runs on one unit of evidence. There may be ten million of these, so it is small.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct UnitTally
{
    private double _meanGap;
    private double _spent;
    private int _runs;
    private int _successes;
    private int _gaps;

    public readonly bool HasRuns => _runs > 0;

    /// <summary>Whether a run has no gap where it could have had one: it was infeasible, or missed a reference of 0.</summary>
    public bool HasInfeasible { readonly get; private set; }

    public readonly double Rate => (double)_successes / _runs;

    /// <summary>Infinite where no run has a gap.</summary>
    public readonly double MeanGap => _gaps > 0 ? _meanGap : double.PositiveInfinity;

    /// <summary>Infinite with no success.</summary>
    public readonly double Ert => _successes > 0 ? _spent / _successes : double.PositiveInfinity;

    public void Add(RunResult run)
    {
        if (run.IsOptimal is not { } isOptimal) return;
        _runs++;
        _successes += isOptimal ? 1 : 0;
        _spent += run.Spent;
        if (run.Gap is { } gap) _meanGap += (gap - _meanGap) / ++_gaps;
        else HasInfeasible |= run.Result.Best is not null;
    }

    /// <summary>Counts this unit towards a rate and a mean gap over units.</summary>
    public readonly void AddTo(ref Moments rates, ref Moments gaps)
    {
        if (_runs > 0) rates.Add(Rate);
        if (_gaps > 0) gaps.Add(_meanGap);
    }
}
