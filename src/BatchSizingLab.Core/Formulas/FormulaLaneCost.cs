using BatchSizingLab.Core.Evaluation;
using BatchSizingLab.Core.Flattening;
using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Formulas;

/// <summary>One compiled formula over a block of instances, each lane with its own parameters.</summary>
internal sealed unsafe class FormulaLaneCost<T> : LaneCost<T> where T : unmanaged, ILanes<T>
{
    private readonly FormulaCode<T> _code;
    private readonly LaneMatrix _parameters;
    private readonly LaneMatrix _results;

    public FormulaLaneCost(FormulaLayout layout, int lanes)
    {
        _code = layout.LaneCode<T>();
        _parameters = new LaneMatrix(layout.ParameterCount, lanes);
        _results = new LaneMatrix(_code.ResultRows, lanes);
    }

    public override void Load(int lane, Model model) => _parameters.SetLane(lane, ((FormulaModel)model).Parameters);

    [MethodImpl(AggressiveOptimization)]
    public override void Score(double* points, double* scores, int count)
    {
        double* parameters = _parameters[0];
        double* results = _results[0];
        for (nint lane = 0; lane < count; lane += T.Count)
        {
            _code.Run(points + lane, parameters + lane, results + lane, _results.Lanes);
            T.Store(scores + lane, T.Load(results + lane));
        }
    }

    public override void Dispose()
    {
        _parameters.Dispose();
        _results.Dispose();
        base.Dispose();
    }
}
