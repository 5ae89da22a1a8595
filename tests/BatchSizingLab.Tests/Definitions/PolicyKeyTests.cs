using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Tests.Definitions;

public sealed class PolicyKeyTests
{
    private const string Models = """
        models:
          one: {variables: {n: {max: 9}}, cost: a / n + n}
          two: {variables: {n: {max: 9}, k: {max: 9}}, cost: a / n + b * k}
          gain: {variables: {n: {max: 9}}, profit: a * n}
          bare: {variables: {n: {max: 9}}, cost: n}
          each: {variables: {k: {per: item, max: 9}}, cost: sum(D / k + k)}
          more: {variables: {k: {per: item, max: 9}}, cost: sum(D / k + s * k)}
          named: {variables: {n: {max: 9}}, cost: sensitivity * n + baseline}

        """;

    [Theory]
    [InlineData("model: one, a: 1, sensitivity: {parameters: [a, z]}", @":9:\d+: error: `z` is no parameter that `sensitivity` can change here")]
    [InlineData("model: one, a: 1, sensitivity: {parameters: [n]}", "`n` is no parameter")]
    [InlineData("model: one, a: 1, sensitivity: {parameters: [a, a]}", "lists `a` twice")]
    [InlineData(Lab.Plant + ", sensitivity: {parameters: [demnd]}", "did you mean `demand`")]
    [InlineData(Lab.Plant + ", sensitivity: {parameters: [delivery]}", "`delivery` is no parameter")]
    [InlineData("model: one, a: 1, sensitivity: {change: 25}", "needs its sign; write `25%`")]
    [InlineData("model: one, a: 1, sensitivity: {change: -150%}", "must be at least -100%")]
    [InlineData("model: one, a: 1, sensitivity: {change: {from: 0%, to: 50%, step: 0.01%}}", "more than the limit of 1,000")]
    [InlineData("model: one, a: 1, sensitivity: [a]", "must be `true`, `false`, or settings")]
    [InlineData("model: one, a: 1, sensitivity: {change: ten%}", "must be a number, not `ten%`")]
    [InlineData("model: bare, sensitivity: true", "has nothing to change")]
    [InlineData("model: one, a: {from: 1, to: 2e6}, sensitivity: true", "adds 8,000,000 changed instances")]
    [InlineData("model: one, a: [1, 2], baseline: {a: 3}", @":9:\d+: error: the baseline `3` is not among the swept values of `a`.*`1`.*`2`")]
    [InlineData("model: one, a: 1, baseline: {a: 1}", "does not sweep `a`")]
    [InlineData("model: one, a: [1, 2], baseline: {a: [1, 2]}", "must be one swept key with one of its values")]
    [InlineData("model: [one, two], a: [1, 2], b: 1, baseline: {a: 1, model: one}", "must be one swept key")]
    [InlineData("model: [one, two], a: 1, b: 1, baseline: {model: gain}", "must be one of `one`, `two`, not `gain`")]
    [InlineData("model: [one, gain], a: 1, baseline: {model: one}", "between a `cost` and a `profit`")]
    [InlineData("model: [one, two], a: 1, b: 1, zzz: 1", "`zzz` is not a key of an instance of `one` or `two`")]
    [InlineData("model: [one, two], a: 1", "`b` is no variable or definition")]
    [InlineData("model: [one, one], a: 1", "lists `one` twice")]
    [InlineData("model: [one, three], a: 1", "there is no model `three`")]
    public void A_mistake_gets_one_located_error(string entry, string message) => Read(entry).Refused(message);

    [Fact]
    public void At_the_top_the_keys_are_sent_to_an_entry_unless_they_hold_an_anchor()
    {
        Reading.Of($"sensitivity: true\ninstances: [{{{Lab.Plant}}}]").Refused(":1:1: error: `sensitivity` belongs to an entry");
        Assert.Single(Reading.Of($"baseline: &usual {{{Lab.Plant}}}\ninstances: [*usual]").All());
    }

    [Fact]
    public void The_best_known_needs_solvers() =>
        Reading.Of($"reference: best-known\ninstances: [{{{Lab.Plant}}}]").Refused(":1:12: error: .*there are no `solvers`");

