using static BatchSizingLab.Tests.Harness.TableReading;

namespace BatchSizingLab.Tests.Definitions;

public sealed class TableHeaderTests
{
    [Theory]
    [InlineData("r (kg/unit)")]
    [InlineData("r [m/unit]")]
    [InlineData("r (m3 per unit)")]
    [InlineData("Material per unit (kg) (r)")]
    [InlineData("$r$")]
    [InlineData("\\(r\\) (\\$)")]
    [InlineData("material.per.unit")]
    [InlineData("**r**")]
    [InlineData("_x0072_")]
    [InlineData("Material_x0020_per_x0020_unit_x0020__x0028_kg_x0029_")]
    [InlineData("𝑟（kg）")]
    public void A_unit_or_markup_is_dropped_from_a_title(string title) =>
        Assert.Equal(["2.5", "2.5", "2.5"], Of(WithColumn(title, "2.5")).Silent().Values("material_per_unit"));

    [Theory]
    [InlineData("Name,Demand (units/year),Production rate (Stück/Jahr),Ap ($),Ai ($/order),Hp ($/unit/yr),Hi (2024 USD per kg per year),x (units)")]
    [InlineData("name,$D_p$,$P_{p}$ (yr^-1),$A_p$ (\\$),$A_\\mathrm{i}$,H<sub>p</sub>,$H_i$ [€/(kg·a)],$x$")]
    [InlineData("# name,demand*,production_rate:,setup_cost €,order_cost,Hp ($/unit),Hi ($/m),x")]
    [InlineData("name,Dₚ,𝑃𝑝,Aₚ,Aᵢ,Hₚ,Hᵢ,𝑥")]
    public void Every_title_may_have_them(string header) =>
        Assert.Equal(Contents(Of(Plants)), Contents(Of(Plants.Replace(Header, header)).Silent()));

    [Fact]
    public void So_may_a_formulas_parameters_and_named_materials()
    {
        TableReading formula = Of("$D_{p}$ (units/day),A ($),$h_1$ ($/unit/day)\n100,5,2", "model: eoq").Silent();
        Assert.Equal(["100", "5", "2"], [.. formula.Values("D_p"), .. formula.Values("A"), .. formula.Values("h1")]);
        Of("D_p (units/day),A,h1 ($/unit/year)\n100,5,2", "model: eoq").Warns("`units/day`.*every parameter has this period");
        Assert.Equal(["9"], Of("resin.Ai ($),resin.Hi ($ p.a.)\n9,1", "Dp: 1, Pp: 2, Ap: 1, Hp: 1, x: 1").Silent().Values("resin.order_cost"));
    }

    [Theory]
    [InlineData("demand", "000s", "scale")]
    [InlineData("demand", "x1000 units/yr", "scale")]
    [InlineData("demand", "10³", "scale")]
    [InlineData("demand", "Millions", "scale")]
    [InlineData("demand", "m units", "scale")]
    [InlineData("setup_cost", "k$", "scale")]
    [InlineData("setup_cost", "$m", "scale")]
    [InlineData("setup_cost", "TEUR", "scale")]
    [InlineData("product_holding_cost", "%", "scale")]
    [InlineData("product_holding_cost", "$ per 100 units", "scale")]
    [InlineData("demand", "per month", "per year")]
    [InlineData("demand", "weekly", "per year")]
    [InlineData("demand", "kpl/viikko", "per year")]
    [InlineData("production_rate", "units/h", "per year")]
    [InlineData("product_holding_cost", "$/month", "per year")]
    [InlineData("product_holding_cost", "zł/szt./miesiąc", "per year")]
    public void A_scale_or_another_period_is_warned_of(string key, string unit, string cause)
    {
        TableReading reading = Of(Plants.Replace($",{key},", $",{key} ({unit}),")).Warns($"plants.csv:1:.*is dropped.*{cause}");
        Assert.Equal(Contents(Of(Plants)), Contents(reading));
    }

