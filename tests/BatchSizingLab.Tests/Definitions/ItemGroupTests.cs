using BatchSizingLab.Definitions;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tests.Definitions;

/// <summary>A table that holds the items of several instances, but has no column called `instance`.</summary>
public sealed class ItemGroupTests
{
    private const string Both = "{<<: *all, name: small}, {<<: *all, name: large, S: 2}";
    private const string Rows = "small,bolt,17\nsmall,nut,7\nlarge,bolt,91\nlarge,nut,8\nlarge,washer,3";

    [Theory]
    [InlineData(Both, Rows, "error")]
    [InlineData(Both, "Small,bolt,17\nLARGE,nut,7", "error")]
    [InlineData("{<<: *all, name: 1}, {<<: *all, name: 2, S: 2}", "1,bolt,17\n1,nut,7\n2,washer,3", "error")]
    [InlineData("{<<: *all, name: p, count: 2, S: {uniform: [1, 9]}}", "p-1,bolt,17\np-2,nut,7", "error")]
    [InlineData("{<<: *all, file: plants.csv}", Rows, "error")]
    [InlineData("{<<: *all, name: small}", Rows, "warning")]
    public void A_column_of_instances_names_is_named(string instances, string rows, string kind)
    {
        string said = Said(instances, $"Problem,Product,D\n{rows}");
        Assert.Contains($"items.csv:1:1: {kind}: the column `Problem` has names of instances", said);
    }

    [Fact]
    public void With_the_title_that_it_advises_each_instance_has_its_own_items()
    {
        TableReading reading = Reading.Of(Study(Both), ("items.csv", $"instance,Product,D\n{Rows}"));
        Assert.Equal([2, 3], reading.All().Select(one => one.Model.Variables.Length));
    }

    [Theory]
    [InlineData("Product,D\nbolt,17\nnut,7\nbolt,91\nnut,8", "items.csv:4:1: warning: `bolt` is repeated under `Product`")]
    [InlineData("Artikel,D\nbolt,17\nnut,7\nbolt,91", "items.csv:4:1: warning: `bolt` is repeated under `Artikel`")]
    [InlineData("D,SKU no.\n17,501\n7,501", "items.csv:3:3: warning: `501` is repeated under `SKU no.`")]
    [InlineData("instance,Product,D\nsmall,bolt,17\nlarge,bolt,7\nlarge,bolt,91", "items.csv:4:7: warning: `bolt` is repeated")]
    [InlineData("name,D\nbolt,17\nbolt,7", "items.csv:3:1: error: the name `bolt` is taken")]
    public void A_repeated_name_is_never_silent(string table, string expected) => Assert.Contains(expected, Said(Both, table));

    [Theory]
    [InlineData(Both, "Product,Supplier,D\nbolt,Acme,17\nnut,Acme,7\nwasher,Best,3")]
    [InlineData(Both, "Unit,D\nkg,17\nkg,7\nkg,3")]
    [InlineData("{<<: *all, name: small}", "Problem,D\nsmall,17\nsmall,7")]
    [InlineData("{<<: *all, name: 1}, {<<: *all, name: 2, S: 2}", "No,D\n1,17\n2,7")]
    public void An_ordinary_note_is_silent(string instances, string table) => Assert.Equal("", Said(instances, table));

    [Fact]
    public void A_folder_of_an_earlier_release_is_read_as_it_was() =>
        Assert.DoesNotContain("`Problem`", Said(Both, $"Problem,Product,D\n{Rows}", Edition.Third));

    private static string Study(string instances) => $$"""
        models: {f: {variables: {k: {per: item, min: 1, max: 9} }, cost: sum(S * k + D / k)} }
        x-all: &all {model: f, S: 1, items: {file: items.csv} }
        instances: [{{instances}}]
        """;

    private static string Said(string instances, string table, Edition edition = Edition.Latest)
    {
        using var lab = new Lab();
        lab.Write("items.csv", table);
        lab.Write("plants.csv", "name,S\nsmall,1\nlarge,2");
        var diagnostics = new Diagnostics { Edition = edition };
        ExperimentReader.Read(lab.Write("study.yaml", Study(instances)), diagnostics, default);
        return string.Join('\n', diagnostics.Lines());
    }
}
