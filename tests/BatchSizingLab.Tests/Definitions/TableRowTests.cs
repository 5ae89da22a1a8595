using static BatchSizingLab.Tests.Harness.TableReading;

namespace BatchSizingLab.Tests.Definitions;

public sealed class TableRowTests
{
    private const string Sums = "4902400,8003600,750,3670,3.55,2.2,6100";
    private const string Small = "name,demand,setup_cost\na,1000,50\nb,2500,60\nc,4000,75";

    [Theory]
    [InlineData("Ergebnis")]
    [InlineData("Total (3 plants)")]
    [InlineData("合計")]
    [InlineData("")]
    public void A_row_of_sums_is_refused_whatever_its_name(string name)
    {
        Of($"{Plants}\n{name},{Sums}").Refused("plants.csv:5:1: error: .*row of totals.*sums of those above");
        Of(Plants.Replace(Header, $"{Header}\n{name},{Sums}")).Refused("plants.csv:2:1: error: .*sums of those below");
    }

    [Theory]
    [InlineData(Plants, "Average,1634133.33333333,2667866.66666667,250,1223.33333333333,1.18333333333333,0.733333333333333,2033.33333333333", "the means of")]
    [InlineData(Plants, "Mittelwert,1634133,2667867,250,1223,1.18,0.73,2033", "the means of")]
    [InlineData(Plants, "Alle,4902400,8003600,250,1223.33,1.18,0.73,2033.33", "the sums and means of")]
    [InlineData(Plants, "Average,1000,2000,250,1000,1,1,100", "by its name")]
    [InlineData("name,Dp,Ap,Ai\na,1000,50,100\nb,2000,60,300\nc,6000,100,800", "Schnitt,3000,70,400", "the means of")]
    [InlineData(Small, "Summe,7500,185", "the sums of")]
    [InlineData(Small, ",7500,", "the sums of")]
    [InlineData("name,demand\na,1200\nb,2350\nc,4015", "Suma,7565", "the sums of")]
    public void Weaker_evidence_gives_a_warning(string table, string row, string cause) =>
        Of($"{table}\n{row}", FullEntry).Warns($"plants.csv:5:1: .*{cause}");

    [Fact]
    public void Subtotals_are_found_and_so_is_the_total_of_them()
    {
        string said = Of($"{Small}\nNord,7500,185\nd,1250,35\ne,3100,45\nf,900,15\nSüd,5250,95\nAlle,12750,280", FullEntry).Said;
        Assert.Equal(["5", "9", "10"], said.Split('\n').Where(line => line.Contains("row of totals")).Select(line => line.Split(':')[1]));
    }

    [Theory]
    [InlineData("name,Dp,Ap,Ai,Hp,Hi,x\np1,1000,10,100,2,1,50\np2,2000,20,200,4,2,100\np3,3000,30,300,6,3,150")]
    [InlineData("name,Dp,Ap,Ai,Hp,Hi,x\nlow,1000,10,100,2,1,50\nhigh,2000,40,400,3,2,100\ncentre,1500,25,250,2.5,1.5,75")]
    [InlineData("name,Dp,Ap,Ai\na,800,125,350\nb,1200,125,350\nc,1000,100,350\nd,1000,150,350\ne,1000,125,280\nf,1000,125,420\nbase,1000,125,350")]
    [InlineData("name,Dp,Pp,Ap,Ai\na,1250,2500,50,30\nb,2375,4750,50,30\nc,4000,9000,50,30\npooled,7625,16250,50,30")]
    [InlineData("name,Dp\nlow,1000\naverage,2000\nhigh,3000\nTotal Energies,2500")]
    [InlineData("name,Dp,Ap\nbase,,\nbusy,5000,\ncostly,,90\nboth,5000,90")]
    [InlineData("name,Dp,colour\n#1,1000,#ff0000\n#2,2000,#00ff00")]
    [InlineData("name,Dp,note\nCase 1: low,1000\nCase 2: high,2000,\"two lines,\nof text\"")]
    public void A_designed_table_is_silent(string table) => Of(table, FullEntry).Silent();

