namespace BatchSizingLab.Report.Numbers;

/// <summary>One way to write all the numbers of a column or an axis: with the same decimals, or all with an exponent.</summary>
internal sealed class NumberStyle
{
    private const int MostDecimals = 7;
    private const int MostDigits = 15;
    private const int LeastDigits = 3;
    private const double LargestPlainFigure = 1e15;
    private const double LargestPlainTick = 1e10;

    // Beside the largest number, one that is this much smaller is a rounding error.
    private const double Noise = 1e-12;

    private readonly string _format;

    private NumberStyle(string format) => _format = format;

    /// <summary>For percentages.</summary>
    public static NumberStyle TwoDecimals { get; } = Plain(2);

    /// <summary>For costs and profits.</summary>
    public static NumberStyle OfAmounts(IEnumerable<double?> values)
    {
        double?[] all = [.. values];
        return AreWhole(all) ? TwoDecimals : Of(all, digits: 5, leastDecimals: 2);
    }

    /// <summary>For variables and what follows from them. Whole numbers have no decimals.</summary>
    public static NumberStyle OfValues(IEnumerable<double?> values)
    {
        double?[] all = [.. values];
        return AreWhole(all) ? Plain(0) : Of(all, digits: 5, leastDecimals: 1);
    }

    /// <summary>For values that were chosen, such as ticks or those of a sweep: no needless digit, but enough to tell them apart.</summary>
    public static NumberStyle OfLabels(IEnumerable<double> values, int digits = 6)
    {
        double[] distinct = [.. values.Distinct()];
        while (digits < MostDigits && distinct.DistinctBy(value => Rounded(value, digits)).Count() < distinct.Length) digits++;

        Magnitude[] shapes = [.. distinct.Select(value => Magnitude.Of(Rounded(value, digits)))];
        int decimals = shapes.Select(shape => shape.Decimals).DefaultIfEmpty().Max();
        bool hasTiny = shapes.Any(shape => shape.Exponent < -5);
        bool hasVast = distinct.Any(value => Math.Abs(value) >= LargestPlainTick);
        if (hasTiny || hasVast) return WithExponent(shapes.Max(shape => shape.Digits));

        // 0.001 and 100 read better than 0.001 and 100.000.
        int[] exponents = [.. distinct.Where(value => value != 0).Select(value => Magnitude.Of(value).Exponent).DefaultIfEmpty()];
        bool spansDecades = exponents.Max() - exponents.Min() > 1;
        return spansDecades ? new NumberStyle("#,0." + new string('#', decimals)) : Plain(decimals);
    }

    /// <summary>What rounds to 0 has no sign.</summary>
    public string Format(double value)
    {
        if (value == 0 && _format.EndsWith("e0", StringComparison.Ordinal)) return "0";

        string text = value.ToString(_format);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>For a change, which shows its direction.</summary>
    public string FormatSigned(double value)
    {
        string text = Format(value);
        return value > 0 && text.AsSpan().ContainsAnyInRange('1', '9') ? $"+{text}" : text;
    }

    /// <summary>The largest has so many digits, and the smallest still has a few.</summary>
    private static NumberStyle Of(IEnumerable<double?> values, int digits, int leastDecimals)
    {
        double[] sizes = [.. values.OfType<double>().Where(double.IsFinite).Select(Math.Abs)];
        double largest = sizes.DefaultIfEmpty().Max();
        if (largest == 0) return Plain(leastDecimals);

        double smallest = sizes.Where(size => size > Noise * largest).Min();
        int forSmallest = LeastDigits - 1 - Magnitude.Of(smallest).Exponent;
        if (largest >= LargestPlainFigure || forSmallest > MostDecimals) return WithExponent(digits);

        int forLargest = digits - 1 - Magnitude.Of(largest).Exponent;
        return Plain(Math.Clamp(Math.Max(forLargest, forSmallest), leastDecimals, MostDecimals));
    }

    private static bool AreWhole(double?[] values) => values.OfType<double>().All(value => double.IsInteger(value) && Math.Abs(value) < LargestPlainFigure);

    private static NumberStyle Plain(int decimals) => new($"N{decimals}");

    private static NumberStyle WithExponent(int digits) => new($"0.{new string('0', digits - 1)}e0");

    private static double Rounded(double value, int digits) => double.Parse(value.ToString($"e{digits - 1}"));

    /// <summary>A number's significant digits, and the power of ten of the first.</summary>
    private readonly record struct Magnitude(int Digits, int Exponent)
    {
        public int Decimals => Math.Max(0, Digits - 1 - Exponent);

        public static Magnitude Of(double value)
        {
            string[] parts = Math.Abs(value).ToString($"e{MostDigits - 1}").Split('e');
            int digits = parts[0].Replace(".", "").TrimEnd('0').Length;
            return new Magnitude(Math.Max(1, digits), int.Parse(parts[1]));
        }
    }
}
