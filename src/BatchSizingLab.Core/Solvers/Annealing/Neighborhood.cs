namespace BatchSizingLab.Core.Solvers;

/// <summary>The moves that annealing proposes. Each is clamped to the bounds.</summary>
public enum Neighborhood
{
    /// <summary>Every variable moves by a uniform amount within ±range, zero included.</summary>
    Box,

    /// <summary>Every variable moves by +1 or −1, as Sarker and Yao print it. Away from the bounds this keeps the parity of m + n.</summary>
    Diagonal,

    /// <summary>One random variable moves by a uniform amount within ±range, never zero.</summary>
    SingleVariable,
}
