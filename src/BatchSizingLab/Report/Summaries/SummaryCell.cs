namespace BatchSizingLab.Report.Summaries;

/// <summary>A cell's text, and the number that it stands for, by which it is sorted.</summary>
internal readonly record struct SummaryCell(string Text, double? Order = null)
{
    public static SummaryCell Missing => new("–");

    public bool IsUnproven { get; private init; }

    public bool IsEmpty => Text.Length == 0 || this == Missing;

    public static SummaryCell Of(double? value, Func<double, string> format) =>
        value is { } known && double.IsFinite(known) ? new SummaryCell(format(known), known) : Missing;

    public static SummaryCell OfCount(long count) => Of(count, value => value.ToString("N0"));

    public static SummaryCell WithTwoDecimals(double? value) => Of(value, known => known.ToString("0.00"));

    /// <summary>Marks it as resting on an optimum that is not proven.</summary>
    public SummaryCell MarkedIf(bool isUnproven) => isUnproven && !IsEmpty
        ? this with { Text = Text + SummaryTable.UnprovenMark, IsUnproven = true }
        : this;
}
