using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Sheets;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Reports columns that give the same key, and warns of extra columns that were probably meant to give one.</summary>
internal static class HeaderCheck
{
    public static void ReportRepeats(FoundHeader found, Diagnostics diagnostics)
    {
        IEnumerable<KeyColumn> repeats = found.Header.Keys
            .GroupBy(column => (column.Model, column.Key, column.Member))
            .SelectMany(same => same.Skip(1));
        foreach (KeyColumn repeat in repeats)
            diagnostics.Error(found.Grid.PlaceOf(found.Line, repeat.Index), $"two columns give `{repeat.Key.Name}`; {RemedyForRepeat(repeat.Key, found.Header)}");
    }

    /// <summary>The rows have a cell for each of the header's extras.</summary>
    public static void WarnOfExtras(FoundHeader found, List<TableRow> rows, Diagnostics diagnostics)
    {
        TableHeader header = found.Header;
        if (header.IsOurs) return;

        Key[] unused = [.. header.OfferedKeys.Where(key => !header.Gives(new TitleMeaning(key, Member: null)))];
        foreach ((int extra, int column) in header.Extras.Index())
        {
            string title = header.Titles[column];
            Cell[] sample = CellKinds.Sample(rows.Select(row => row.Extras[extra]));
            string? advice = title.Length == 0 ? AdviceOnUntitled(column, sample, header, rows) : AdviceOn(ColumnTitle.Of(title), sample, header, unused);
            if (advice is null) continue;

            string subject = title.Length == 0
                ? $"column {column + 1} has no title, so it"
                : $"the column {Diagnostics.Quote(title)}";
            string fate = header.Request.Members is null ? "is only carried along as a note" : "is not read";
            diagnostics.Warn(found.Grid.PlaceOf(found.Line, column), $"{subject} {fate}; {advice}");
        }
    }

    private static string RemedyForRepeat(Key key, TableHeader header) =>
        TitlesForMaterials(key, header) is { } titles ? $"remove or rename one, or for several materials write {titles}" : "remove or rename one";

    /// <summary>Null unless the key is one that each material has.</summary>
    private static string? TitlesForMaterials(Key key, TableHeader header) =>
        header.ServesLotSizing && InstanceKeys.OfMaterial.Contains(key) ? $"`resin.{key.Name}`, `dye.{key.Name}` and so on" : null;

    /// <summary>R and pandas number the rows in an untitled first column, and a sheet may have jottings beside its table.</summary>
    private static string? AdviceOnUntitled(int column, Cell[] sample, TableHeader header, List<TableRow> rows)
    {
        if (sample.Any(cell => cell.Text is { Length: > 1 } text && header.MeaningOf(ColumnTitle.Of(text)) is not null))
            return "it names a key, so if it is part of a second table, move that under this one's header or to its own sheet";

        bool isFirst = header.Titles.Take(column).All(title => title.Length == 0);
        bool isFull = sample.Length > 0 && sample.Length >= Math.Min(rows.Count, HeaderSearch.RowsSearched);
        return !isFirst && isFull && sample.All(CellKinds.IsNumber) ? "give it a title, or remove it" : null;
    }

    private static string? AdviceOn(ColumnTitle title, Cell[] sample, TableHeader header, Key[] unused)
    {
        if (header.NameColumn is not null && InstanceKeys.Name.IsNamedBy(title.Stem) && title.Unit.Length == 0)
            return "another column names the rows, so rename this one, or move a second table under the first";

        if (header.Request.Members is { } kind && IsOfWholeInstance(title.Stem, header.Request))
            return $"that key holds for all {kind.Key.Name}, so give it on the instance";

        // With numbers under a policy's name, or words under a number's, it is about something else: `Delivery (days)`.
        if (header.MeaningOf(title) is { } meaning)
        {
            bool isOfItsKind = meaning.Key.HasChoices ? !sample.Any(CellKinds.IsAmount) : CellKinds.Suits(sample, meaning.Key);
            return isOfItsKind ? AdviceOnRival(meaning, header) : null;
        }

        if (KeySimilarity.OfNumbered(title, header.OfferedKeys) is { } repeated && CellKinds.Suits(sample, repeated))
            return AdviceOnRival(new TitleMeaning(repeated, Member: null), header);

        string? meant = Misspelt(title.Stem, header, unused) ?? KeySimilarity.Likeliest(title, sample, unused)?.Name;
        if (meant is not null) return $"did you mean `{meant}`?";

        Key? ofMaterial = header.ServesLotSizing ? KeySimilarity.OfOtherMaterial(title, sample) : null;
        return ofMaterial is null ? null : AdviceOnRival(new TitleMeaning(ofMaterial, Member: null), header);
    }

    private static bool IsOfWholeInstance(string title, TableRequest request)
    {
        Key[] ofInstance = [.. (request.Model?.Keys ?? LotSizingKeys.All).Except(request.Members!.ValueKeys)];
        return Key.Find(ofInstance, title) is not null;
    }

    private static string AdviceOnRival(TitleMeaning meaning, TableHeader header)
    {
        string forMaterials = TitlesForMaterials(meaning.Key, header) is { } titles ? $" For several materials, write {titles}" : "";
        string advice = header.Gives(meaning) ? $"another column sets `{meaning.Title}`, so remove or rename one." : $"did you mean `{meaning.Title}`?";
        return (advice + forMaterials).TrimEnd('.');
    }

    private static string? Misspelt(string stem, TableHeader header, Key[] unused)
    {
        if (header.ServesLotSizing && TableHeader.SplitAtMaterial(stem) is { } parts)
        {
            string? ofMaterial = Spelling.Nearest(parts.Key, InstanceKeys.OfMaterial.Select(key => key.Name));
            if (ofMaterial is not null) return $"{parts.Material}.{ofMaterial}";
        }

        List<string> names = [.. unused.Select(key => key.Name)];
        if (header.NameColumn is null) names.Add(InstanceKeys.Name.Name);
        if (header.BaseColumn is null) names.Add((header.Request.Members is null ? TableHeader.BaseInstance : TableHeader.Instance).Name);
        return Spelling.Nearest(stem, names);
    }
}
