using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>
/// Finds rows of sums or means, which are valid instances as far as their numbers go. The numbers tell them in any
/// language, but small round ones agree by chance, so the evidence is weighed, and a label or the lack of one adds to it.
/// </summary>
internal sealed partial class TotalsCheck(
    InstanceTable table, TableColumn[] columns, TableRequest request, Diagnostics diagnostics)
{
    private const double EvidenceNeeded = 5.5;
    private const int ColumnsBeyondChance = 3;

    private List<TableRow> Rows => table.Rows;

    public static bool HasWordOfTotal(string label) => WordOfTotal().IsMatch(label);

    public void Run()
    {
        if (Rows.Count < 2) return;

        ColumnTotal[] ofAll = NewTotals();
        ColumnTotal[] sinceSubtotal = ofAll;
        for (int row = 0; row < Rows.Count; row++)
        {
            bool isTotal = ReportIfTotal(row, sinceSubtotal) || (sinceSubtotal != ofAll && ReportIfTotal(row, ofAll));
            if (isTotal || WarnIfOnlyLabelled(row))
            {
                sinceSubtotal = NewTotals();
                continue;
            }

            Add(row, ofAll);
            if (sinceSubtotal != ofAll) Add(row, sinceSubtotal);
        }

        CheckFirstRow();
    }

    private static string? LabelOf(TableRow row) => row.Name ?? row.Extras.FirstOrDefault().Text;

    private ColumnTotal[] NewTotals() => Array.ConvertAll(columns, _ => new ColumnTotal());

    private void Add(int row, ColumnTotal[] totals)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            if (columns[i].At(row).Number is { } value) totals[i].Add(value);
        }
    }

    /// <summary>Only for sums: the base case of a study often stands first, and is the mean of its changes.</summary>
    private void CheckFirstRow()
    {
        ColumnTotal[] below = NewTotals();
        for (int row = 1; row < Rows.Count; row++) Add(row, below);
        if (Compare(0, below).IsOfSums) ReportIfTotal(0, below);
    }

    private Agreement Compare(int row, ColumnTotal[] totals)
    {
        var agreement = new Agreement();
        for (int i = 0; i < columns.Length; i++)
        {
            if (columns[i].At(row).Number is { } value) agreement.Add(totals[i].Compare(value));
        }

        return agreement;
    }

    private bool ReportIfTotal(int row, ColumnTotal[] totals)
    {
        Agreement agreement = Compare(row, totals);
        if (agreement.Sums + agreement.Means == 0 || 2 * agreement.Unrelated >= agreement.Filled) return false;

        // The longer the table, the more rows there are to agree by chance.
        double needed = EvidenceNeeded + Math.Log10(Math.Max(2, row));
        bool isLabelled = LabelOf(Rows[row]) is { } label && HasWordOfTotal(label);
        bool isBeyondChance = agreement.IsBroad && agreement.Evidence >= needed;
        if (!isLabelled && !isBeyondChance && !IsOddlyUnnamed(row)) return false;

        string others = row == 0 ? "below" : "above";
        string cause = $"this looks like a row of totals, not {request.One}: its numbers are the {agreement.Kinds} of those {others}";
        bool isCertain = agreement.IsOfSums && (isLabelled || agreement.Evidence >= 2 * needed);
        string ownPlace = request.Members is { } kind ? $"list the {kind.Key.Name} in the experiment file" : "give it an entry of its own";
        if (isCertain) diagnostics.Error(table.PlaceOf(Rows[row]), $"{cause}; remove it, or to run it {ownPlace}");
        else diagnostics.Warn(table.PlaceOf(Rows[row]), $"{cause}. It runs all the same; remove it, or {ownPlace}");
        return true;
    }

    /// <summary>Whether it has no name, though the rows next to it have.</summary>
    private bool IsOddlyUnnamed(int row)
    {
        int firstNeighbor = row == 0 ? 1 : Math.Max(0, row - 2);
        return Rows[row].Name is null && Rows.Skip(firstNeighbor).Take(2).All(other => other.Name is not null);
    }

    /// <summary>Its numbers may be out of date, or weighted. Higher up, `average` is more likely a scenario.</summary>
    private bool WarnIfOnlyLabelled(int row)
    {
        if (row < Rows.Count - 1 || LabelOf(Rows[row]) is not { } label) return false;
        if (WordOfTotal().Replace(ColumnTitle.Of(label).Stem, "").Trim().Length > 0 || !HasWordOfTotal(label)) return false;

        diagnostics.Warn(table.PlaceOf(Rows[row]), $"by its name this is a row of totals, not {request.One}. It runs all the same; remove it, or give it another name");
        return true;
    }

    [GeneratedRegex(@"\b((grand )?totals?|sub-?totals?|sums?|averages?|avg|means?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex WordOfTotal();

    /// <summary>How the filled cells of one row stand to their columns.</summary>
    private struct Agreement
    {
        public int Filled { get; private set; }

        public int Unrelated { get; private set; }

        public int Sums { get; private set; }

        public int Means { get; private set; }

        public double Evidence { get; private set; }

        public readonly bool IsOfSums => 2 * Sums > Filled;

        /// <summary>One or two columns say nothing, unless the row has no others but constants beside its means.</summary>
        public readonly bool IsBroad => Sums + Means >= ColumnsBeyondChance || Sums + Means == Filled || (Sums == 0 && Unrelated == 0);

        public readonly string Kinds => (Sums, Means) switch
        {
            (_, 0) => "sums",
            (0, _) => "means",
            _ => "sums and means",
        };

        public void Add(RelationEvidence evidence)
        {
            Filled++;
            Evidence += evidence.Evidence;
            if (evidence.Relation == ColumnRelation.Unrelated) Unrelated++;
            if (evidence.Relation == ColumnRelation.Sum) Sums++;
            if (evidence.Relation == ColumnRelation.Mean) Means++;
        }
    }
}
