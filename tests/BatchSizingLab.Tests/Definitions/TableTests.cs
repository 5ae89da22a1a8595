using System.Text;

namespace BatchSizingLab.Tests.Definitions;

public sealed class TableTests : IDisposable
{
    private const string Study = "replications: 2\ninstances: [{file: plants.csv}]\nsolvers: [heuristic, {type: annealing, max_evaluations: 300}]";
    private const string Header = "name,demand,production_rate,setup_cost,order_cost,product_holding_cost,material_holding_cost,shipment_size,region";
    private const string Clean = Header + "\nCafé,4000000,5000000,50,3000,1.2,1,1000,north\n007,2400,3600,300,20,2,1.125,100,south\n";

    private readonly Lab _lab = new();

    public static TheoryData<string> Forms =>
    [
        "\uFEFF" + Clean.Replace("\n", "\r\n"),
        Clean.Replace('\n', '\r'),
        Clean.Replace(',', ';'),
        Clean.Replace(',', '\t'),
        Clean.Replace(',', ';').Replace('.', ',').Replace(";3000;", ";3.000;").Replace("4000000", "4.000.000"),
        "sep=;\n" + Clean.Replace(',', ';'),
        "Demand,,,\nOur plants; 2026\n\n" + Clean.Replace("\n007", "\n\n,,,,,,,,\n007") + "\n\n",
        Clean.Replace(Header, "Name,Dp,Pp,Ap,Ai,Hp,Hi,x,region"),
        Clean.Replace(Header, "NAME, Demand ,Production Rate,setup-cost,OrderCost,product holding cost,Material_Holding_Cost,shipment size,region"),
        Clean.Replace("4000000", "\"4,000,000\"").Replace("5000000", "5 000 000").Replace(",50,3000", ",$50,\"3,000\"").Replace("2400", "2.4E+03"),
        Clean.Replace("\n", ",\n"),
    ];

    [Slow]
    [Theory, MemberData(nameof(Forms))]
    public void An_ordinary_table_gives_the_results_of_the_clean_one(string table) => AssertSameAsClean(Encoding.UTF8.GetBytes(table));

