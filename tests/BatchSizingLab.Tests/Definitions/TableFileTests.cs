using System.Text;
using BatchSizingLab.Syntax.Grids;
using BatchSizingLab.Syntax.Text;
using static BatchSizingLab.Tests.Harness.TableReading;

namespace BatchSizingLab.Tests.Definitions;

/// <summary>Workbooks, other formats, paths, and the tables of stored folders.</summary>
public sealed class TableFileTests : IDisposable
{
    private const string Small = "name,demand,setup_cost\na,1000,50\nb,2500,60";

    private readonly Lab _lab = new();

    [Fact]
    public void The_totals_row_of_a_sheets_table_is_left_out_whatever_it_holds()
    {
        TableReading reading = Of(new Xlsx($"{Small}\nErgebnis,2,") { TableWithTotals = "A1:C4" }.Bytes(), FullEntry);
        Assert.Equal(["a", "b"], reading.Warns(@"\[Plants\]:4:1: .*row of totals.*left out").Names);
        Of(new Xlsx(Small) { TableWithTotals = "F1:G3" }.Bytes(), FullEntry).Silent();
    }

    [Theory]
    [InlineData("3500=SUM(B2:B3),110=SUM(C2:C3)")]
    [InlineData("2500=MAX($B$2:$B$3),55=ROUND(MEDIAN(C2:C3);0)")]
    [InlineData("1000=SUBTOTAL(109;T[demand]),")]
    [InlineData("<c><f t=\"shared\" si=\"0\" ref=\"B4:C4\">MIN(B2:B3)</f><v>1000</v></c>,<c><f t=\"shared\" si=\"0\"/><v>50</v></c>")]
    [InlineData("<c><f>SUM(B2:B3)</f></c>,<c><f>SUM(C2:C3)</f></c>")]
    public void So_is_a_row_of_aggregate_formulas(string cells) =>
        Assert.Equal(["a", "b"], Of(new Xlsx($"{Small}\nz,{cells}").Bytes(), FullEntry).Warns(":4:1: .*left out as a row of totals").Names);

    [Theory]
    [InlineData("5000=B3*2,70=C3+10")]
    [InlineData("900,55=AVERAGE(C2:C3)")]
    [InlineData("900=SUM(E4:H4),7=SUM(Costs!C2:C3)")]
    public void A_row_with_other_formulas_is_an_instance(string cells) =>
        Assert.Equal(["a", "b", "z"], Of(new Xlsx($"{Small}\nz,{cells}").Bytes(), FullEntry).Silent().Names);

    [Fact]
    public void Hidden_rows_and_keys_are_read_with_a_warning()
    {
        Assert.Equal(["a", "b", "c"], Of(new Xlsx(Plants) { HiddenRows = [3, 4, 5] }.Bytes()).Warns(":3:1: .*this row and 1 more are hidden or filtered out").Names);
        Of(new Xlsx(Plants) { HiddenColumns = [4, 12] }.Bytes()).Warns("hidden, but still gives `setup_cost`");
    }

    [Fact]
    public void A_merged_number_fills_every_key_that_it_covers_and_a_merged_title_none()
    {
        var book = new Xlsx("Demand\nname,Hp,Hi,r\na,1.5,,2\nb,,,3\nc,4,5,6") { Merges = ["A1:D1", "B3:C4"] };
        TableReading reading = Of(book.Bytes(), FullEntry).Silent();
        Assert.Equal(["1.5", "1.5", "4", "1.5", "1.5", "5"], [.. reading.Values("product_holding_cost"), .. reading.Values("material_holding_cost")]);
    }

    [Fact]
    public void Names_and_codes_are_as_the_sheet_shows_them_and_values_as_it_holds_them()
    {
        _lab.Write("plants.xlsx", new Xlsx("name,demand,zip,price\n7@000,1000.4@0,2134@00000,0.5@0.00\n1.1@0.00,2000,10001@00000,3\n12@\"P-\"000,3000,,").Bytes());
        _lab.Run($"instances: [{{file: plants.xlsx, {FullEntry}}}]\nsolvers: [exact]").Expect(0);
        Assert.Equal(
            ["007 1000.4 02134 0.5", "1.10 2000 10001 3", "P-012 3000  "],
            _lab.Csv("out/instances.csv").Select(row => $"{row["instance"]} {row["demand"]} {row["zip"]} {row["price"]}"));
    }

    [Fact]
    public void A_cost_shown_as_a_percentage_is_warned_of_once_and_a_share_is_not()
    {
        TableReading reading = Of(new Xlsx("Hp,utilization\n0.2@0%,0.8@0%\n0.25@0%,0.5@0%").Bytes(), FullEntry);
        reading.Warns(":2:1: .*`product_holding_cost` is shown as `20%` and read as 0.2.*multiply the rate");
    }

    [Fact]
    public void A_name_that_is_an_error_is_warned_of() =>
        Of(new Xlsx(Plants.Replace("\nb,", "\n<c t=\"e\"><v>#REF!</v></c>,")).Bytes()).Warns(":3:1: .*read as the name `#REF!`");

