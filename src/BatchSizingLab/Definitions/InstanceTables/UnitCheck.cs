using System.Text.RegularExpressions;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>A title's unit is dropped and nothing is converted, so this warns of one that changes what the numbers mean.</summary>
internal static partial class UnitCheck
{
    private const string Year = "year";

    // The keys that are per year, and how many other things each may be per: a holding cost is per unit too.
    private static readonly Dictionary<Key, int> OtherDivisors = new()
    {
        [InstanceKeys.Demand] = 0,
        [InstanceKeys.ProductionRate] = 0,
        [InstanceKeys.ShipmentsPerYear] = 0,
        [InstanceKeys.ProductHolding] = 1,
        [InstanceKeys.MaterialHolding] = 1,
    };

    public static void Run(FoundHeader found, Diagnostics diagnostics)
    {
        TableHeader header = found.Header;
        if (header.IsOurs) return;

        KeyColumn[] columns = [.. header.Keys.DistinctBy(column => column.Index)];
        string[] periods = [.. columns.Select(column => PeriodOf(header.UnitOf(column))).OfType<string>()];

        // A formula may count time in any unit, so long as its columns agree.
        bool periodsAgree = periods.Length > 1 && periods.Distinct().Count() == 1;
        foreach (KeyColumn column in columns)
        {
            string unit = header.UnitOf(column);
            string? doubt = DoubtOfScale(unit, column) ?? DoubtOfPeriod(unit, column, periodsAgree);
            if (doubt is null) continue;

            string dropped = $"the unit {Diagnostics.Quote(unit)} is dropped and the numbers are read as they stand";
            diagnostics.Warn(found.Grid.PlaceOf(found.Line, column.Index), $"{dropped}, {doubt}");
        }
    }

    /// <summary>Whether a caption says so, as in `All figures in thousands`.</summary>
    public static bool StatesScale(string caption) => ScaleInCaption().IsMatch(caption);

    private static string? DoubtOfScale(string unit, KeyColumn column)
    {
        if (unit.Length == 0 || column.Key.HasChoices || KeyCellReader.IsInPerCent(unit, column.Key)) return null;

        bool isScaled = Scale().IsMatch(NoScale().Replace(unit, "_"));
        return isScaled ? $"but it holds a scale; write `{column.Key.Name}` out in full, and take the scale out of the title" : null;
    }

    private static string? DoubtOfPeriod(string unit, KeyColumn column, bool periodsAgree)
    {
        string? period = PeriodOf(unit);
        if (column.Model is not null)
            return period is null or Year || periodsAgree ? null : "so see that every parameter has this period, and then take it out of the title";

        // A period in any language shows as one divisor too many.
        if (!OtherDivisors.TryGetValue(column.Key, out int allowed)) return null;
        bool isOtherPeriod = period is null ? Divisor().Count(unit) > allowed : period != Year;
        return isOtherPeriod ? $"but `{column.Key.Name}` is per year; convert them, and write `per year` in the title" : null;
    }

    /// <summary>The name of the group that matches; null if none does.</summary>
    private static string? PeriodOf(string unit)
    {
        IEnumerable<Group> groups = Period().Matches(unit).SelectMany(match => match.Groups.Values.Skip(1));
        string[] periods = [.. groups.Where(group => group.Success).Select(group => group.Name)];
        return periods.FirstOrDefault(period => period != Year) ?? periods.FirstOrDefault();
    }

    // Numbers that scale nothing: a power or a reciprocal, as in `m3`, `yr^-1` and `1/yr`, and the year of a price.
    [GeneratedRegex(@"(?<=\p{L})(?<!\b[xX]|[0-9][eE])\^?[-⁻]?[123¹²³](?![0-9])|(?<![0-9])1(?= ?/)|\b(19|20)[0-9]{2}\b", RegexOptions.ExplicitCapture)]
    private static partial Regex NoScale();

    // Any other number; a word or sign for one; or a prefix, alone or on a currency. A small `m` that is divided or divides is a metre.
    [GeneratedRegex(
        """
        [0-9%‰¢千万萬億亿]
        | (?i: \b( (thousand|tausend|hundred|dozen|m[ií]l+i[oóa]|mil+on|mil+h|bil+i[oó]|lakh|crore)\p{L}* | cents? | pence | mil | (?<=en\ )miles | mille | mio | mrd | mln | mn | bn | tsd | ths | thous? | k | тыс | млн )\b )
        | \b(M|MM)\b | \p{Sc}\ ?m{1,2}\b | (?<!/\ ?|per\ )\bm\b(?!\ ?/|\ per)
        | \b([kKMm]|T)(EUR|USD|GBP|CHF|SEK|NOK|DKK)\b | \bT\p{Sc} | \b[kKM](units|pcs)\b
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Scale();

    [GeneratedRegex(
        """
        (?<!\p{L})(
          (?<year> years? | yearly | yrs? | y | annual(ly)? | annum | p\.?a | (?<=/\ ?)a | jahr | jährlich | an | ann[oé]e? | a[ñn]o | jaar | år | rok | год | 年 )
        | (?<quarter> quarters? | quarterly | qtr | quartal )
        | (?<month> months? | monthly | mo | mth | monat(lich)? | mois | mes )
        | (?<week> weeks? | weekly | wk | woche | semaine | semana )
        | (?<day> days? | daily | (?<=/\ ?)d | tag | jour | día )
        | (?<shift> shifts? )
        | (?<hour> hours? | hourly | hr | (?<=/\ ?)h )
        )(?!\p{L})
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Period();

    [GeneratedRegex(@"\b(thousands|millions|billions)\b|(?<![0-9,.])(['’]000|000s)\b", RegexOptions.IgnoreCase)]
    private static partial Regex ScaleInCaption();

    [GeneratedRegex(@"/|\b(per|pro|par|por|je)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Divisor();
}
