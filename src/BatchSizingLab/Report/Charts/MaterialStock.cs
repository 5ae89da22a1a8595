namespace BatchSizingLab.Report.Charts;

/// <summary>One material in stock under one policy. Times are in production cycles, and amounts in the batches that they feed.</summary>
internal sealed class MaterialStock
{
    private const int MostOrders = 2 * StockCurve.MostSteps;

    // Keeps a rounding error from moving an order to the other side of a pause in production.
    private const double Rounding = 1e-9;

    private readonly double _producingShare;
    private readonly double _batchesPerOrder;
    private readonly double _unitsPerBatch;

    private MaterialStock(LotSizingModel model, int[] point, double batchSize, int material)
    {
        _producingShare = model.Plant.Utilization;
        _batchesPerOrder = model.BatchesPerOrder(point, material);
        _unitsPerBatch = model.Materials[material].PerUnit * batchSize;
    }

    public static List<StockLevel> Curve(LotSizingModel model, int[] point, double batchSize, int material, double cycles)
    {
        var stock = new MaterialStock(model, point, batchSize, material);
        return StockCurve.Through(stock.Events(cycles), cycles, cycleYears: batchSize / model.Plant.Demand, stock.At);
    }

    /// <summary>Each order arrives; and, if there are few enough to draw, each production run starts and stops.</summary>
    private IEnumerable<double> Events(double cycles)
    {
        for (int order = 0; order < MostOrders; order++) yield return TimeWhenMade(order * _batchesPerOrder);
        if (cycles > StockCurve.MostSteps) yield break;

        for (int cycle = 0; cycle <= cycles; cycle++)
        {
            yield return cycle;
            yield return cycle + _producingShare;
        }
    }

    private double At(double time)
    {
        double usedOfOrder = BatchesMadeBy(time) % _batchesPerOrder;
        return _unitsPerBatch * (_batchesPerOrder - usedOfOrder);
    }

    private double TimeWhenMade(double batches)
    {
        double whole = Math.Floor(batches + Rounding);
        return whole + _producingShare * Math.Max(0, batches - whole);
    }

    /// <summary>A batch counts as just short of whole until the next begins, which is when a new order arrives.</summary>
    private double BatchesMadeBy(double time)
    {
        double almostWhole = 1 - Rounding * Math.Min(1, _batchesPerOrder);
        double ofCurrent = time % 1 / _producingShare;
        return Math.Floor(time) + Math.Min(almostWhole, ofCurrent);
    }
}
