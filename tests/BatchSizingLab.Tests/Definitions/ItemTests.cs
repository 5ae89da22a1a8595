using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Tests.Definitions;

public sealed class ItemTests : IDisposable
{
    // At k = 1 the cost is S + h * (D1 * s1 + 10 * D2 * s2 + 100 * D3 * s3), so it shows each value and the order.
    private const string Model = """
        models:
          own:
            variables: {k: {per: item, min: 1, max: 2}}
            define: {Q: k * D}
            cost: S + sum(h * Q * s * 10^(position() - 1))
        solvers: [enumeration]

        """;

    private const string Entry = "name: a, model: own, S: 1000, h: 1";
    private const string Columns = "items: {D: [1, 2, 3], s: [2, 2, 1]}";
    private const string ByInstance = "instance,item,D,s\na,bolt,1,2\nb,nut,3,1\na,nut,2,2\nb,bolt,5,1\nb,pin,1,1";

    private readonly Lab _lab = new();

    [Theory]
    [InlineData(Columns)]
    [InlineData("items: {name: [x, y, z], s: [2, 2, 1], D: [1, 4/2, 300%]}")]
    [InlineData("items: [{D: 1, s: 2}, {D: 2, s: 2}, {name: z, D: 3, s: 1}]")]
    [InlineData("s: 2, items: [{D: 1}, {D: 2}, {D: 3, s: 1}]")]
    [InlineData("items: {file: items.csv}")]
    [InlineData("items: {file: items.xlsx, sheet: Plants}")]
    [InlineData("s: 2, items: {file: gaps.csv}")]
    public void Every_form_gives_the_same_instance(string items)
    {
        const string Table = "Our items\nname,D (units/year),s,supplier\nx,1,2,Acme\ny,2,2,Acme\nz,3,1,Best";
        Instance instance = Read($"{{{Entry}, {items}}}", ("items.csv", Table), ("items.xlsx", Table), ("gaps.csv", "D;s\n1;\n2,0;NA\n3;1")).All().Single();
        Assert.Equal(1342, CostOf(instance));
        Assert.Equal(Read($"{{{Entry}, {Columns}}}").All().Single().Content, instance.Content);
    }

    [Fact]
    public void The_order_and_number_of_items_are_content()
    {
        string[] forms = ["{D: [1, 2], s: 1}", "{D: [2, 1], s: 1}", "{D: [1, 2, 2], s: 1}", "{count: 2, D: 1, s: 1}", "{count: 3, D: 1, s: 1}"];
        Assert.Distinct(forms.Select(items => Read($"{{{Entry}, items: {items}}}").All().Single().Content));
    }

    [Fact]
    public void A_swept_count_keeps_the_earlier_draws_and_the_columns_together()
    {
        TableReading reading = Read("""
            {name: a, model: own, S: 1, h: 1, items: [{count: [2, 3], D: {integer: [1, 1e9]}, s: 1}]},
              {name: b, model: own, S: 1, h: 1, items: {name: [x], D: [1], s: [1]}}
            """);
        Instance[] all = reading.All();
        Assert.Equal(["a[items.count=2]", "a[items.count=3]", "b"], reading.Names);
        Assert.Equal(["k_1", "k_2", "k_3", "k_x"], reading.Experiment.Variables);
        Assert.Equal(["Q_1", "Q_2", "Q_3", "Q_x"], reading.Experiment.Definitions);

        double[] three = DemandsOf(all[1]);
        Assert.Equal(three[..2], DemandsOf(all[0]));
        Assert.Distinct(three);
    }

    [Fact]
    public void Items_draw_apart_unless_the_instance_draws_for_them()
    {
        const string Draw = "{integer: [1, 1e9]}";
        double[] listed = DemandsOf(Read($"{{{Entry}, s: 1, D: {Draw}, items: [{{D: {Draw}}}, {{D: {Draw}}}, {{name: x}}, {{name: y}}]}}").All().Single());
        Assert.Distinct(listed[..3]);
        Assert.Equal(listed[2], listed[3]);
        Assert.Distinct(DemandsOf(Read($"{{{Entry}, items: {{s: [1, 1, 1], D: {Draw}}}}}").All().Single()));
    }

