namespace BatchSizingLab.Report.Charts;

/// <summary>The product in stock under one policy. Times are in production cycles.</summary>
internal sealed class ProductStock
{
    private readonly double _batchSize;
    private readonly double _producingShare;

    // m; infinite under continuous delivery.
    private readonly double _shipments;

    // The time from a batch's start until its first shipment.
    private readonly double _firstShipment;

    // Whether each shipment is drawn. If not, they leave as an even flow.
    private readonly bool _hasSteps;

    private ProductStock(Plant plant, int[] point, double batchSize, int cycles)
    {
        _batchSize = batchSize;
        _producingShare = plant.Utilization;
        _shipments = plant.Delivery == Delivery.Continuous ? double.PositiveInfinity : point[0];
        _firstShipment = plant.Delivery == Delivery.AfterLot ? _producingShare : 1 / _shipments;
        _hasSteps = _shipments * cycles <= StockCurve.MostSteps;
    }

    public static List<StockLevel> Curve(LotSizingModel model, int[] point, double batchSize, int cycles)
    {
        var stock = new ProductStock(model.Plant, point, batchSize, cycles);
        IEnumerable<double> events = Enumerable.Range(0, cycles).SelectMany(stock.EventsIn);
        return StockCurve.Through(events, cycles, cycleYears: batchSize / model.Plant.Demand, stock.At);
    }

    /// <summary>Production starts, production stops, and each shipment leaves.</summary>
    private IEnumerable<double> EventsIn(int cycle)
    {
        yield return cycle;
        yield return cycle + _producingShare;
        if (!_hasSteps) yield break;

        for (int shipment = 0; shipment < _shipments; shipment++)
        {
            double age = _firstShipment + shipment / _shipments;
            yield return cycle + age % 1;
        }
    }

    /// <summary>A batch may still be leaving while the next is made, so the one before adds to each.</summary>
    private double At(double time)
    {
        double age = time % 1;
        return _batchSize * (ShareInStock(age) + ShareInStock(age + 1));
    }

    /// <summary>Of a batch that was started so long ago.</summary>
    private double ShareInStock(double age)
    {
        double made = Math.Min(1, age / _producingShare);
        double sinceFirst = age - _firstShipment;

        // The even flow passes through the middle of each step.
        double shipped = _hasSteps
            ? (Math.Floor(sinceFirst * _shipments) + 1) / _shipments
            : sinceFirst + 0.5 / _shipments;
        return made - Math.Clamp(shipped, 0, 1);
    }
}
