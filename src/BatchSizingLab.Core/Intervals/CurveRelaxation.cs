namespace BatchSizingLab.Core.Intervals;

/// <summary>Lines that hold a smooth function: its tangent on the side that it bends away from, and its chord on the other.</summary>
internal static class CurveRelaxation
{
    /// <summary>The exact function over x is Slope·x + something within Offset, whose wanted end is tight near the reference.</summary>
    public static (double Slope, Interval Offset) Fit(Curve curve, Interval x, double reference, bool isFromBelow)
    {
        Curvature bend = curve.BendOver(x);
        if (bend == Curvature.Unknown) return ByMeanValue(curve, x);

        Interval atLow = curve.Values(x.Low);
        Interval atHigh = curve.Values(x.High);
        bool takesTangent = isFromBelow == (bend == Curvature.Convex);
        double touch = takesTangent ? reference : x.Middle;
        Interval slopeAtTouch = curve.Slopes(touch);
        if (!slopeAtTouch.IsFinite)
        {
            touch = x.Middle;
            slopeAtTouch = curve.Slopes(touch);
        }

        // Over a very short interval, the chord's slope is mostly rounding.
        bool isShort = x.Width < 1e-6 * x.Size;
        double slope = takesTangent || isShort ? slopeAtTouch.Middle : (atHigh.Middle - atLow.Middle) / x.Width;
        Interval byTangent = Offsets(curve.Values(touch), slopeAtTouch, slope, x, touch);
        Interval byEnds = (atLow - (Interval)slope * x.Low).Hull(atHigh - (Interval)slope * x.High);
        return (slope, bend == Curvature.Convex ? new Interval(byTangent.Low, byEnds.High) : new Interval(byEnds.Low, byTangent.High));
    }

    /// <summary>f(p) + f'·(x − p) − slope·x, for any f' among the slopes.</summary>
    public static Interval Offsets(Interval valueAtPoint, Interval slopes, double slope, Interval x, double point) =>
        valueAtPoint - (Interval)slope * point + (slopes - slope) * (x - point);

    private static (double Slope, Interval Offset) ByMeanValue(Curve curve, Interval x)
    {
        Interval slopes = curve.Slopes(x);
        return (slopes.Middle, Offsets(curve.Values(x.Middle), slopes, slopes.Middle, x, x.Middle));
    }
}
