using System.IO.Compression;
using System.Text;
using BatchSizingLab.Syntax.Text;
using ExcelDataReader;

namespace BatchSizingLab.Syntax.Grids;

/// <summary>Opens an xlsx or xls workbook and picks its sheets.</summary>
internal static class WorkbookGrids
{
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>Of an xls file, or an xlsx with a password.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsWorkbook(InputFile file) =>
        file.Bytes.StartsWith(ZipSignature) || file.Bytes.StartsWith(CompoundFileSignature);

    /// <summary>The named sheet, or every visible one.</summary>
    public static List<Grid> Read(InputFile file, string? sheet, int mostUnpacked, Edition edition)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return file.Bytes.StartsWith(ZipSignature) ? ReadXlsx(file, sheet, mostUnpacked, edition) : ReadXls(file, sheet);
        }
        catch (Exception error) when (error is not (BrokenTableException or OutOfMemoryException))
        {
            // A damaged workbook can raise nearly any kind of exception in the reader.
            throw Broken(file, $"this is not a readable workbook ({error.Message.TrimEnd('.')}); save it again as xlsx or CSV, without a password");
        }
    }

    private static List<Grid> ReadXlsx(InputFile file, string? sheet, int mostUnpacked, Edition edition)
    {
        using var zip = new ZipArchive(new MemoryStream(file.Bytes));
        CheckUnpackedSize(zip, file, mostUnpacked);
        var parts = new XlsxParts(zip, edition);
        if (OtherFormats.OfArchive(parts) is { } other) throw Broken(file, other);

        using IExcelDataReader workbook = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.Bytes));
        return ReadSheets(workbook, file, sheet, marksAt: _ => XlsxMarks.Read(parts, workbook.Name));
    }

    private static List<Grid> ReadXls(InputFile file, string? sheet)
    {
        var marks = new XlsMarks(file.Bytes);
        using IExcelDataReader workbook = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(file.Bytes));
        return ReadSheets(workbook, file, sheet, marks.Read);
    }

    /// <summary>The zip reader stops at an entry's declared length, so a false one gains nothing.</summary>
    private static void CheckUnpackedSize(ZipArchive zip, InputFile file, int most)
    {
        if (zip.Entries.Sum(entry => (double)entry.Length) > most)
            throw Broken(file, $"the workbook unpacks to more than the limit of {most / InputLimits.Megabyte} MB; save the sheet as CSV");
    }

    private static List<Grid> ReadSheets(IExcelDataReader workbook, InputFile file, string? sheet, Func<int, SheetMarks> marksAt)
    {
        var grids = new List<Grid>();
        var names = new List<string>();
        do
        {
            if (IsWanted(workbook, sheet)) grids.Add(new SheetReader(workbook, marksAt(names.Count)).Read(file.Path));
            names.Add(workbook.Name);
        }
        while (workbook.NextResult());

        if (grids.Count > 0) return grids;
        throw Broken(file, $"there is no such sheet; set `sheet` to one of {string.Join(", ", names.Select(Diagnostics.Quote))}");
    }

    private static bool IsWanted(IExcelDataReader current, string? sheet) => sheet is null
        ? current.VisibleState == "visible"
        : CanonicalForm.Of(current.Name).Equals(CanonicalForm.Of(sheet), StringComparison.OrdinalIgnoreCase);

    private static BrokenTableException Broken(InputFile file, string message) => new(Place.Whole(file.Path), message);
}