    [Slow]
    [Fact]
    public void Seeded_clean_tables_are_silent_and_a_total_under_each_is_not()
    {
        var random = new Random(1);
        (string Title, Func<int, string> Cell)[] extras =
        [
            ("region", _ => random.GetItems(["north", "south", "NA", "EU"], 1)[0]),
            ("notes", _ => random.GetItems(["", "new in 2025", "see report: p. 3"], 1)[0]),
            ("id", row => $"{row + 1}"),
            ("year", _ => $"{random.Next(2020, 2027)}"),
            ("price", _ => $"{random.Next(1, 40) / 2.0}"),
        ];
        (string Title, double Step)[] keys = [("demand", 1000), ("setup_cost", 10), ("order_cost", 50), ("Hp ($/unit/year)", 0.25), ("Hi", 0.5), ("x", 100)];
        for (int trial = 0; trial < 300; trial++)
        {
            random.Shuffle(extras);
            random.Shuffle(keys);
            (int rows, int levels, int width) = (random.Next(1, 13), random.Next(3, 30), random.Next(3, 7));
            double[][] values = [.. Enumerable.Range(0, rows).Select(_ => keys[..width].Select(key => key.Step * random.Next(1, levels)).ToArray())];

            // The last row is a sum or a mean in up to two columns, of more.
            for (int column = 0; rows > 2 && column < Math.Min(trial % 3, width / 2 - 1); column++)
                values[^1][column] = values[..^1].Sum(row => row[column]) / (trial % 2 == 0 ? 1 : rows - 1);

            // Equal rows would rightly be warned of.
            if (values.DistinctBy(row => string.Join(',', row)).Count() < rows) continue;

            var carried = extras[..random.Next(4)];
            string header = string.Join(',', ["name", .. keys[..width].Select(key => key.Title), .. carried.Select(extra => extra.Title)]);
            string table = string.Join('\n', values.Select((row, i) => string.Join(',', [$"plant {i}", .. row, .. carried.Select(extra => extra.Cell(i))])).Prepend(header));
            string said = Of(table, FullEntry).Said;
            Assert.True(said == "", $"{said}\n{table}");

            if (rows < 3 || trial % 4 > 0) continue;
            string total = string.Join(',', ["Ukupno", .. Enumerable.Range(0, width).Select(column => values.Sum(row => row[column])), .. carried.Select(_ => "")]);
            Assert.Contains("row of totals", Of($"{table}\n{total}", FullEntry).Said);
        }
    }

    [Theory]
    [InlineData("#b,")]
    [InlineData("# b,")]
    [InlineData("//b,")]
    public void A_row_that_is_commented_out_is_left_out_with_a_warning(string start) =>
        Assert.Equal(["a", "c"], Of(Plants.Replace("\nb,", $"\n{start}")).Warns("plants.csv:3:1: .*left out").Names);

    [Fact]
    public void A_comment_with_no_data_is_passed_over_and_a_number_sign_is_kept()
    {
        Assert.Equal(["a", "b", "c"], Of(Plants.Replace("\nb,", "\n# measured in May, by Ann\nb,")).Silent().Names);
        Assert.Equal(["a", "#2", "c"], Of(Plants.Replace("\nb,", "\n#2,")).Warns("this row is read").Names);
        Assert.Equal(["1000"], Of("Dp,Ap\n1000,50\n#2000,60", FullEntry).Warns("left out").Values("demand"));
    }

    [Theory]
    [InlineData("Source: annual report")]
    [InlineData("Source: annual report,,,,,,,")]
    [InlineData("Source:,annual report,,,,,,")]
    [InlineData("Preliminary,,,,,,,")]
    public void A_note_under_the_table_is_called_one(string note)
    {
        Of($"{Plants}\n{note}").Refused("plants.csv:5:1: error: .*a note.*remove it");
        Of(new Xlsx($"{Plants}\n\n{note}").Bytes()).Refused(@"\[Plants\]:6:1: error: .*a note.*remove it");
    }

    [Fact]
    public void So_is_one_under_a_formulas_table() => Of("name,D_p,A,h1\na,1,2,3\nSource: ERP,,,", "model: eoq").Refused("plants.csv:3:1: error: .*a note");

    [Theory]
    [InlineData(Small + "\nSource: ERP,,")]
    [InlineData(Small + "\n\nQuelle,,")]
    [InlineData(Small + "\nSource: ERP, 2026,")]
    [InlineData(Plants + "\nPreliminary,,,,,,,")]
    public void A_note_that_the_entry_would_fill_is_warned_of(string table) => Of(table, FullEntry).Warns("looks like a note");

