using System.IO.Compression;
using System.Text.RegularExpressions;
using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Numbers;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Tests.Results;

public sealed class PolicyReportTests : IDisposable
{
    // The optimum is 200 at Q = 100. With D scaled by f, it moves by sqrt(f) - 1, and the regret is (sqrt(f) + 1 / sqrt(f)) / 2 - 1.
    private const string Eoq = """
        models:
          eoq: {variables: {Q: {type: real, min: 1, max: 1000}}, cost: K * D / Q + h * Q / 2, constraints: [Q <= room]}
        instances:
          - {name: shop, model: eoq, K: 10, D: 1000, h: 2, room: 150, sensitivity: {change: [-75%, 44%], parameters: [D, room]} }
        """;

    private readonly Lab _lab = new();

    [Fact]
    public void Every_medium_answers_the_four_questions_in_order()
    {
        string study = $$"""
            instances: [{name: plant, {{Lab.Plant}}, purchasing: [runs-per-order, lot-for-lot], baseline: {purchasing: lot-for-lot}, sensitivity: true}]
            solvers: [heuristic]
            """;
        string console = _lab.RunWithReport(study).Output;
        string[] headings =
        [
            "The optimum", "Along purchasing", "Sensitivity of plant[purchasing=runs-per-order]", "Sensitivity of plant[purchasing=lot-for-lot]",
            "Savings", "The solvers",
        ];
        Assert.Equal(headings, _lab.Headings().Take(headings.Length));
        Assert.Equal(headings, Captures(console, "== (.*) =="));
        Assert.Equal(
            ["optimum", "terms", "sweep1", "sensitivity", "sensitivity2", "savings", "solvers"],
            Captures(File.ReadAllText(_lab["out/tables.tex"]), @"\\label\{tab:study-out:(.*?)\}").Take(7));

        Assert.Equal(["optimum", "terms", "sweep1", "sensitivity", "savings", "summary"], Sheets().Take(6));

        // The paper's optimum, and 3050 * 4e6 / 91000 + 91000 * 2.96 / 2 - 600 for a lot for a lot.
        Assert.Equal("plant[purchasing=runs-per-order]|14|11|14,000|154,000|182,327.79|yes", _lab.Table("optimum")[1]);
        Assert.Equal("plant[purchasing=runs-per-order]|lot-for-lot|182,327.79|268,145.93|85,818.14|32.00", _lab.Table("savings")[1]);
        Assert.Contains("With purchasing = runs-per-order in place of lot-for-lot, the best policy is cheaper by 85,818.14, or 32.00%.", console);
    }

    [Fact]
    public void The_sensitivity_table_and_the_tornado_have_the_closed_forms_of_the_economic_order_quantity()
    {
        string console = _lab.RunWithReport(Eoq).Output;
        Assert.Equal(
            [
                "parameter|change %|value|Q|cost|cost change %|regret %",
                "(unchanged)|||100.00|200.00||",
                "D|-75|250|50.00|100.00|-50.00|25.00",
                "|+44|1,440|120.00|240.00|+20.00|1.67",
                "room|-75|37.5|37.50|304.17|+52.08|infeasible",
                "|+44|216|100.00|200.00|0.00|0.00",
            ],
            _lab.Table("sensitivity"));
        Assert.Equal(["term|value|share %", "K * D / Q|100.00|50.00", "h * Q / 2|100.00|50.00"], _lab.Table("terms"));
        Assert.Matches(@"^Q <= room\|50(\.0*)?\|no$", _lab.Table("constraints")[1]);
        Assert.Contains("The cost moves most when room falls by 75%: it rises by 52.08%.", console);
        Assert.Contains("The old policy becomes infeasible when room falls by 75%.", console);
        Assert.DoesNotContain("solver", console + string.Concat(_lab.Headings()));
        Assert.Equal(["optimum", "terms", "constraints", "sensitivity", "instances", "columns"], Sheets());

        // D swings by 70 points, and room by 52.
        IEnumerable<string> bars = _lab.Csv("out/figures/sensitivity-tornado.csv").Select(bar => $"{bar["parameter"]} {Math.Abs(double.Parse(bar["cost_change_percent"])):0}");
        Assert.Equal(["D 50", "D 20", "room 52", "room 0"], bars);
    }

    [Theory]
    [InlineData("{from: 0, to: 30}", "10 and 11", "20 and 21")]
    [InlineData("[30, 0, 15]", "0 and 15", "15 and 30")]
    [InlineData("{from: 0, to: 30, step: 0.01}", "10.00 and 10.01", "20.00 and 20.01")]
    public void A_sweep_says_between_which_values_an_integer_changes(string values, string first, string second)
    {
        _lab.RunWithReport($$"""
            models: {steps: {variables: {n: {min: 1, max: 9} }, cost: n, constraints: [10 * n >= a]} }
            instances: [{model: steps, a: {{values}} }]
            """);
        Assert.Equal([$"n|1|2|{first.Replace(" and ", "|")}", $"|2|3|{second.Replace(" and ", "|")}"], _lab.Table("sweep1-changes").Skip(1));
        Assert.All(_lab.Csv("out/figures/sweep1-decision1.csv"), point =>
            Assert.Equal(Math.Max(1, Math.Ceiling(double.Parse(point["a"]) / 10)), double.Parse(point["n"])));
    }

