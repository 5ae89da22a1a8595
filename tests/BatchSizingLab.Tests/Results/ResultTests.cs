using BatchSizingLab.Publishing.Workbooks;
using BatchSizingLab.Report.Charts;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Tables;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace BatchSizingLab.Tests.Results;

public sealed class ResultTests : IDisposable
{
    private readonly Lab _lab = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_summaries_and_comparisons_equal_a_plain_calculation_from_runs_csv(bool hasOneBase)
    {
        string study = Studies.Mixed;
        if (hasOneBase) study = study[..study.IndexOf("  - name: drawn", StringComparison.Ordinal)] + study[study.IndexOf("solvers:", StringComparison.Ordinal)..] + "\n  - heuristic";
        _lab.Run(study).Expect(0);
        List<Row> runs = _lab.Csv("out/runs.csv");
        Dictionary<string, string> bases = _lab.Csv("out/instances.csv").ToDictionary(row => row["instance"], row => row["base_instance"]);
        Row[][] Units(string solver) => [.. runs.Where(run => run["solver"] == solver).GroupBy(run => hasOneBase ? run["seed"] + " " + run["replication"] : bases[run["instance"]]).Select(unit => unit.ToArray())];
        static double[] Gaps(IEnumerable<Row> rows) => [.. rows.Where(run => run["gap_percent"] != "").Select(run => double.Parse(run["gap_percent"])).Order()];
        static double Ert(Row[] rows) => rows.Sum(run => double.Parse(run[run["optimal"] == "1" ? "evaluations_to_best" : "evaluations"])) / rows.Count(run => run["optimal"] == "1");

        foreach (Row run in runs.Where(run => run["status"] == "ok"))
            AssertCell(100 * (double.Parse(run["cost"]) - double.Parse(run["reference_cost"])) / Math.Abs(double.Parse(run["reference_cost"])), run["gap_percent"]);
        foreach (Row summary in _lab.Csv("out/summary.csv").Concat(_lab.Csv("out/summary_by_instance.csv")))
        {
            Row[][] units = !summary.TryGetValue("instance", out string instance) ? Units(summary["solver"])
                : [.. runs.Where(run => run["solver"] == summary["solver"] && run["instance"] == instance).Select(run => new[] { run })];
            Row[] all = [.. units.SelectMany(unit => unit)];
            double[] gaps = Gaps(all);
            AssertCell(all.Length, summary["runs"]);
            AssertCell(all.Count(run => run["status"] == "infeasible"), summary["infeasible"]);
            AssertCell(units.Average(unit => unit.Average(run => int.Parse(run["optimal"]))), summary["optimal_rate"]);
            AssertCell(units.Select(Gaps).Where(unit => unit.Length > 0).Select(unit => unit.Average()).DefaultIfEmpty(double.NaN).Average(), summary["mean_gap_percent"]);
            AssertCell(gaps.Length == 0 ? double.NaN : (gaps[(gaps.Length - 1) / 2] + gaps[gaps.Length / 2]) / 2, summary["median_gap_percent"]);
            AssertCell(gaps.Length < 2 ? double.NaN : Math.Sqrt(gaps.Sum(gap => Math.Pow(gap - gaps.Average(), 2)) / (gaps.Length - 1)), summary["sd_gap_percent"]);
            AssertCell(gaps.LastOrDefault(double.NaN), summary["max_gap_percent"]);
            AssertCell(Ert(all), summary["ert"]);
            Assert.Equal(units.Length == 1, summary["optimal_rate_low"] == "");
        }

        foreach (Row pair in _lab.Csv("out/comparisons.csv"))
        {
            Row[][] a = Units(pair["solver_a"]), b = Units(pair["solver_b"]);
            double Value(Row[] unit) => pair["metric"] == "effort" ? Ert(unit) : Math.Round(Gaps(unit).DefaultIfEmpty(double.PositiveInfinity).Average(), 9);
            int[] signs = [.. a.Select((unit, i) => Value(unit).CompareTo(Value(b[i % b.Length])))];
            Assert.Equal($"{signs.Count(sign => sign < 0)} {signs.Count(sign => sign == 0)} {signs.Count(sign => sign > 0)}", $"{pair["a_better"]} {pair["ties"]} {pair["b_better"]}");
        }
    }

    [Fact]
    public void Summary_by_parameter_equals_a_plain_grouping_of_the_instances()
    {
        _lab.Run($"instances: [{{count: 300, {Lab.Plant.Replace("size: 1000", "size: {log_uniform: [100, 1e5]}")}}}]\nsolvers: [heuristic]").Expect(0);
        var joined = _lab.Csv("out/instances.csv").Zip(_lab.Csv("out/runs.csv")).ToArray();
        Row[] bands = [.. _lab.Csv("out/summary_by_parameter.csv").Where(row => row["parameter"] == "relaxed_m")];
        Assert.Equal(Enumerable.Repeat("30", 10), bands.Select(band => band["instances"]));
        foreach (Row band in bands)
        {
            AssertCell(joined.Where(pair => double.Parse(pair.First["relaxed_m"]) is var m && m >= double.Parse(band["from"]) && m <= double.Parse(band["to"]))
                .Average(pair => double.Parse(pair.Second["gap_percent"])), band["mean_gap_percent"]);
        }
    }

