using System.Runtime.InteropServices;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Gathering;

/// <summary>Gathers every solver's runs on the instances at one level of a feature.</summary>
internal sealed class LevelBuilder(IReadOnlyList<SolverVariant> solvers)
{
    private readonly RowAverages[] _rows = new RowAverages[solvers.Count];
    private readonly Dictionary<InstanceKind, int> _kinds = [];
    private double _from = double.PositiveInfinity;
    private double _to = double.NegativeInfinity;
    private int _instances;
    private int _unit;
    private int _original = -1;
    private bool _isRepeat;

    /// <summary>How many instances it holds of each.</summary>
    public IReadOnlyDictionary<InstanceKind, int> Kinds => _kinds;

    /// <summary>Call before adding an instance's runs. A repeat is evidence only at a level that does not hold its content yet.</summary>
    public void Enter(double rank, InstanceKind kind, int unit, int original)
    {
        _from = Math.Min(_from, rank);
        _to = Math.Max(_to, rank);
        _instances++;
        CollectionsMarshal.GetValueRefOrAddDefault(_kinds, kind, out _)++;
        if (unit != _unit) CloseUnits();
        _unit = unit;
        _isRepeat = original == _original;
        _original = original;
    }

    public void Add(int solver, RunResult run)
    {
        ref RowAverages row = ref _rows[solver];
        row.Runs++;
        if (!_isRepeat) row.OpenUnit.Add(run);
        if (run.Outcome.Solution is { IsFeasible: false }) row.Infeasible++;
        if (run.Gap is { } gap && (row.MaxGap is null || gap > row.MaxGap)) row.MaxGap = gap;
    }

    public IEnumerable<ParameterRow> Finish(InstanceFeature feature, bool isComparable)
    {
        CloseUnits();
        var level = new ParameterLevel(feature, _from, _to, _instances) { IsComparable = isComparable };
        return solvers.Zip(_rows, (solver, row) => new ParameterRow
        {
            Level = level,
            Solver = solver,
            Runs = row.Runs,
            Infeasible = row.Infeasible,
            MaxGap = row.MaxGap,
            Rates = row.Rates,
            UnitGaps = row.UnitGaps,
        });
    }

    private void CloseUnits()
    {
        foreach (ref RowAverages row in _rows.AsSpan())
        {
            row.OpenUnit.AddTo(ref row.Rates, ref row.UnitGaps);
            row.OpenUnit = default;
        }
    }

    private struct RowAverages
    {
        public long Runs;
        public long Infeasible;
        public double? MaxGap;
        public UnitAverages OpenUnit;
        public Moments Rates;
        public Moments UnitGaps;
    }
}
