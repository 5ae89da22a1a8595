using BatchSizingLab.Syntax;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.InstanceTables;

/// <summary>Finds the row that looks most like a header, and with it the right separator or sheet.</summary>
internal static class HeaderSearch
{
    public const int RowsSearched = 30;

    /// <exception cref="BrokenTableException">There is none, or the rows below it are not all of the table.</exception>
    public static FoundHeader Find(TableRequest request, Diagnostics diagnostics)
    {
        InputFile file = request.File;
        int mostUnpacked = request.Members is null ? InputLimits.TableBytes : InputLimits.ItemWorkbookBytes;
        List<Grid> grids = WorkbookGrids.IsWorkbook(file)
            ? WorkbookGrids.Read(file, request.Sheet, mostUnpacked, diagnostics.Edition)
            : CsvGrids.Read(file, diagnostics);
        if (request.Encodings is { } encodings) grids = grids.ConvertAll(grid => grid.Unified(encodings));

        List<FoundHeader> candidates = [.. grids.SelectMany(grid => Candidates(grid, request, diagnostics.Edition))];

        // Between equals, a title such as `Demand (2026)` gives way to the plain `demand` below it.
        FoundHeader best = candidates.MaxBy(candidate => (candidate.Header.Score, candidate.PlainScore)) ?? throw LayoutCheck.NoHeader(grids, request);
        if (diagnostics.Edition != Edition.First)
        {
            LayoutCheck.RefuseIfTransposed(best, request);
            new PreambleCheck(best, diagnostics).Run(candidates);
        }

        bool hasRivalSheet = !best.Grid.IsText && candidates.Any(other => other.Grid != best.Grid && other.Header.Score > 1);
        if (hasRivalSheet)
            diagnostics.Warn(Place.Whole(file.Path), $"several sheets look like {request.Noun}s; only {Diagnostics.Quote(best.Grid.Name)} is read. Choose with `sheet` beside `file`");
        return best;
    }

    /// <summary>Under a wrong separator the quotes seem broken, which only rules that separator out.</summary>
    public static List<GridRow> ReadableTopRows(Grid grid)
    {
        var rows = new List<GridRow>();
        try
        {
            foreach (GridRow row in grid.Rows.Take(RowsSearched)) rows.Add(row);
            return rows;
        }
        catch (BrokenTableException)
        {
            return rows;
        }
    }

    private static IEnumerable<FoundHeader> Candidates(Grid grid, TableRequest request, Edition edition)
    {
        List<GridRow> rows = ReadableTopRows(grid);
        foreach ((int index, GridRow row) in rows.Index())
        {
            var plain = new TableHeader(row.Cells, request);
            TableHeader header = edition == Edition.First ? plain : DecoratedTitles.Read(plain, rows.Skip(index + 1));
            if (header.Score > 0) yield return new FoundHeader(grid, row.Line, header, plain.Score);
        }
    }
}