    [Fact]
    public void So_do_UTF_16_and_Windows_1252()
    {
        AssertSameAsClean([.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Clean.Replace(',', '\t'))]);
        AssertSameAsClean(Encoding.Latin1.GetBytes(Clean));
    }

    [Fact]
    public void So_does_a_workbook() => AssertSameAsClean(Workbook("Our plants\n\n" + Clean));

    [Theory]
    [InlineData("<c t=\"e\"><v>#DIV/0!</v></c>", "#DIV/0!")]
    [InlineData("<c><f>1+1</f></c>", "no saved value")]
    public void A_broken_cell_of_a_workbook_is_an_error_even_where_an_empty_one_would_be_filled(string cell, string message)
    {
        _lab.Write("plants.csv", Workbook(Clean.Replace(",3000,", $",{cell},")));
        Assert.Matches($@"plants.csv\[Plants\]:2:\d+: error: `order_cost`.*{message}", _lab.Refusal(Study.Replace("csv}", "csv, order_cost: 5}")));
    }

    [Fact]
    public void A_workbook_that_unpacks_to_gigabytes_is_refused_by_its_declared_size()
    {
        byte[] book = Workbook(Clean);
        BitConverter.GetBytes(4_000_000_000u).CopyTo(book, book.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        _lab.Write("plants.csv", book);
        Assert.Contains("unpacks to more than the limit of 512 MB", _lab.Refusal(Study));
    }

    [Theory]
    [InlineData("4000000", "4,000,000", "2:", "11 cells but the header has 9")]
    [InlineData("2400,3600,", "", "3:", "7 cells")]
    [InlineData("007", "\"007", "3:1", "quote")]
    [InlineData("007", "Café", "3:1", "already at plants.csv:2")]
    [InlineData(",300,", ",n/a,", "3:15", "`setup_cost` must be a number")]
    [InlineData(",300,", ",,", "3:1", "`setup_cost` is missing")]
    [InlineData("demand", "sales", "2:1", "`demand` is missing.*in every row")]
    [InlineData("3600", "2000", "3:10", "must be above `demand`")]
    [InlineData("south\n", "south\nTotal,4002400,5003600,350,3020,3.2,2.125,1100,\n", "4:1", "row of totals")]
    [InlineData("region", "Dp", "1:", "two columns give `demand`")]
    [InlineData(Header, "a,b,c", "1:1", "no header row")]
    public void A_mistake_is_named_with_its_row(string valid, string typed, string place, string message)
    {
        _lab.Write("plants.csv", Clean.Replace(valid, typed));
        Assert.Matches($"plants.csv:{place}[0-9]*: error: .*{message}", _lab.Refusal(Study));
    }

    [Fact]
    public void An_entrys_materials_fill_what_the_table_lacks()
    {
        static string Yaml(string keys) => $"instances: [{{Dp: 4e6, Pp: 5e6, Ap: 50, Hp: 1.2, x: 1000, {keys}, {{name: dye, Ai: [400, 800], Hi: 0.5}}]}}]\nsolvers: [exact]";
        _lab.Write("plants.csv", "name,resin.order_cost,resin.material_per_unt\na,3000,5\n");
        string said = _lab.Run(Yaml("file: plants.csv, materials: [{name: resin, Ai: 1, Hi: 1, r: 2}")).Expect(0).Error;
        Assert.Contains("this `order_cost` is not used", said);
        Assert.Contains("did you mean `resin.material_per_unit`", said);
        _lab.Run(Yaml("name: a, materials: [{name: resin, Ai: 3000, Hi: 1, r: 2}"), "typed").Expect(0);
        Assert.Equal(_lab.Rows("typed/runs.csv"), _lab.Rows("out/runs.csv"));
        Assert.Contains("a material with `count` cannot fill", _lab.Refusal(Yaml("file: plants.csv, materials: [{name: resin, count: 2, Ai: 1, Hi: 1}")));
        Assert.Contains("limit of 999 materials", _lab.Refusal(Yaml("file: plants.csv, materials: [{name: part, count: 998, Ai: 1, Hi: 1}")));
    }

    [Fact]
    public void An_entrys_keys_also_fill_rows_that_name_another_model()
    {
        _lab.Write("plants.csv", "name,model,A\nplain,,\ntyped,own,400\n");
        _lab.Run($"models: {{own: {{variables: {{m: {{max: 100}}}}, cost: A / m + m}}}}\ninstances: [{{file: plants.csv, {Lab.Plant}, bounds: {{m: {{max: 5}}}}}}]\nsolvers: [enumeration]").Expect(0);
        Assert.Equal(["5", "5"], _lab.Csv("out/runs.csv").Select(run => run["m"]));
    }

    [Fact]
    public void Rows_of_one_base_instance_are_one_unit_of_evidence_in_any_table()
    {
        _lab.Write("plants.csv", "instance,base_instance,Ai\na1,a,10\nb1,b,20\na2,a,30\nb2,b,40\n");
        _lab.Run($"instances: [{{file: plants.csv, {Lab.Plant}}}]\nsolvers: [exact, lot-for-lot]").Expect(0);
        Assert.Equal("2", _lab.Csv("out/comparisons.csv")[0]["pairs"]);
    }

    [Theory]
    [InlineData("3,000", ".")]
    [InlineData("3.000", ",")]
    public void A_number_that_nothing_settles_is_refused_until_the_mark_is_declared(string number, string mark)
    {
        _lab.Write("plants.csv", $"Dp;Pp;Ap;Ai;Hp;Hi;x\n4000000;5000000;50;{number};2;1;1000");
        Assert.Contains($"plants.csv:2:20: error: `order_cost` is ambiguous: `{number}`", _lab.Refusal(Study));
        _lab.Run(Study.Replace("csv}", $"csv, decimal: '{mark}'}}")).Expect(0);
        Assert.Equal("3000", _lab.Csv("out/instances.csv")[0]["order_cost"]);
    }

    [Fact]
    public void The_entry_fills_gaps_and_extra_columns_are_carried_with_a_warning_for_a_near_miss()
    {
        _lab.Write("plants.csv", "Dp,Pp,Ap,Ai,Hp,Hi,cost,materal_per_unit\n4e6,5e6,50,,1.2,1,=1+1,-2\n4e6,5e6,50,7,1.2,1,007,\n");
        Assert.Contains("did you mean `material_per_unit`?", _lab.Run(Study.Replace("csv}", "csv, x: 1000, order_cost: [1, 2]}")).Expect(0).Error);
        Assert.Equal(
            ["plants-1[order_cost=1] 1 '=1+1 -2", "plants-1[order_cost=2] 2 '=1+1 -2", "plants-2 7 007 "],
            _lab.Csv("out/instances.csv").Select(row => $"{row["instance"]} {row["order_cost"]} {row["table.cost"]} {row["materal_per_unit"]}"));
    }

    [Slow]
    [Theory]
    [InlineData("")]
    [InlineData("output: {separator: ';', decimal: ','}\n")]
    [InlineData("output: {separator: ';'}\n")]
    public void Our_own_instances_csv_reads_back_to_the_same_results(string dialect)
    {
        string study = Studies.Mixed.Replace("name: plant", "name: \"=plant\"").Replace("name: own", "name: \"'-own\"").Replace("p * ln", "x * ln").Replace("p: 2.5", "x: 2.125");
        _lab.Run(dialect + study, "first").Expect(0);
        _lab.Run(study, "plain").Expect(0);
        int instances = study.IndexOf("instances:", StringComparison.Ordinal), solvers = study.IndexOf("solvers:", StringComparison.Ordinal);
        Assert.DoesNotContain("warning", _lab.Run($"{study[..instances]}instances: [{{file: first/instances.csv}}]\n{study[solvers..]}", "again").Expect(0).Error);
        foreach (string file in new[] { "instances.csv", "summary.csv", "summary_by_instance.csv", "comparisons.csv" }) Assert.Equal(_lab.Rows($"plain/{file}"), _lab.Rows($"again/{file}"));
    }

    public void Dispose() => _lab.Dispose();

    private static byte[] Workbook(string csv) => new Xlsx(csv).Bytes();

    private void AssertSameAsClean(byte[] table)
    {
        _lab.Write("plants.csv", Clean);
        _lab.Run(Study, "clean").Expect(0);
        Assert.Equal(["Café north", "007 south"], _lab.Csv("clean/instances.csv").Select(row => $"{row["instance"]} {row["region"]}"));
        _lab.Write("plants.csv", table);
        _lab.Run(Study, "typed").Expect(0);
        Assert.Equal(_lab.Results("clean"), _lab.Results("typed"));
    }
}