    [Fact]
    public void Rs_NA_is_an_empty_cell_under_a_key_and_text_elsewhere()
    {
        TableReading reading = Of("\"\",\"name\",\"demand\",\"r\",\"delivery\"\n\"1\",\"NA\",NA,2,NA\n\"2\",\"EU\",1e+05,NA,\"continuous\"", FullEntry).Silent();
        Assert.Equal(["NA", "EU", "77", "100000", "2", "1"], [.. reading.Names, .. reading.Values("demand"), .. reading.Values("material_per_unit")]);
        Of(Plants.Replace(",300,", ",NA,")).Refused("plants.csv:3:1: error: `setup_cost` is missing");
    }

    [Fact]
    public void Rows_whose_base_instance_is_NA_are_units_of_their_own() =>
        Assert.Equal(3, Of("name,base_instance,Dp\na,NA,10\nb,NA,25\nc,p,70\nd,p,90", FullEntry).Warns("read as an empty cell").Experiment.Instances.Bases);

    [Fact]
    public void A_Markdown_table_is_read() =>
        Assert.Equal(["a", "b"], Of("```\n| name | Dp |\n|---|--:|\n| a | 10 |\n| b | 25 |\n```", FullEntry).Silent().Names);

    [Theory]
    [InlineData("NULL", "leave the cell empty")]
    [InlineData("2 euros", "the number alone")]
    [InlineData("20%", "multiply the rate")]
    public void A_cell_that_is_no_number_has_its_remedy(string cell, string remedy) =>
        Of(Plants.Replace(",1.2,", $",{cell},")).Refused($"plants.csv:2:27: error: `product_holding_cost` must be a number, not `{cell}`; .*{remedy}");

    [Fact]
    public void A_quote_within_a_cell_is_text()
    {
        string table = Plants.Replace("\na,", "\n5\" pipe,").Replace("\nb,", "\n2\" x 4\",").Replace("\nc,", "\n\"6\"\" pipe\",");
        Assert.Equal(["5\" pipe", "2\" x 4\"", "6\" pipe"], Of(table).Silent().Names);
        Of(table.Replace(",50,", ",-5,")).Refused("plants.csv:2:25: error: `setup_cost`");
    }

    [Theory]
    [InlineData("name,Dp,note\na,1000,\"\nb,2000,\"\nc,3000,")]
    [InlineData("name,Dp,note\n5\" pipe,1000,\"old\nb,2000,\nc,3000,")]
    public void No_row_vanishes_into_a_quoted_cell(string table) => Of(table, FullEntry).Refused("plants.csv:2:.* error: .*quote");

    [Theory]
    [InlineData("name,Dp,Ap,year\na,1000,50,2025\nb,60,2026", "3:")]
    [InlineData("name,Dp,Ap,note\na,1,000,50,\nb,2000,60,", "2:")]
    public void A_row_that_may_have_slipped_into_its_extras_is_warned_of(string table, string line) => Of(table, FullEntry).Warns($"plants.csv:{line}.*cells but the header has 4");

    [Slow]
    [Fact]
    public void A_table_one_row_past_the_limit_is_refused_in_a_heap_little_larger_than_the_file()
    {
        using var lab = new Lab();
        File.WriteAllLines(lab["plants.csv"], Enumerable.Repeat("1000", 5_000_001).Prepend("demand"));
        lab.Write("study.yaml", $"instances: [{{file: plants.csv, {FullEntry}}}]\nsolvers: [exact]");
        Exit exit = Lab.Finish(lab.Start("dotnet", [Lab.Tool, "check", "study.yaml"], ("DOTNET_GCHeapHardLimit", $"{64 << 20:x}"))).Expect(2);
        Assert.Contains("plants.csv:5000002:1: error: the table has more than the limit of 5,000,000 instances", exit.Error);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r\r\n")]
    [InlineData("\r")]
    public void Lines_are_counted_right_in_a_long_file(string end)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 40_000).Select(row => $"{1 + row % 13}");
        Of(string.Join(end, ["demand", .. rows, "-1", "\u001A"]), FullEntry).Refused("plants.csv:40002:1: error: `demand`");
    }
}