    [Theory]
    [InlineData("{name: a, <<: &x {model: own, S: 1000, h: 1, items: {file: items.csv}}}, {name: b, <<: *x}")]
    [InlineData("{file: plants.csv, model: own, h: 1, items: {file: items.csv}}")]
    [InlineData("{file: models.csv, items: {file: items.csv}}")]
    public void An_instance_column_assigns_rows_in_their_order(string entries)
    {
        Instance[] all = Read(entries, ("items.csv", ByInstance), ("plants.csv", "name,S\na,1000\nb,1000"), ("models.csv", "name,model,S,h\na,own,1000,1\nb,own,1000,1")).All();
        Assert.Equal([1042, 1153], all.Select(CostOf));
        Assert.Equal(["k_nut", "k_bolt", "k_pin"], all[1].Model.Variables.Select(variable => variable.Name));
    }

    [Fact]
    public void Draws_may_have_their_own_rows() => Assert.Equal(
        [1002, 1012],
        Read($"{{{Entry}, count: 2, items: {{file: items.csv}}}}", ("items.csv", "instance,D,s\na-2,3,4\na-1,1,2")).All().Select(CostOf));

    [Fact]
    public void A_table_of_instances_changes_the_entrys_items_and_keeps_their_order() => Assert.Equal(
        [1051, 1027],
        Read("{file: plants.csv, model: own, S: 1000, h: 1, s: 1, items: {name: [x, y], D: [1, 2]}}", ("plants.csv", "name,y.D,x.D\np,5,\nq,,7")).All().Select(CostOf));

    [Theory]
    [InlineData("items: {D: [1, 2, 3], s: [3, 4], name: [x, y, z]}", @"yaml:7:\d+: error: `s` has 2 values but `name` has 3")]
    [InlineData("items: {name: x, D: [1, 2], s: [3, 4]}", "`name` has 1 value but `s` has 2")]
    [InlineData("items: {D: [1, 2], s: [3, 4], h: [1, 2]}", "`h` is given here for all items, but every item has its own")]
    [InlineData("items: [{D: 1, s: 2}, {name: y, D: 1}]", "`s` is missing for the item `y`")]
    [InlineData("items: {name: [x, x], D: 1, s: 1}", "the name `x` is taken")]
    [InlineData("items: {count: 2, D: [1, 2], s: 1}", "`count` cannot go with columns")]
    [InlineData("items: {D: [1, 2], s: {from: 1, to: 2}}", "`s` takes no range among columns")]
    [InlineData("items: {count: 1e9, D: 1, s: 1}", "`count` must be a whole number from 1 to 1,000")]
    [InlineData("items: [{count: 600, D: 1, s: 1}, {count: 600, D: 1, s: 1}]", "more than the limit of 1,000 items")]
    [InlineData("items: items.csv", "`items` must be columns")]
    [InlineData("D: 1, s: 1", "`k` is per item, but this instance has no items")]
    [InlineData("bounds: {k_2: {max: 1}}, " + Columns, "those of `k` hold for every item")]
    public void Bad_items_are_refused(string rest, string message) => Read($"{{{Entry}, {rest}}}").Refused(message);

    [Theory]
    [InlineData("instance,D,s\na,1,2\nb,1,2", "items.csv:3:1: error: no instance that reads this table is named `b`")]
    [InlineData("instance,D,s\na,1,2\n,1,2", "items.csv:3:1: error: this row names no instance")]
    [InlineData("name,D,s\nx,1,2\ny,3,", "items.csv:3:1: error: `s` is missing for the item `y`")]
    [InlineData("name,D,s\nx,1,2\nSource: a paper,,", "items.csv:3:1: error: this row gives no values")]
    [InlineData("name,D,s\nx,1,2\ny,3,4\nTotal,4,6", "items.csv:4:1: error: this looks like a row of totals, not an item")]
    [InlineData("D,1,2,3\ns,4,5,6", "transposed; give each key a column and each item a row")]
    public void Bad_tables_of_items_are_refused(string table, string message) =>
        Read($"{{{Entry}, items: {{file: items.csv}}}}", ("items.csv", table)).Refused(message);

    [Fact]
    public void What_a_table_names_must_exist()
    {
        (string, string)[] tables =
            [("items.csv", ByInstance), ("three.csv", "name,S\na,1\nb,2\nc,3"), ("wide.csv", "name,S,blot.D\np,1,2")];
        Read("{file: three.csv, model: own, h: 1, items: {file: items.csv}}", tables).Refused("three.csv:4:1: error: items.csv has no items for the instance `c`");
        Read("{file: wide.csv, model: own, h: 1, items: {name: [bolt], D: 1, s: 1}}", tables).Refused("wide.csv:1:8: error: there is no item `blot`; did you mean `bolt`");
    }

