using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results.Optima;

namespace BatchSizingLab.Report.Policies;

/// <summary>
/// What the sections' sentences and captions share. A note is a sentence to end a caption with, and is empty if nothing is left
/// out.
/// </summary>
internal static class PolicyWording
{
    public static string Marked(string figure, bool isUnproven) => isUnproven ? figure + SummaryTable.UnprovenMark : figure;

    /// <summary>For a finding that has no figure to carry the mark.</summary>
    public static string Sentence(string finding, bool isUnproven) => Marked(finding, isUnproven) + ".";

    /// <summary>For a sentence, of a figure that is not negative. It never rounds to 0 what is not.</summary>
    public static string Percent(double percent, bool isUnproven) =>
        Marked(percent is > 0 and < 0.005 ? "less than 0.01%" : $"{NumberStyle.TwoDecimals.Format(percent)}%", isUnproven);

    public static string NoteOnOthers(IEnumerable<Quantity> quantities, IEnumerable<Quantity> shown, IReadOnlyList<Optimum> rows)
    {
        IEnumerable<Quantity> hidden = quantities.Except(shown).Where(quantity => quantity.IsInAny(rows));
        string[] families = [.. hidden.Select(quantity => quantity.Family).Distinct()];
        return families.Length == 0 ? "" : $" The values of {Wording.List(families)} are not shown.";
    }

    public static string NoteOnRows(int shown, long all) =>
        shown == all ? "" : $" These are the first {shown:N0} of {all:N0} rows.";

    /// <summary>The end of a sentence; empty if every instance was kept.</summary>
    public static string InSample(OptimumSet optima) =>
        optima.Kept.Count == optima.Count ? "" : $", in a sample of {optima.Kept.Count:N0} of the {optima.Count:N0} instances";
}
