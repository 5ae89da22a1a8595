using System.Xml.Linq;

namespace BatchSizingLab.Tests.External;

[Slow]
public sealed class OfficeTests : IDisposable
{
    private const string Office = "LibreOffice", Probe = "command -v soffice";

    private readonly Lab _lab = new();

    [Needs(Office, Probe)]
    public void LibreOffice_loads_both_dialects_with_numbers_as_numbers_and_formulas_as_text()
    {
        string study = Studies.Mixed.Replace("name: plant", "name: '=1+1'").Replace("[52, 3000]", "52").Replace("seeds: [1, 2]", "seed: 999999999999999");
        _lab.Run(study, "point").Expect(0);
        _lab.Run("output: {separator: ';', decimal: ','}\n" + study, "comma").Expect(0);

        // The filter's options: separator, quote, UTF-8, first row, column formats, and the locale (US, German).
        foreach ((string folder, string filter) in new[] { ("point", "44,34,76,1,,1033"), ("comma", "59,34,76,1,,1031") })
        {
            string[] files = Directory.GetFiles(_lab[folder], "*.csv");
            Convert([$"--infilter=CSV:{filter}", .. files]);
            foreach (string name in files.Select(Path.GetFileNameWithoutExtension)) AssertSheet(_lab.Csv($"point/{name}.csv"), Sheets($"{name}.fods").Single().Value, withTimes: false, unescape: false);
            Assert.Equal("'=1+1", Sheets("instances.fods")["instances"][1][0]);
        }
    }

    [Needs(Office, Probe)]
    public void LibreOffice_opens_the_workbook_with_the_values_of_the_CSV_files_and_names_as_typed()
    {
        Lab.Batchlab("run", _lab.Write("study.yaml", Studies.Awkward), "--out", _lab["out"]).Expect(0);
        Convert([_lab["out/results.xlsx"]]);
        var sheets = Sheets("results.fods");
        foreach (string name in Directory.GetFiles(_lab["out"], "*.csv").Select(Path.GetFileNameWithoutExtension))
            AssertSheet(_lab.Csv($"out/{name}.csv"), sheets[name], withTimes: true, unescape: true);
        Assert.Equal(Studies.AwkwardNames, sheets["instances"].Skip(1).Take(Studies.AwkwardNames.Length).Select(row => row[0]));
        Assert.Contains(sheets["columns"], row => row is ["runs", "gap_percent", string { Length: > 10 }, ..]);
    }

    [Needs(Office, Probe)]
    public void A_table_that_LibreOffice_saved_as_xlsx_gives_the_results_of_its_CSV()
    {
        Studies.RunShipped(_lab, "policies");
        Convert(["--infilter=CSV:44,34,76,1,,1033", _lab["experiments/plants.csv"]], "xlsx");
        _lab.Run(File.ReadAllText(_lab["experiments/policies.yaml"]).Replace("plants.csv", "plants.xlsx")).Expect(0);
        Assert.Equal(_lab.Results("policies"), _lab.Results());
    }

    [Needs(Office, Probe)]
    public void LibreOffice_shows_a_header_as_it_shows_the_same_text_in_a_cell()
    {
        _lab.RunWithReport("""
            models: {own: {variables: {k: {per: item, min: 1, max: 20}}, cost: sum(k/2 + K/k)}}
            instances: [{model: own, items: {name: ["bolt\uffff", "_x0041_", "a<b"], K: [50, 8, 3]}}]
            """);
        Convert([_lab["out/results.xlsx"]]);

        object[] headers = Sheets("results.fods")["instances"][0];
        Assert.All(["k_bolt\uFFFD", "k__x0041_", "k_a<b"], header => Assert.Contains(header, headers));
    }

    public void Dispose() => _lab.Dispose();

    private static void AssertSheet(List<Dictionary<string, string>> csv, object[][] sheet, bool withTimes, bool unescape)
    {
        foreach ((int r, Dictionary<string, string> row) in csv.Index())
        {
            foreach ((int c, (string column, string text)) in row.Index())
            {
                object cell = sheet[r + 1].ElementAtOrDefault(c);
                Assert.Equal(column, sheet[0][c]);
                if (text == "") Assert.Null(cell);
                else if (text == "007" || !double.TryParse(text, out double number)) Assert.Equal(unescape ? text.TrimStart('\'') : text, cell);
                else if (withTimes || !column.EndsWith("seconds", StringComparison.Ordinal)) Examples.AssertClose(number, Assert.IsType<double>(cell), 1e-14);
                else Assert.IsType<double>(cell);
            }
        }
    }

    private void Convert(string[] arguments, string format = "fods") =>
        _lab.Call("soffice", [$"-env:UserInstallation=file://{_lab["profile"]}", "--headless", "--convert-to", format, "--outdir", _lab.Folder, .. arguments]).Expect(0);

    /// <summary>Each cell as LibreOffice holds it: a double, a string or null.</summary>
    private Dictionary<string, object[][]> Sheets(string file)
    {
        XElement root = XDocument.Load(_lab[file]).Root;
        XNamespace table = root.GetNamespaceOfPrefix("table"), office = root.GetNamespaceOfPrefix("office"), text = root.GetNamespaceOfPrefix("text");
        Assert.Empty(root.Descendants().Attributes(table + "formula"));
        return root.Descendants(table + "table").ToDictionary(sheet => (string)sheet.Attribute(table + "name"), sheet => sheet.Descendants(table + "table-row").Select(row => row.Elements()
            .SelectMany(cell => Enumerable.Repeat(
                cell.Attribute(office + "value") is { } value ? (object)(double)value : cell.Element(text + "p")?.Value, Math.Min(200, (int?)cell.Attribute(table + "number-columns-repeated") ?? 1)))
            .ToArray()).ToArray());
    }
}