    [Theory]
    [InlineData(1001)]
    [InlineData(50_000)]
    public void A_table_past_the_limit_is_refused(int rows) =>
        Read($"{{{Entry}, s: 1, items: {{file: items.csv}}}}", ("items.csv", "D\n" + string.Concat(Enumerable.Repeat("7\n", rows)))).Refused("items.csv:.*limit of 1,000 items");

    [Theory]
    [InlineData("sum(h * Q * s * 10^(position() - 1))", "h * Q * s", @"yaml:5:\d+: error: .* the cost must be one number.*`sum")]
    [InlineData("{k: {", "{k_2: {max: 3}, k: {", "yaml:3:17: error: `k_2` and `k` would both be called `k_2`")]
    [InlineData("{Q: k * D}", "{Q: k * D, Q_1: S}", "`Q` and `Q_1` would both be called `Q_1`")]
    public void A_model_that_does_not_suit_the_items_is_refused(string valid, string typed, string message) =>
        Reading.Of(Model.Replace(valid, typed) + $"instances: [{{{Entry}, {Columns}}}]").Refused(message);

    [Fact]
    public void Variables_for_each_item_count_toward_the_limit() => Reading
        .Of(Model.Replace("{k: {", "{j: {per: item}, k: {") + $"instances: [{{{Entry}, items: {{count: [2, 501], D: 1, s: 1}}}}]")
        .Refused("501 items make 1,002 variables, more than the limit of 1,000");

    [Theory]
    [InlineData("{file: items.csv}", "{file: items.csv}")]
    [InlineData("{name: ['=1+1', b.c, 007], D: [1, 2, 3], s: [2, 2, 1]}", "{count: [1, 2], D: {integer: [1, 9]}, s: 3}")]
    public void The_results_hold_the_items_and_read_back_as_the_same_instances(string ofFirst, string ofSecond)
    {
        _lab.Write("items.csv", ByInstance);
        _lab.Run(Model + $"instances: [{{{Entry}, items: {ofFirst}}}, {{name: b, model: own, S: 1, h: 1, items: {ofSecond}}}]").Expect(0);
        List<Dictionary<string, string>> rows = _lab.Csv("out/instances.csv");
        Assert.Equal("2", rows[0].GetValueOrDefault("nut.D") ?? rows[0]["b.c.D"]);

        // The results no longer need the table.
        File.Delete(_lab["items.csv"]);
        Lab.Batchlab("status", _lab["out"]).Expect(0);

        Assert.DoesNotContain("warning", _lab.Run(Model + "instances: [{file: out/instances.csv}]", "again").Expect(0).Error);
        string[] Shown(List<Dictionary<string, string>> table) => [.. table.Select(row => $"{row["instance"]} {row["items"]} {row["reference_cost"]}")];
        Assert.Equal(Shown(rows), Shown(_lab.Csv("again/instances.csv")));
    }

    [Theory]
    [InlineData("{name: [resin, dye], order_cost: [3000, 200], Hi: 1}")]
    [InlineData("{file: materials.csv}")]
    public void Materials_come_as_columns_or_a_table(string materials)
    {
        const string Listed = "[{name: dye, Ai: 200, Hi: 1}, {name: resin, Ai: 3000, Hi: 1}]";
        TableReading reading = WithMaterials(materials);
        Assert.Equal(WithMaterials(Listed).All().Single().Content, reading.All().Single().Content);
        Assert.Equal(["m", "n_resin", "n_dye"], reading.Experiment.Variables);
    }

    [Fact]
    public void A_map_of_lists_without_a_list_of_names_is_still_one_material_with_sweeps()
    {
        Assert.Equal(4, WithMaterials("{name: resin, Ai: [1, 2], Hi: [3, 4]}").All().Length);
        Assert.Equal(4, WithMaterials("{Ai: [1, 2], Hi: [3, 4]}").Warns("read as one material, and its lists as sweeps").Names.Length);
    }

    public void Dispose() => _lab.Dispose();

    private static TableReading Read(string entries, params (string, string)[] tables) => Reading.Of(Model + $"instances: [{entries}]", tables);

    private static TableReading WithMaterials(string materials) => Reading.Of(
        $"instances: [{{Dp: 4e6, Pp: 5e6, Ap: 50, Hp: 1.2, x: 1000, materials: {materials}}}]\nsolvers: [exact]",
        ("materials.csv", "Material,Order cost,Hi\nresin,3000,1\ndye,200,1"));

    private static double CostOf(Instance instance) => instance.Model.Cost([.. instance.Model.Variables.Select(_ => 1)]);

    private static double[] DemandsOf(Instance instance) => ((FormulaModel)instance.Model).Definitions([.. instance.Model.Variables.Select(_ => 1)]);
}