    [Fact]
    public void An_infeasible_run_is_its_solvers_largest_loss_and_a_zero_reference_gives_no_gap()
    {
        Exit exit = _lab.Run("""
            replications: 1
            models: {own: {variables: {v: {max: 1e4}}, cost: v - shift, constraints: [v <= most]}}
            instances: [{name: narrow, count: 7, model: own, most: 1, shift: {uniform: [5, 9]}}, {name: zero, model: own, most: 1e4, shift: 1}]
            solvers: [enumeration, {type: random, max_evaluations: 1}]
            """).Expect(0);
        Assert.Contains("gap statistics cover feasible runs only", exit.Output);
        Assert.Equal(["ok 0 1", "ok  0"], _lab.Csv("out/runs.csv").TakeLast(2).Select(run => $"{run["status"]} {run["gap_percent"]} {run["optimal"]}"));
        Row pair = _lab.Csv("out/comparisons.csv")[0];
        Assert.Equal(("8", "0.0078125", "1"), (pair["a_better"], pair["p_value"], pair["a12"]));
        Assert.StartsWith("enumeration is better (large effect), but had a larger budget: about ", pair["verdict"]);
    }

    [Fact]
    public void Ranks_agree_with_the_paired_tests_and_an_impossible_instance_changes_neither()
    {
        // Of the three widths, 0 has no feasible point and 1 has too few for the random searches to find.
        foreach (string widths in new[] { "1, 1e6", "0, 1, 1e6" })
        {
            Exit exit = _lab.Run($$$"""
                replications: 5
                models: {own: {variables: {v: {max: 1e6}}, cost: v + shift, constraints: [v <= most]}}
                instances: [{name: own, count: 8, model: own, most: [{{{widths}}}], shift: {uniform: [5, 9]}}]
                solvers: [enumeration, {type: random, max_evaluations: [1, 200]}]
                """).Expect(0);
            Assert.Equal(widths[0] == '0', exit.Output.Contains("On 8 instances (own-1[most=0] and 7 more) the model is proven infeasible"));
            Assert.Equal(["8:0", "8:0", "0:8"], _lab.Csv("out/comparisons.csv").Take(3).Select(pair => $"{pair["a_better"]}:{pair["b_better"]}"));
            Assert.Equal(["1", "3", "2"], _lab.Csv("out/ranks.csv").Take(3).Select(row => row["mean_rank"]));
        }
    }

    [Fact]
    public void An_impossible_instance_does_not_excuse_infeasible_runs_elsewhere()
    {
        // A single draw is feasible only where every point is optimal, so by feasible runs alone it would win.
        _lab.Run("""
            replications: 3
            models: {own: {variables: {v: {max: 1e6}}, cost: shift + (most < 1e6) * v, constraints: [v <= most]}}
            instances: [{count: 8, model: own, most: [0, 1000, 1e6], shift: {uniform: [5, 9]}}]
            solvers: [{type: random, max_evaluations: [20000, 1]}]
            """).Expect(0);
        Assert.Equal("8", _lab.Csv("out/comparisons.csv")[0]["a_better"]);
    }

    [Fact]
    public void Replacing_a_different_experiments_results_says_how_to_get_them_back()
    {
        string study = $"instances: [{{{Lab.Plant}}}]\nsolvers: [heuristic]";
        _lab.Run(study).Expect(0);
        string[] before = _lab.Results();
        string earlier = Directory.GetFiles(_lab["out/inputs"], "*.yaml", SearchOption.AllDirectories).Single();
        Assert.Contains(earlier, _lab.Run(study.Replace("4e6", "3e6")).Expect(0).Error);
        Assert.Contains("nothing is left to run", Lab.Batchlab("run", earlier, "--out", _lab["out"]).Expect(0).Error);
        Assert.Equal(before, _lab.Results());
    }

    [Fact]
    public void The_cost_parts_of_a_reference_add_up_even_if_its_batch_size_is_not_the_best()
    {
        _lab.Run($"reference: best-known\ninstances: [{{delivery: continuous, {Lab.Plant.Replace("cost: 1,", "cost: 5,")}}}]\nsolvers: [separate]").Expect(0);
        Row row = _lab.Csv("out/instances.csv")[0];
        AssertCell(row.Where(cell => cell.Key.StartsWith("cost_", StringComparison.Ordinal)).Sum(cell => double.Parse(cell.Value)), row["reference_cost"]);
    }