    [Fact]
    public void A_share_under_a_per_cent_sign_is_read_as_one() =>
        Assert.Equal(["0.8", "0.125", "0.7", "0.6"], Of("Utilization (%)\n80\n12.5\n70%\n0.6", FullEntry).Silent().Values("utilization"));

    [Theory]
    [InlineData("m_max", "50", "`bounds.m.max`")]
    [InlineData("Maximum n", "50", "`bounds.n.max`")]
    [InlineData("kmin", "2", "`bounds.k.min`")]
    [InlineData("m upper bound", "50", "`bounds.m.max`")]
    [InlineData("bounds_m_max", "50", "`bounds.m.max`")]
    [InlineData("Shipping policy", "during-lot", "`delivery`")]
    [InlineData("Shipping policy", "JIT", "`delivery`")]
    [InlineData("Einkauf", "lot for lot", "`purchasing`")]
    [InlineData("Ai2", "20", "`dye.order_cost`")]
    [InlineData("order_cost.1", "20", "`dye.order_cost`")]
    [InlineData("Hi (dye)", "20", "`dye.material_holding_cost`")]
    [InlineData("dye order cost", "20", "`dye.order_cost`")]
    [InlineData("r_kg", "2", "`material_per_unit`")]
    [InlineData("Raw material per unit", "2", "`material_per_unit`")]
    [InlineData("Usage (r)", "2", "`material_per_unit`")]
    [InlineData("Demand (2023)", "2", "another column sets `demand`")]
    [InlineData("Utilization (%)", "80", "another column sets `utilization`")]
    [InlineData("base_instnce", "p", "`base_instance`")]
    [InlineData("material per product", "2", "`material_per_unit`")]
    [InlineData("r*", "2", "`material_per_unit`")]
    [InlineData("Name", "z", "another column names the rows")]
    [InlineData("", "2", "give it a title")]
    [InlineData("", "demand", "second table")]
    public void A_column_that_looks_meant_as_a_key_is_warned_of(string title, string cell, string advice)
    {
        TableReading reading = Of(WithColumn(title, cell)).Warns($"plants.csv:1:.*only carried along.*{advice}");
        Assert.Equal(Contents(Of(Plants)), Contents(reading));
    }

    [Theory]
    [InlineData("Annual demand", "demand")]
    [InlineData("Setup", "setup_cost")]
    [InlineData("prod_rate", "production_rate")]
    [InlineData("Unit holding cost", "product_holding_cost")]
    [InlineData("Shipments per month", "shipments_per_year")]
    [InlineData("setup_cost_usd", "setup_cost")]
    public void So_is_one_whose_key_the_entry_would_quietly_fill(string title, string key) =>
        Of($"name,{title}\na,500", FullEntry).Warns($"did you mean `{key}`");

    [Theory]
    [InlineData("Delivery (days)", "5")]
    [InlineData("delivery_date", "2026-03-01")]
    [InlineData("purchasing manager", "Ann")]
    [InlineData("demand_2023", "900")]
    [InlineData("demand source", "ERP")]
    [InlineData("price per unit", "9.5")]
    [InlineData("material cost", "9.5")]
    [InlineData("R&D spend", "9")]
    [InlineData("n_employees", "9")]
    [InlineData("area (m2)", "9")]
    [InlineData("max capacity", "9")]
    public void An_ordinary_extra_is_carried_in_silence(string title, string cell) =>
        Assert.Equal(Contents(Of(Plants)), Contents(Of(WithColumn(title, cell)).Silent()));

    [Fact]
    public void Where_a_key_is_missing_the_columns_that_give_none_are_named() =>
        Assert.Contains("these columns give no key: `Bedarf`", Of(Plants.Replace("demand", "Bedarf")).Said);

