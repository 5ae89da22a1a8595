using BatchSizingLab.Core.LotSizing;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// At a fixed size the materials separate, and each best count moves one way as the size grows. So where the best counts
/// agree at both ends of an interval of sizes they hold throughout, and the best size for them has a closed form.
/// Other intervals are halved, unless their lower bound shows that they hold nothing better.
/// </summary>
internal sealed class SizeBisection(Search search)
{
    private const double Tolerance = 1e-14;

    private readonly LotSizingModel _model = (LotSizingModel)search.Model;
    private readonly CostCurve _curve = ((LotSizingModel)search.Model).Curve;

    public void Run()
    {
        double low = _model.Plant.ShipmentBounds.Min, high = _model.Plant.ShipmentBounds.Max;
        if (_curve.IsContinuous)
        {
            // The best Q for given counts is monotone in each of them, so the two extreme points bracket it.
            double first = _model.BatchSize([.. _model.Variables.Select(variable => variable.Min)]);
            double last = _model.BatchSize([.. _model.Variables.Select(variable => variable.Max)]);
            (low, high) = (Math.Min(first, last), Math.Max(first, last));
        }

        // The relaxed optimum is close, so splitting there gives a tight bound at once.
        double start = Math.Clamp(new Relaxation(_model).Size, low, high);
        End middle = Visit(_curve.IsContinuous ? start : Math.Round(start));
        if (low < middle.Size) Explore(EndAt(low), middle);
        if (middle.Size < high) Explore(middle, EndAt(high));
    }

    private void Explore(End low, End high)
    {
        if (LowerBound(low, high) >= search.BestScore * (1 - Tolerance)) return;
        double size = Math.Sqrt(low.Size) * Math.Sqrt(high.Size);
        if (!_curve.IsContinuous) size = Math.Max(low.Size + 1, Math.Floor(size));
        bool sameCounts = low.Point.AsSpan(_curve.FirstCount).SequenceEqual(high.Point.AsSpan(_curve.FirstCount));
        if (sameCounts || size <= low.Size || size >= high.Size)
        {
            EvaluateAtBestSize(low.Point);
            if (!sameCounts) EvaluateAtBestSize(high.Point);
            return;
        }

        End middle = Visit(size);
        Explore(low, middle);
        Explore(middle, high);
    }

    private double LowerBound(End low, End high)
    {
        (double a, double b) = _curve.WithoutMaterials();
        double rest = _curve.Constant;
        for (int i = 0; i < _curve.Counts; i++)
        {
            int first = low.Point[_curve.FirstCount + i], last = high.Point[_curve.FirstCount + i];
            if (first == last)
            {
                a += _curve.Ordering(i) / _curve.OrderSize(first, 1);
                b += _curve.Holding(i) * _curve.OrderSize(first, 1);
            }
            else if (Math.Abs(first - last) == 1)
            {
                rest += Math.Min(LeastMaterialCost(i, first, low.Size, high.Size), LeastMaterialCost(i, last, low.Size, high.Size));
            }
            else
            {
                rest += 2 * Math.Sqrt(_curve.Ordering(i) * _curve.Holding(i));
            }
        }

        double size = b > 0 ? Math.Clamp(Math.Sqrt(a / b), low.Size, high.Size) : high.Size;
        return a / size + b * size + rest;
    }

    private double LeastMaterialCost(int material, int count, double low, double high) =>
        _curve.MaterialCost(material, Math.Clamp(_curve.IdealOrder(material), _curve.OrderSize(count, low), _curve.OrderSize(count, high)));

    private End Visit(double size)
    {
        End end = EndAt(size);
        EvaluateAtBestSize(end.Point);
        return end;
    }

    private End EndAt(double size)
    {
        int[] point = new int[_model.Variables.Length];
        _model.SetBestCounts(point, size);
        return new End(size, point);
    }

    private void EvaluateAtBestSize(int[] point)
    {
        if (!_curve.IsContinuous)
        {
            (double a, double b) = _curve.Terms(point);
            point[0] = _model.BestShipments(a, b);
        }

        search.Evaluate(point);
    }

    private readonly record struct End(double Size, int[] Point);
}
