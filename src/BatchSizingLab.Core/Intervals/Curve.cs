namespace BatchSizingLab.Core.Intervals;

/// <summary>Which way a function bends throughout an interval.</summary>
internal enum Curvature { Concave = -1, Unknown = 0, Convex = 1 }

/// <summary>A function of one number that is smooth within its domain. Its parts describe the exact function.</summary>
internal sealed record Curve
{
    /// <summary>Holds its values over an interval of the domain.</summary>
    public required Func<Interval, Interval> Values { get; init; }

    /// <summary>Holds its derivative there.</summary>
    public required Func<Interval, Interval> Slopes { get; init; }

    public required Func<Interval, Curvature> BendOver { get; init; }

    /// <summary>Holds the arguments that give these values; null if that is not known.</summary>
    public Func<Interval, Interval>? Arguments { get; init; }

    /// <summary>Elsewhere it is computed as NaN.</summary>
    public Interval Domain { get; init; } = Interval.All;

    /// <summary>No computed value lies outside it.</summary>
    public Interval Image { get; init; } = Interval.All;

    /// <summary>Of a rising function: an argument whose value is computed exactly, and is never passed from either side.</summary>
    public (double Argument, double Value)? Anchor { get; init; }

    /// <summary>A computed value is within this share of the exact one, and <see cref="AbsoluteError"/> more.</summary>
    public required double RelativeError { get; init; }

    public double AbsoluteError { get; init; } = 1e-300;

    /// <summary>From exact values to computed ones, or back.</summary>
    public Interval WithError(Interval values) => values.Widened(RelativeError, AbsoluteError);

    public Enclosure Enclose(Enclosure argument)
    {
        Enclosure inDomain = argument.Within(Domain.Low, Domain.High);
        if (inDomain.IsEmpty) return inDomain;

        Interval values = WithError(Values(inDomain.Interval)).HeldWithin(Image);
        if (Anchor is { } anchor)
        {
            double least = inDomain.Low >= anchor.Argument ? anchor.Value : double.NegativeInfinity;
            double most = inDomain.High <= anchor.Argument ? anchor.Value : double.PositiveInfinity;
            values = values.HeldWithin(new Interval(least, most));
        }

        return Enclosure.Of(values, mayBeNaN: argument.Low < Domain.Low || argument.High > Domain.High);
    }
}
