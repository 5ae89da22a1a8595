namespace BatchSizingLab.Core.Intervals;

/// <summary>
/// Throughout a box, an instruction's computed value is FirstSlope·first + SecondSlope·second + something within Rest,
/// where first and second are the values at those positions. A slope of 0 means that the position is not used.
/// </summary>
internal readonly record struct LinearRelaxation(int First, double FirstSlope, int Second, double SecondSlope, Interval Rest)
{
    public bool IsFinite => double.IsFinite(FirstSlope) && double.IsFinite(SecondSlope) && Rest.IsFinite;

    public static LinearRelaxation Flat(Enclosure range) => new(0, 0, 0, 0, range.Interval);

    public static LinearRelaxation Along(int operand, double slope, Interval rest) => new(operand, slope, operand, 0, rest);
}