    [Fact]
    public void A_formulas_own_parameters_win()
    {
        Instance[] instances = Read("model: named, sensitivity: [2, 3], baseline: 10").All();
        Assert.Equal([12, 13], instances.Select(instance => instance.Model.Cost([1])));
        Assert.All(instances, instance => Assert.Empty(instance.Changes));
    }

    [Theory]
    [InlineData("[-10%, +10 %, 0.07]", "-10 10 7")]
    [InlineData("{from: -30%, to: 30%, step: 30%}", "-30 0 30")]
    [InlineData("[±10%, 50%]", "-10 10 50")]
    [InlineData("−12.5%", "-12.5")]
    [InlineData("[1e2%, -2.5E+1%, 5e-1 %]", "100 -25 0.5")]
    public void Changes_are_read_as_percentages(string typed, string percents) =>
        Assert.Equal(percents, string.Join(' ', Read($"model: one, a: 1, sensitivity: {{change: {typed}}}").All()[0].Changes.Select(change => change.Percent)));

    [Fact]
    public void Swept_models_take_what_they_use_and_are_the_instances_that_they_would_be_alone()
    {
        const string Drawn = "name: x, count: 2, a: {uniform: [1, 9]}";
        Instance[] swept = Read($"{Drawn}, b: [1, 2], model: [one, two], bounds: {{k: {{max: 5}}}}, sensitivity: {{parameters: b}}").All();

        Assert.Equal(["x-1[b=1,model=one]", "x-1[b=1,model=two]", "x-1[b=2,model=one]", "x-1[b=2,model=two]"], swept.Take(4).Select(instance => instance.Name));
        Assert.Equal([0, 4], swept.Take(2).Select(instance => instance.Changes.Count));
        Assert.Equal(ContentsOf($"{Drawn}, model: one"), ContentsOf(swept, "one").Distinct());
        Assert.Equal(ContentsOf($"{Drawn}, model: two, b: [1, 2], bounds: {{k: {{max: 5}}}}"), ContentsOf(swept, "two"));
    }

    [Theory]
    [InlineData("{D: [4, 5], s: [1, 2]}")]
    [InlineData("[{D: 4, s: 1}, {D: 5, s: 2}]")]
    [InlineData("{file: items.csv}")]
    public void Swept_models_take_their_own_values_of_the_items(string items)
    {
        Instance[] swept = Read($"model: [each, more], items: {items}", ("items.csv", "D,s\n4,1\n5,2\n")).All();
        Assert.Equal([11, 12], swept.Select(instance => instance.Model.Cost([1, 1])));
    }

    [Fact]
    public void Swept_models_take_their_own_columns_of_a_table()
    {
        TableReading reading = Read("model: [one, two], file: rows.csv, b: 100", ("rows.csv", "name,a,b\np,1,10\nq,2,\nr,3,30\n"));

        Assert.Equal(["p[model=one]", "p[model=two]", "q[model=one]", "q[model=two]", "r[model=one]", "r[model=two]"], reading.Silent().Names);
        Assert.Equal([2, 11, 3, 102, 4, 33], reading.All().Select(instance => instance.Model.Cost([.. instance.Model.Variables.Select(_ => 1)])));
        Assert.Equal(3, reading.Experiment.Units.Count);
        Assert.Empty(reading.Experiment.Instances.Groups[0].Table.ExtraTitles);
    }

    [Fact]
    public void A_row_cannot_name_its_model_under_a_sweep() =>
        Read("model: [one, two], file: rows.csv", ("rows.csv", "model,a,b\none,1,10\n")).Refused("rows.csv:2:1: error: this row names its own `model`");

    private static TableReading Read(string entry, params (string Name, string Text)[] tables) => Reading.Of($"{Models}instances: [{{{entry}}}]", tables);

    private static IEnumerable<UInt128> ContentsOf(string entry) => Read(entry).All().Select(instance => instance.Content);

    private static IEnumerable<UInt128> ContentsOf(Instance[] instances, string model) =>
        instances.Where(instance => instance.ModelName == model).Select(instance => instance.Content);
}