    [Fact]
    public void A_format_that_is_not_read_is_named()
    {
        Of(new Xlsx(Plants) { Namespace = "http://purl.oclc.org/ooxml/spreadsheetml/main" }.Bytes()).Refused("Strict Open XML.*save it as");
        Of(Xlsx.Zip(("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", "<a/>"))).Refused(@"OpenDocument file \(.ods\).*save the table as xlsx or CSV");
        Of(Xlsx.Zip(("xl/workbook.bin", ""))).Refused("xlsb");
        Of(Xlsx.Zip(("plants.csv", Plants))).Refused("zip archive.*unpack it");
    }

    [Slow]
    [Needs("LibreOffice", "command -v soffice")]
    public void An_xls_workbook_is_read_with_its_errors_formats_and_hidden_rows()
    {
        _lab.Write("clean.xlsx", new Xlsx(Plants.Replace("\nb,", "\n7@000,")) { HiddenRows = [4] }.Bytes());
        _lab.Write("broken.xlsx", new Xlsx(Plants.Replace(",300,", ",<c><f>1/0</f></c>,")).Bytes());
        _lab.Call("soffice", $"-env:UserInstallation=file://{_lab["profile"]}", "--headless", "--convert-to", "xls", "clean.xlsx", "broken.xlsx").Expect(0);

        TableReading reading = Of(File.ReadAllBytes(_lab["clean.xls"])).Warns(":4:1: .*hidden");
        Assert.Equal(["a", "007", "c", "1.2", "2", "0.35"], [.. reading.Names, .. reading.Values("product_holding_cost")]);
        Of(File.ReadAllBytes(_lab["broken.xls"]), FullEntry).Refused(":3:.*`setup_cost` must be a number, not `#DIV/0!`");
        Of(File.ReadAllBytes(_lab["clean.xls"])[..2000]).Refused("not a readable workbook");
    }

    [Slow]
    [Fact]
    public void A_path_may_start_at_the_home_folder()
    {
        if (OperatingSystem.IsWindows()) return;

        _lab.Write("home/plants.csv", Plants);
        _lab.Write("study.yaml", "instances: [{file: ~/plants.csv}]\nsolvers: [exact]");
        Lab.Finish(_lab.Start("dotnet", [Lab.Tool, "run", "study.yaml", "--out", "out", "--no-report"], ("HOME", _lab["home"]))).Expect(0);
        File.Delete(_lab["home/plants.csv"]);
        Lab.Batchlab("report", _lab["out"], "--no-report").Expect(0);
        Assert.Equal(["a", "b", "c"], _lab.Csv("out/instances.csv").Select(row => row["instance"]));
    }

    [Theory]
    [InlineData(@"""data\plants.csv""", "backslash starts an escape.*single quotes")]
    [InlineData(@"""data\table.csv""", "backslash starts an escape.*single quotes")]
    [InlineData(@"""data\Plants.csv""", "backslash starts an escape.*single quotes")]
    [InlineData(@"""C:\Users\ann\plants.csv""", "backslash starts an escape.*single quotes")]
    [InlineData("$HOME/plants.csv", "variables are not expanded")]
    public void A_path_that_cannot_be_meant_so_is_explained(string path, string message) =>
        Assert.Matches($"study.yaml:2:.*error: .*{message}", _lab.Refusal($"instances:\n  - file: {path}\nsolvers: [exact]"));

    [Fact]
    public void The_first_edition_reads_a_table_as_it_was_run()
    {
        static TableReading Stored(byte[] table) => Of(table, FullEntry, Edition.First);
        static TableReading StoredCsv(string table) => Stored(Encoding.UTF8.GetBytes(table));

        Assert.Equal(["1"], StoredCsv("demand,r (kg/unit)\n1000,2.5").Values("material_per_unit"));
        Assert.Equal(["a", "#b", "Total (2)"], StoredCsv("name,Dp\na,1000\n#b,2500\nTotal (2),3500").Names);
        Assert.Equal(["c"], StoredCsv("name,Dp\na,1000\nname,Dp,Ap\nc,2000,5").Names);
        Assert.Equal(["demand", "setup_cost"], StoredCsv("name,a\ndemand,1000\nsetup_cost,50").Names);
        Assert.Equal(["a"], StoredCsv("name,Dp,note\na,1000,\"\nb,2000,\"").Names);

        TableReading sheet = Stored(new Xlsx("name,Hp,Hi\n7@000,2,\nb,3,1\nErgebnis,5=SUM(B2:B3),") { Merges = ["B2:C2"], TableWithTotals = "A1:C4" }.Bytes());
        Assert.Equal(["7", "b", "Ergebnis", "7", "1", "7"], [.. sheet.Names, .. sheet.Values("material_holding_cost")]);
    }

    [Fact]
    public void A_chart_sheet_hides_no_totals_row_except_from_results_that_were_stored_so()
    {
        byte[] workbook = new Xlsx($"{Small}\nErgebnis,2,") { TableWithTotals = "A1:C4", HasChartSheet = true }.Bytes();
        Assert.Equal(["a", "b"], Of(workbook, FullEntry).Warns("row of totals").Names);

        var file = new InputFile("plants.xlsx", "plants.xlsx", workbook);
        Assert.Empty(WorkbookGrids.Read(file, sheet: null, int.MaxValue, Edition.Third)[0].Marks.TotalsRows);
    }

    public void Dispose() => _lab.Dispose();
}
