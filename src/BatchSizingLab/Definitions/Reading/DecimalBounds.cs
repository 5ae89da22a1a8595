using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Warns of bounds such as `0.0` and `1.0`, which suggest that an integer variable was meant to be real.</summary>
internal static partial class DecimalBounds
{
    /// <param name="variable">Its name.</param>
    /// <param name="ends">Its `min` and `max`.</param>
    /// <param name="diagnostics">Takes one warning at most.</param>
    public static void Check(string variable, Section ends, Diagnostics diagnostics)
    {
        IEnumerable<TextNode> bounds = InstanceKeys.OfBounds.SelectMany(end => TextsIn(ends[end]));
        if (bounds.FirstOrDefault(bound => SuggestsReal(bound.Text)) is not { } first) return;

        string sign = IsFraction(first.Text) ? "is a fraction" : "has decimals";
        diagnostics.Warn(
            first.Place,
            $"{Diagnostics.Quote(variable)} takes only whole numbers, though its bound {Diagnostics.Quote(first.Text)} {sign}; "
            + "give the variable `type: real` in its model, or write the bounds as whole numbers");
    }

    private static bool SuggestsReal(string bound) => IsFraction(bound) || WithDecimals().IsMatch(NumberText.Bare(bound));

    private static bool IsFraction(string bound) => bound.StartsWith("1/", StringComparison.Ordinal) || bound.Contains("e-", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<TextNode> TextsIn(Node? node) => node switch
    {
        TextNode text => [text],
        ListNode list => list.Items.OfType<TextNode>(),
        MapNode map => map.Entries.SelectMany(entry => TextsIn(entry.Value)),
        _ => [],
    };

    // Not `1,000` or `1.000.000`, whose last mark groups digits, nor `1.5e3`.
    [GeneratedRegex(@"^(?![+-]?[1-9][0-9]{0,2}((,[0-9]{3})+|(\.[0-9]{3})+)$)[+-]?[0-9_,.\s]*[.,][0-9]*$", RegexOptions.ExplicitCapture)]
    private static partial Regex WithDecimals();
}
