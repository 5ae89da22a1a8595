using BatchSizingLab.Report.Numbers;

namespace BatchSizingLab.Report.Drawing;

/// <summary>A labelled place on an axis.</summary>
internal readonly record struct Tick(double At, string Label);

/// <summary>An axis: where values fall on it, and its ticks, few enough that their labels cannot meet.</summary>
internal sealed record Scale(string Title, double Min, double Max, Tick[] Ticks)
{
    private const int MostTicks = 8;
    private const int LabelGap = 6;

    // The share of an axis's span that is left free at each end.
    private const double Padding = 0.03;

    // Relative differences below this are rounding errors.
    private const double Rounding = 1e-9;

    /// <summary>From a value to its place on the axis.</summary>
    public Func<double, double> PlaceOf { get; private init; } = value => value;

    public bool IsReversed { get; private init; }

    public bool HasTitle => Title.Length > 0;

    public IEnumerable<string> Labels => Ticks.Select(tick => tick.Label);

    /// <summary>The length of a horizontal axis on which no two labels meet, in pixels.</summary>
    public double WidthOfLabels =>
        Ticks.Length < 2 ? 0 : (Labels.Max(label => TextSize.Width(label)) + LabelGap) * (Max - Min) / (Ticks[1].At - Ticks[0].At);

    public bool Contains(double place) => place >= Min && place <= Max;

    /// <summary>From 0 to 1, labelled in percent.</summary>
    public static Scale Share(string title)
    {
        Tick[] ticks = [new(0, "0%"), new(0.2, "20%"), new(0.4, "40%"), new(0.6, "60%"), new(0.8, "80%"), new(1, "100%")];
        return new Scale(title, -Padding, 1 + Padding, ticks);
    }

    /// <summary>Ticks at round numbers; with <paramref name="isWhole"/>, only at whole ones.</summary>
    public static Scale Linear(string title, double low, double high, bool isWhole = false, double padding = Padding)
    {
        bool hasSpan = high - low > Rounding * Math.Abs(high);
        if (!hasSpan)
        {
            low -= Math.Max(1, Math.Abs(low) / 10);
            high += Math.Max(1, Math.Abs(high) / 10);
        }

        double span = high - low;
        double step = Math.Max(isWhole ? 1 : 0, RoundStep(span));
        double firstMultiple = Math.Ceiling(low / step - Rounding);

        // Adding zero turns -0 into 0.
        double[] places = [.. Enumerable.Range(0, MostTicks).Select(i => (firstMultiple + i) * step + 0.0).Where(at => at <= high + Rounding * span)];
        NumberStyle style = NumberStyle.OfLabels(places, digits: 12);
        return new Scale(title, low - padding * span, high + padding * span, [.. places.Select(at => new Tick(at, style.Format(at)))]);
    }

    /// <summary>For figures that are 0 or more: linear, unless that would flatten the smaller ones.</summary>
    public static Scale FromZero(string title, double[] values)
    {
        const int WidestLinearRatio = 30;
        double largest = values.Max();
        double smallest = values.Where(value => value > 0).DefaultIfEmpty(1).Min();
        return largest > WidestLinearRatio * smallest ? Logarithmic(title, values, hasZero: values.Contains(0)) : Linear(title, 0, largest);
    }

    /// <summary>For the values of a sweep: logarithmic if they grow by factors over two powers of ten or more, and otherwise linear.</summary>
    public static Scale Suiting(string title, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Distinct().Order()];
        (double low, double median, double high) = (sorted[0], sorted[(sorted.Length - 1) / 2], sorted[^1]);
        bool growsByFactors = low > 0 && high >= 100 * low && median <= high / 10 && sorted.Length > 2;
        return growsByFactors ? Logarithmic(title, sorted, hasZero: false) : Linear(title, low, high, isWhole: sorted.All(double.IsInteger));
    }

    /// <summary>Powers of ten. With <paramref name="hasZero"/>, zero gets a place of its own, a step below the lowest.</summary>
    public static Scale Logarithmic(string title, IEnumerable<double> values, bool hasZero)
    {
        // Places on this axis are exponents.
        double[] exponents = [.. values.Where(value => value > 0 && double.IsFinite(value)).Select(Math.Log10).DefaultIfEmpty()];
        int lowest = (int)Math.Floor(exponents.Min());
        int highest = Math.Max(lowest + 1, (int)Math.Ceiling(exponents.Max()));
        int step = DivideRoundingUp(highest - lowest, MostTicks - 1);
        int first = hasZero ? lowest - step : lowest;
        int last = first + DivideRoundingUp(highest - first, step) * step;

        int[] places = [.. Enumerable.Range(0, (last - first) / step + 1).Select(i => first + i * step)];
        double[] powers = Array.ConvertAll(places, exponent => hasZero && exponent == first ? 0 : Math.Min(double.MaxValue, Math.Pow(10, exponent)));
        NumberStyle style = NumberStyle.OfLabels(powers);
        IEnumerable<Tick> ticks = places.Zip(powers, (exponent, power) => new Tick(exponent, style.Format(power)));

        double padding = Padding * (last - first);
        double max = last + padding;
        return new Scale(title, first - padding, max, [.. ticks])
        {
            PlaceOf = value => value > 0 ? Math.Min(max, Math.Log10(value)) : first,
        };
    }

    /// <summary>Labels at 0, 1, 2 and so on, thinned until they fit in the given width.</summary>
    public static Scale Levels(string title, IReadOnlyList<string> labels, double width)
    {
        IEnumerable<Tick> ticks = labels.Select((label, level) => new Tick(level, label));
        return new Scale(title, -0.5, labels.Count - 0.5, [.. ticks]).ThinnedTo(width);
    }

    /// <summary>Every name, from the top down.</summary>
    public static Scale Rows(IReadOnlyList<string> names) => Levels("", names, width: double.MaxValue) with { IsReversed = true };

    /// <summary>With only as many of its evenly spaced ticks as can be labelled side by side in the given width.</summary>
    public Scale ThinnedTo(double width)
    {
        int every = Math.Max(1, (int)Math.Ceiling(WidthOfLabels / width));
        return this with { Ticks = [.. Ticks.Where((_, index) => index % every == 0)] };
    }

    /// <summary>1, 2 or 5 times a power of ten, which goes into the span at most seven times.</summary>
    private static double RoundStep(double span)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(span / 6)));
        int factor = (span / power) switch
        {
            <= 7 => 1,
            <= 14 => 2,
            <= 35 => 5,
            _ => 10,
        };
        return power * factor;
    }

    private static int DivideRoundingUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;
}
