using BatchSizingLab.Core.Intervals;


namespace BatchSizingLab.Core.Operators;

/// <summary>
/// Fits a line to an operator over a box. Its error shrinks with the square of the box's width wherever the operation is smooth,
/// and it covers the rounding of the computed value.
/// </summary>
/// <param name="ranges">The enclosure of each instruction.</param>
/// <param name="values">The value of each at the reference point, near which lines are to be tight.</param>
/// <param name="isFromBelow">Whether the line's lower side is the one that is wanted.</param>
internal sealed class LinearRelaxations(Enclosure[] ranges, double[] values, bool isFromBelow)
{
    public static LinearRelaxation Sum(int a, int b, int sign, Enclosure range) => new(a, 1, b, sign, RoundingOf(range));

    /// <summary>Of a floor or a ceil, which adds something within the offset to its operand.</summary>
    public static LinearRelaxation Staircase(int a, Interval offset, Enclosure range) =>
        LinearRelaxation.Along(a, 1, offset + RoundingOf(range, 2 * ComparisonTolerance.Relative));

    private static Interval RoundingOf(Enclosure range, double relative = Interval.Rounding) =>
        Interval.PlusOrMinus(range.Size * relative + 1e-150);

    public double Reference(int position) => ranges[position].Nearest(values[position]);

    public LinearRelaxation? OfCurve(Curve curve, int a, Enclosure range)
    {
        Enclosure x = ranges[a].Within(curve.Domain.Low, curve.Domain.High);
        if (x.IsEmpty || x.IsFixed) return null;

        (double slope, Interval offset) = CurveRelaxation.Fit(curve, x.Interval, x.Nearest(values[a]), isFromBelow);
        return LinearRelaxation.Along(
            a, slope, offset + Interval.PlusOrMinus(range.Size * curve.RelativeError + curve.AbsoluteError));
    }

    public LinearRelaxation Product(int a, int b, Enclosure range)
    {
        if (ranges[a].IsFixed) return LinearRelaxation.Along(b, ranges[a].Low, RoundingOf(range));
        if (ranges[b].IsFixed) return LinearRelaxation.Along(a, ranges[b].Low, RoundingOf(range));

        (double p, double q, Interval rest) = Bilinear(ranges[a].Interval, Reference(a), ranges[b].Interval, Reference(b));
        return new LinearRelaxation(a, q, b, p, rest + RoundingOf(range));
    }

    /// <summary>The product of a and 1/b, and then a line for 1/b.</summary>
    public LinearRelaxation? Quotient(int a, int b, Enclosure range)
    {
        Interval divisor = ranges[b].Interval;
        if (divisor.HasZero) return null;

        Interval inverse = 1 / divisor;
        if (ranges[b].IsFixed)
            return LinearRelaxation.Along(a, inverse.Middle, ranges[a].Interval * (inverse - inverse.Middle) + RoundingOf(range));

        (double p, double q, Interval rest) = ranges[a].IsFixed
            ? (ranges[a].Low, 0, 0)
            : Bilinear(ranges[a].Interval, Reference(a), inverse, 1 / Reference(b));
        (double slope, Interval offset) = CurveRelaxation.Fit(Curves.Reciprocal, divisor, Reference(b), isFromBelow == (p > 0));
        Interval lostSlope = (Interval)p * slope - p * slope;
        return new LinearRelaxation(a, q, b, p * slope, rest + p * offset + lostSlope * divisor + RoundingOf(range));
    }

    /// <summary>
    /// x·y = q·x + p·y − p·q + (x − p)(y − q). From a corner (p, q) the last term has one sign, which gives McCormick's planes.
    /// The corner nearer the reference is taken, or the centre if neither is.
    /// </summary>
    private (double P, double Q, Interval Offset) Bilinear(Interval x, double atX, Interval y, double atY)
    {
        double alongX = (atX - x.Low) / x.Width;
        double alongY = (isFromBelow ? atY - y.Low : y.High - atY) / y.Width;
        (double p, double q) = (alongX + alongY) switch
        {
            < 0.9 => (x.Low, isFromBelow ? y.Low : y.High),
            > 1.1 => (x.High, isFromBelow ? y.High : y.Low),
            _ => (x.Middle, y.Middle),
        };
        return (p, q, (x - p) * (y - q) - (Interval)p * q);
    }