    [Theory]
    [InlineData("[5, 15]", "The decision n changes from 1 to 2 between a = 5 and 15.\nNo other integer decision changes with a.")]
    [InlineData("[5, 6]", "No integer decision changes with a.")]
    public void Several_decisions_that_stay_put_share_one_sentence(string values, string sentences)
    {
        Exit exit = _lab.Run($$"""
            models: {steps: {variables: {n: {max: 9}, x: {max: 2}, y: {max: 2}, z: {max: 2} }, cost: n + x + y + z, constraints: [10 * n >= a]} }
            instances: [{model: steps, a: {{values}} }]
            """).Expect(0);
        Assert.Contains($"== Along a ==\n{sentences}\n\n", exit.Output.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Thousands_of_optima_are_summarised_as_instances_csv_has_them()
    {
        string console = _lab.RunWithReport($"reference: exact\ninstances: [{{count: 3000, {Lab.Plant.Replace("3000", "{log_uniform: [10, 1e4]}")}}}]").Output;
        double[] costs = [.. _lab.Csv("out/instances.csv").Select(row => double.Parse(row["reference_cost"]))];
        Assert.Equal($"cost|3,000|{costs.Min():N2}|{costs.Average():N2}|{costs.Max():N2}", _lab.Table("optimum")[^1]);
        Assert.Contains("are in instances.csv", console);
        Assert.InRange(console.Split('\n').Length, 1, 40);
    }

    [Fact]
    public void Many_items_get_a_row_each_and_a_constraint_names_those_for_which_it_binds()
    {
        _lab.RunWithReport("""
            models: {fill: {variables: {x: {per: item, min: 0, max: 9} }, profit: sum(6 * x) - sum(x^2), constraints: [x <= cap]} }
            instances: [{model: fill, items: {cap: [1, 5, 5, 5, 5, 5, 5, 5, 5, 2]} }]
            """);
        Assert.Equal(["item|x", "1|1", .. Enumerable.Range(2, 8).Select(item => $"{item}|3"), "10|2"], _lab.Table("optimum-items"));
        Assert.Equal(["term|value", "sum(6 * x)|162.00", "- sum(x^2)|-77.00"], _lab.Table("terms"));
        Assert.Equal("x <= cap|0|for items 1 and 10", _lab.Table("constraints")[1]);
    }

    [Theory]
    [InlineData("best-known", true)]
    [InlineData("exact", false)]
    public void A_figure_that_rests_on_an_unproven_optimum_is_marked(string reference, bool isMarked)
    {
        string study = Eoq.Replace("K: 10,", "K: [10, 12], baseline: {K: 12},") + $"\nreference: {reference}\nreplications: 2\nsolvers: [descent]";
        string console = _lab.RunWithReport(study).Output;
        foreach (string table in new[] { "optimum", "terms", "constraints", "sweep1", "sensitivity", "savings" })
            Assert.All(_lab.Table(table).Skip(1), row => Assert.Equal(isMarked, row.Contains('†')));
        Assert.Equal(isMarked, console.Contains("marked † rests on an optimum that is not proven"));
        Assert.Equal(isMarked, File.ReadAllText(_lab["out/tables.tex"]).Contains(@"\dagger"));
        Assert.Equal(isMarked, File.ReadAllText(_lab["out/figures/sensitivity-tornado.svg"]).Contains('†'));
        Assert.Equal(isMarked, File.ReadAllText(_lab["out/figures/sweep1-objective.svg"]).Contains("not proven"));
    }

    [Fact]
    public void Every_chart_has_its_data_beside_it_and_one_swept_setting_is_no_heat_map()
    {
        _lab.RunWithReport($"replications: 5\ninstances: [{{{Lab.Plant}}}]\nsolvers: [{{type: random, max_evaluations: [10, 100, 1000]}}]");
        Assert.All(Directory.GetFiles(_lab["out/figures"], "*.svg"), chart => Assert.NotEmpty(_lab.Csv(Path.ChangeExtension(chart, "csv"))));
        Assert.Equal(
            _lab.Csv("out/summary.csv").Select(row => row["mean_gap_percent"]),
            _lab.Csv("out/figures/solver1-max_evaluations-gap.csv").Select(row => row["mean_gap_percent"]));
        Assert.DoesNotContain("Lighter is better", _lab.Page());
    }

    [Fact]
    public void An_axis_or_a_column_has_one_number_style()
    {
        Assert.Equal(["0.0", "0.5", "1.0", "1.5", "2.0"], Scale.Linear("", 0, 2).Labels);
        Assert.Equal(["0", "0.01", "0.1", "1", "10"], Scale.Logarithmic("", [0.02, 9], hasZero: true).Labels);
        Assert.Equal(["1e-7", "1e-6", "1e-5", "1e-4", "1e-3"], Scale.Logarithmic("", [2e-7, 9e-4], hasZero: false).Labels);
        Assert.Equal(["0", "2e9", "4e9", "6e9", "8e9", "1e10"], Scale.Linear("", 0, 1e10).Labels);

        double?[] column = [1234.5, 0.0125, -1e-15];
        Assert.Equal(["1,234.5000", "0.0125", "0.0000"], column.Select(value => NumberStyle.OfValues(column).Format(value.Value)));
    }

    [Fact]
    public void Text_wraps_between_words_and_names_between_settings()
    {
        Assert.Equal(["Run", "`batchlab status x`", "to see", "1,000 rows."], WordWrap.Sentences("Run `batchlab status x` to see 1,000 rows.", 11));
        Assert.Equal(["annealing", "[range=1,", "rho=0.9]"], WordWrap.Name("annealing[range=1,rho=0.9]", 12));
    }

    public void Dispose() => _lab.Dispose();

    private static IEnumerable<string> Captures(string text, string pattern) => Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private IEnumerable<string> Sheets()
    {
        using ZipArchive workbook = ZipFile.OpenRead(_lab["out/results.xlsx"]);
        using var text = new StreamReader(workbook.GetEntry("xl/workbook.xml").Open());
        return Captures(text.ReadToEnd(), "<sheet name=\"(.*?)\"");
    }
}