    [Fact]
    public void Check_lists_the_columns_that_are_only_carried_along()
    {
        using var lab = new Lab();
        string study = lab.Write("study.yaml", "instances: [{file: plants.csv}]\nsolvers: [exact]");
        lab.Write("plants.csv", WithColumn("region,year", "north,2026"));
        Assert.Contains("plants.csv, these columns are only carried along: `region`, `year`.", Lab.Batchlab("check", study).Expect(0).Output);
        lab.Write("plants.csv", Plants);
        Assert.DoesNotContain("carried", Lab.Batchlab("check", study).Expect(0).Output);
    }

    [Theory]
    [InlineData("Small\nname,demand,setup_cost\na,1000,50\nb,2000,60\n\nLarge\nname,demand,setup_cost,material_per_unit\nc,100000,500,2", "7:1: error: this is a second header, after that in line 2")]
    [InlineData("name,demand,setup_cost\na,1000,50\nname,setup_cost,demand\nc,500,100000", "3:1: error: this is a second header")]
    [InlineData("name,demand,setup_cost\na,1000,50\n\nname,Dp (units)\nc,100000", "4:1: error: this is a second header")]
    [InlineData("demand\n1000\n2000\n\ndemand,setup_cost\n5,5", "5:1: error: this is a second header")]
    [InlineData("name,delivery\na,continuous\n\nname,demand,setup_cost\nb,5,5", "4:1: error: this is a second header")]
    [InlineData("\"demand\" \"setup_cost\"\n\"1\" 1000 50", "1:1: error: .*all in one cell")]
    [InlineData("a,1000,50\nname,demand,setup_cost\nz,2000,60", "1:1: error: this row of data is above the header in line 2")]
    [InlineData("name,a,b\ndemand,1000,2000\nsetup_cost,50,60", "2:1: error: .*transposed")]
    [InlineData("What,Symbol,Value\nYearly sales,$D_p$,1000\nChangeover,$A_p$,50", "2:14: error: .*transposed")]
    [InlineData("demand,1000,2000\nsetup_cost,50,60", "1:1: error: .*transposed")]
    [InlineData("name demand setup_cost\na 1000 50", "1:1: error: .*all in one cell")]
    [InlineData("name,demand,setup_cost\n,units,$\na,1000,50", "2:1: error: .*if they are units")]
    [InlineData("<html><table><tr><td>demand</td></tr></table></html>", "1:1: error: .*HTML or XML")]
    [InlineData("\n", "1:1: error: the table is empty")]
    public void A_table_of_another_layout_is_refused_with_the_cause(string table, string message) => Of(table, FullEntry).Refused($"plants.csv:{message}");

    [Theory]
    [InlineData("Hp,1.2", "1:1: .*numbers are not read")]
    [InlineData("Total,3000,110", "1:1: .*numbers are not read")]
    [InlineData("Werk,Bedarf\ny,1000\nz,2000", "2:1: .*numbers are not read")]
    [InlineData("All figures in thousands", "1:1: .*states a scale")]
    [InlineData(",000s,$", "1:1: .*states a scale")]
    public void Numbers_or_a_scale_above_the_header_are_warned_of(string rows, string message) =>
        Of($"{rows}\nname,demand,setup_cost\na,1000,50\nb,2000,60", FullEntry).Warns($"plants.csv:{message}");

    [Fact]
    public void A_title_above_the_header_and_rows_named_for_keys_are_fine()
    {
        Of($"Demand (2026)\nYear,2026\nExported,2026-03-01\n\n{Plants}").Silent();
        Assert.Equal(["1000"], Of("Demand (2026)\ndemand\n1000", FullEntry).Silent().Values("demand"));
        Assert.Equal(["demand", "setup_cost"], Of("name,demand\ndemand,1000\nsetup_cost,500", FullEntry).Silent().Names);
    }

    private static string WithColumn(string title, string cell) =>
        string.Join('\n', Plants.Split('\n').Select((line, row) => $"{line},{(row == 0 ? title : cell)}"));

    private static (string, UInt128)[] Contents(TableReading reading) => [.. reading.Names.Zip(reading.Experiment.Instances.All().Select(instance => instance.Content))];
}
