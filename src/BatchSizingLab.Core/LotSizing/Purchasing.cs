namespace BatchSizingLab.Core.LotSizing;

/// <summary>How material is bought.</summary>
public enum Purchasing
{
    /// <summary>One order feeds n batches. Sarker and Yao's case.</summary>
    RunsPerOrder,

    /// <summary>k orders feed one batch.</summary>
    OrdersPerRun,

    /// <summary>One order feeds one batch.</summary>
    LotForLot,
}