    [Fact]
    public void A_best_known_reference_is_labelled_and_moves_with_a_better_run()
    {
        string study = $"reference: best-known\nreplications: 2\ninstances: [{{{Lab.Plant}}}]\nsolvers: [lot-for-lot";
        Assert.Contains("not a proven optimum", _lab.Run(study + "]").Expect(0).Output);
        Assert.Equal("0", _lab.Csv("out/runs.csv")[0]["gap_percent"]);
        _lab.Run(study + ", heuristic]").Expect(0);
        Assert.Equal(100 * (268_145.93 / 182_327.79 - 1), double.Parse(_lab.Csv("out/runs.csv")[0]["gap_percent"]), 1e-4);
        foreach (string file in new[] { "runs", "summary", "summary_by_instance", "instances" }) Assert.Equal("best-known", _lab.Csv($"out/{file}.csv")[0]["reference"]);
    }

    [Fact]
    public void Auto_enumerates_up_to_1e8_points_and_bounds_that_cut_the_optimum_are_warned_of()
    {
        Exit exit = _lab.Run($"instances: [{{{Lab.Plant.Replace("size: 1000", "size: 10")}, bounds: {{m: {{max: [1000, 1e5, 100001]}}}}}}]\nsolvers: [heuristic]").Expect(0);
        Assert.Contains("m = 1411 (bounds 1 to 1000)", exit.Error);
        Assert.Equal(["enumeration 1000 1", "enumeration 1411 0", "exact 1411 0"], _lab.Csv("out/instances.csv").Select(row => $"{row["reference"]} {row["m"]} {row["bounds_cut_optimum"]}"));
    }

    [Fact]
    public void Materials_keep_their_names_whatever_their_order()
    {
        _lab.Run("""
            instances:
              - {Dp: 4e6, Pp: 5e6, Ap: 50, Hp: 1.2, x: 1000, materials: [{name: resin, Ai: 3000, Hi: 1}, {name: dye, Ai: 400, Hi: 0.5, r: 2}, {name: tin, Ai: 90, Hi: 4, r: 0.1}]}
            solvers: [exact]
            """).Expect(0);
        Row row = _lab.Csv("out/instances.csv").Single();
        Assert.Equal("14 11 4 3 112000", $"{row["m"]} {row["n_resin"]} {row["n_dye"]} {row["n_tin"]} {row["dye.order_quantity"]}");
        Assert.Equal(253_910.6494, row.Where(cell => cell.Key.StartsWith("cost_", StringComparison.Ordinal)).Sum(cell => double.Parse(cell.Value)), 1e-4);
    }

    [Fact]
    public void Every_column_of_ours_is_reserved_against_users_names()
    {
        _lab.Run($"instances: [{{{Lab.Plant}}}]\nsolvers: [exact]").Expect(0);
        Assert.All(
            _lab.Csv("out/runs.csv")[0].Keys.Concat(_lab.Csv("out/instances.csv")[0].Keys).Where(name => name is not ("m" or "n" or "objective") && !name.Contains('.')),
            name => Assert.Contains(name, ColumnNames.Ours));
    }

    [Theory]
    [InlineData(Delivery.AfterLot, Purchasing.RunsPerOrder)]
    [InlineData(Delivery.DuringLot, Purchasing.OrdersPerRun)]
    [InlineData(Delivery.Continuous, Purchasing.LotForLot)]
    public void The_drawn_stock_curves_have_the_mean_stock_of_the_model(Delivery delivery, Purchasing purchasing)
    {
        LotSizingModel model = purchasing == Purchasing.RunsPerOrder ? Examples.Paper() : Examples.Small(delivery, purchasing);
        int[] point = [.. new ExactSolver().Solve(model).Point];
        static double Mean(List<StockLevel> curve) => curve.Zip(curve.Skip(1), (a, b) => (b.Time - a.Time) * (a.Stock + b.Stock) / 2).Sum() / curve[^1].Time;
        Examples.AssertClose(model.Parts(point).ProductHolding / model.Plant.HoldingCost, Mean(ProductStock.Curve(model, point, model.BatchSize(point), 3)), 1e-5);
        Examples.AssertClose(model.Parts(point).MaterialHolding, Mean(MaterialStock.Curve(model, point, model.BatchSize(point), 0, 22)), 1e-5);
    }

    [Fact]
    public async Task A_table_past_Excels_limit_is_replaced_by_a_note_in_the_workbook()
    {
        using var book = new MemoryStream();
        using var workbook = new Workbook(_lab.Folder);
        var table = new Table<string>("runs", [new("a", "", row => row)], 1_048_576);
        Assert.Null(workbook.StartSheet(table));
        workbook.Save(book, summaries: [], [table], []);
        using var zip = new System.IO.Compression.ZipArchive(new MemoryStream(book.ToArray()));
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml").Open());
        Assert.Contains("All of it is in runs.csv", await sheet.ReadToEndAsync());
    }

    public void Dispose() => _lab.Dispose();

    private static void AssertCell(double expected, string cell)
    {
        if (double.IsFinite(expected)) Assert.Equal(expected, double.Parse(cell), 1e-7 + 1e-9 * Math.Abs(expected));
        else Assert.Equal("", cell);
    }
}
