using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Operators;

/// <summary>
/// The function that computes an operator. One of lanes is the method of <see cref="Arithmetic{T}"/> that has the operator's id,
/// which compiled code calls at its own width. One of doubles is called for each lane in turn.
/// </summary>
internal readonly unsafe struct ValueRule
{
    private readonly Signature _signature;

    public ValueRule(delegate*<double, double> function) : this((nint)function, Signature.Double) { }

    public ValueRule(delegate*<double, double, double> function) : this((nint)function, Signature.TwoDoubles) { }

    public ValueRule(delegate*<OneLane, OneLane> function) : this((nint)function, Signature.Lane) { }

    public ValueRule(delegate*<OneLane, OneLane, OneLane> function) : this((nint)function, Signature.TwoLanes) { }

    public ValueRule(delegate*<OneLane, OneLane, OneLane, OneLane> function) : this((nint)function, Signature.ThreeLanes) { }

    public ValueRule(delegate*<OneLane, OneLane, OneLane, OneLane, OneLane> function) : this((nint)function, Signature.FourLanes) { }

    private ValueRule(nint address, Signature signature) => (Address, _signature) = (address, signature);

    private enum Signature { None, Double, TwoDoubles, Lane, TwoLanes, ThreeLanes, FourLanes }

    public nint Address { get; }

    public bool IsLaneByLane => _signature is Signature.Double or Signature.TwoDoubles;

    /// <summary>On as many of the numbers as it takes.</summary>
    [MethodImpl(AggressiveInlining)]
    public double At(double a, double b = 0, double c = 0, double d = 0) => _signature switch
    {
        Signature.Double => ((delegate*<double, double>)Address)(a),
        Signature.TwoDoubles => ((delegate*<double, double, double>)Address)(a, b),
        Signature.Lane => ((delegate*<OneLane, OneLane>)Address)(new(a)).Value,
        Signature.TwoLanes => ((delegate*<OneLane, OneLane, OneLane>)Address)(new(a), new(b)).Value,
        Signature.ThreeLanes => ((delegate*<OneLane, OneLane, OneLane, OneLane>)Address)(new(a), new(b), new(c)).Value,
        Signature.FourLanes =>
            ((delegate*<OneLane, OneLane, OneLane, OneLane, OneLane>)Address)(new(a), new(b), new(c), new(d)).Value,
        _ => throw new InvalidOperationException("The operator computes no value."),
    };
}