    public LinearRelaxation? Power(int a, int b, Enclosure range)
    {
        Interval x = ranges[a].Interval;
        Interval y = ranges[b].Interval;
        if (!Powers.IsAccurate(range, ranges[b])) return null;
        if (ranges[b].IsFixed) return y.Low <= 0 && x.HasZero ? null : OfCurve(Powers.CurveOf(y.Low), a, range);
        if (x.Low <= 0) return null;

        Interval power = Powers.Exact(x, y);
        Interval error = RoundingOf(range, 2 * Powers.RelativeError(ranges[b]));
        return ByMeanValue(a, b, Powers.Exact(x.Middle, y.Middle) + error, y * power / x, power * Curves.LnOf(x));
    }

    public LinearRelaxation? OfPoisson(PoissonFunction function, int a, int b, Enclosure range)
    {
        Interval y = ranges[a].Interval;
        Interval mean = ranges[b].Interval;
        if (PoissonBounds.Slopes(function, y, mean) is not { } slopes) return null;

        Interval atMiddle = PoissonBounds.Values(function, y.Middle, mean.Middle) + RoundingOf(range, PoissonBounds.Error);
        return ByMeanValue(a, b, atMiddle, slopes.OfCount, slopes.OfMean);
    }

    /// <summary>For a function of two numbers, from its value at the middle of both and its slopes throughout.</summary>
    private LinearRelaxation ByMeanValue(int a, int b, Interval atMiddle, Interval slopesOfA, Interval slopesOfB)
    {
        Interval x = ranges[a].Interval;
        Interval y = ranges[b].Interval;
        Interval alongA = CurveRelaxation.Offsets(atMiddle, slopesOfA, slopesOfA.Middle, x, x.Middle);
        return new LinearRelaxation(
            a, slopesOfA.Middle, b, slopesOfB.Middle, CurveRelaxation.Offsets(alongA, slopesOfB, slopesOfB.Middle, y, y.Middle));
    }

    public LinearRelaxation Abs(int a)
    {
        Interval x = ranges[a].Interval;
        double chord = (Math.Abs(x.High) - Math.Abs(x.Low)) / x.Width;
        double slope = Math.Clamp(isFromBelow && x.HasZero ? Math.Sign(Reference(a)) : chord, -1, 1);
        Interval byEnds = (Math.Abs(x.Low) - (Interval)slope * x.Low).Hull(Math.Abs(x.High) - (Interval)slope * x.High);
        return LinearRelaxation.Along(a, slope, x.HasZero ? byEnds.Hull(0) : byEnds);
    }

    /// <summary>sign·max(sign·a, sign·b) = share·a + (1 − share)·b + sign·excess, where the excess is largest at an end of a − b.</summary>
    public LinearRelaxation Extreme(int a, int b, int sign)
    {
        Interval lead = sign * (ranges[a].Interval - ranges[b].Interval);
        bool takesOneSide = isFromBelow == (sign > 0);
        double leadAtReference = sign * (Reference(a) - Reference(b));
        double wanted = takesOneSide ? 0.5 * (1 + Math.Sign(leadAtReference)) : Math.Clamp(lead.High / lead.Width, 0, 1);

        // So that the two shares add up to exactly 1.
        double share = 1 - (1 - wanted);
        double most = Math.Max(((1 - share) * (Interval)Math.Max(lead.High, 0)).High, (share * (Interval)Math.Max(-lead.Low, 0)).High);
        return new LinearRelaxation(a, share, b, 1 - share, sign > 0 ? new Interval(0, most) : new Interval(-most, 0));
    }
}
