namespace BatchSizingLab.Core.LotSizing;

/// <summary>How the product leaves the plant.</summary>
public enum Delivery
{
    /// <summary>In m equal shipments, once the whole batch is made. Sarker and Yao's case.</summary>
    AfterLot,

    /// <summary>In m equal shipments, the first one interval after production starts.</summary>
    DuringLot,

    /// <summary>At a steady rate. There is no m: the batch size is real, at its best value.</summary>
    Continuous,
}
