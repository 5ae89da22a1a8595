namespace BatchSizingLab.Core.Intervals;

/// <summary>Real numbers from one end to the other. Its arithmetic rounds outward, so it holds every exact result.</summary>
internal readonly struct Interval
{
    /// <summary>A little over twice the relative error of one rounded operation.</summary>
    public const double Rounding = 2.3e-16;

    // Covers underflow, and is large enough that products of it are no slow subnormal numbers.
    private const double Tiny = 1e-150;

    public static readonly Interval All = new(double.NegativeInfinity, double.PositiveInfinity);
    public static readonly Interval NotNegative = new(0, double.PositiveInfinity);

    /// <summary>An end that is NaN, as ∞ − ∞ is, stands for no limit.</summary>
    [MethodImpl(AggressiveInlining)]
    public Interval(double low, double high)
    {
        Low = double.IsNaN(low) ? double.NegativeInfinity : low;
        High = double.IsNaN(high) ? double.PositiveInfinity : high;
    }

    public double Low { get; }

    public double High { get; }

    public double Width => High - Low;

    public double Middle => 0.5 * Low + 0.5 * High;

    public double Size => Math.Max(-Low, High);

    public bool IsFinite => double.IsFinite(Low) && double.IsFinite(High);

    public bool HasZero => Low <= 0 && High >= 0;

    public static implicit operator Interval(double point) => new(point, point);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    [MethodImpl(AggressiveInlining)]
    public static Interval operator +(Interval a, Interval b) => Outward(a.Low + b.Low, a.High + b.High);

    [MethodImpl(AggressiveInlining)]
    public static Interval operator -(Interval a, Interval b) => Outward(a.Low - b.High, a.High - b.Low);

    public static Interval operator *(Interval a, Interval b) => Around(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High);

    public static Interval operator /(Interval a, Interval b) =>
        b.HasZero ? All : Around(a.Low / b.Low, a.Low / b.High, a.High / b.Low, a.High / b.High);

    /// <summary>Holds whatever exact results could have been rounded to these ends.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval Outward(double low, double high) =>
        new(low - (Math.Abs(low) * Rounding + Tiny), high + (Math.Abs(high) * Rounding + Tiny));

    public static Interval Between(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    public static Interval PlusOrMinus(double size) => new(-size, size);

    public Interval Hull(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>Each end held within the other interval.</summary>
    public Interval HeldWithin(Interval other) => new(other.Clamp(Low), other.Clamp(High));

    public double Clamp(double x) => Math.Min(Math.Max(x, Low), High);

    /// <summary>The sizes of its numbers.</summary>
    public Interval Abs() => new(HasZero ? 0 : Math.Min(Math.Abs(Low), Math.Abs(High)), Math.Abs(Size));

    public Interval Square()
    {
        Interval size = Abs();
        return Outward(size.Low * size.Low, size.High * size.High).HeldWithin(NotNegative);
    }

    /// <summary>Each end moved out by a share of its size and an amount. An overflow may stand for a large finite number.</summary>
    public Interval Widened(double relative, double absolute = 1e-300)
    {
        double low = Math.Min(Low, double.MaxValue);
        double high = Math.Max(High, double.MinValue);
        return new Interval(low - (Math.Abs(low) * relative + absolute), high + (Math.Abs(high) * relative + absolute));
    }

    [MethodImpl(AggressiveInlining)]
    private static Interval Around(double a, double b, double c, double d) =>
        Outward(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
}
