namespace BatchSizingLab.Tests.External;

[Slow]
public sealed class ReportPageTests : IDisposable
{
    private const string Chromium = "Chromium", Probe = "command -v chromium";

    private const string LabelFaults = """
        [...document.querySelectorAll("figure")].flatMap(figure => {
          const frame = figure.querySelector("svg").getBoundingClientRect();
          const labels = [...figure.querySelectorAll("text")].map(text => ({ text: text.textContent, box: text.getBoundingClientRect() }));
          const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1.5;
          return labels.flatMap(({ text, box }, i) => [
            ...box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom ? [`${figure.id}: ${text} is clipped`] : [],
            ...labels.slice(0, i).filter(other => meet(box, other.box)).map(other => `${figure.id}: ${text} overlaps ${other.text}`)]);
        })
        """;

    private readonly Lab _lab = new();

    [Needs(Chromium, Probe)]
    public void The_reports_of_the_shipped_experiments_open_cleanly_and_sort()
    {
        using var browser = new Browser(_lab);
        foreach (string name in Studies.ShippedNames)
        {
            Studies.RunShipped(_lab, name, mayBeFullSize: true);
            AssertSound(browser, name);
        }
    }

    [Needs(Chromium, Probe)]
    public void So_do_reports_with_200_solvers_with_formulas_and_with_awkward_names()
    {
        string many = $$$"""
            replications: 3
            instances: [{count: 12, {{{Lab.Plant.Replace("order_cost: 3000", "order_cost: {log_uniform: [10, 1e4]}")}}} }]
            solvers: [{type: annealing, max_evaluations: 3000, inner_iterations: 10, range: {from: 1, to: 10}, cooling: {type: geometric, rho: {from: 0.5, to: 0.88, step: 0.02} } }]
            """;
        using var browser = new Browser(_lab);
        foreach ((string name, string study) in new[] { ("many", many), ("mixed", Studies.Mixed), ("sprawling", Studies.Sprawling), ("awkward", Studies.Awkward) })
        {
            Lab.Batchlab("run", _lab.Write("study.yaml", study), "--out", _lab[name]).Expect(0);
            AssertSound(browser, name);
        }

        foreach (string place in new[] { "td", "#success-rates text" })
            Assert.Empty(Studies.AwkwardNames.Except(browser.Strings($"[...document.querySelectorAll('{place}')].map(element => element.textContent)")));
        Assert.Equal([Studies.AwkwardNames[0], "1"], browser.Strings("[document.title, document.scripts.length]"));
    }

    public void Dispose() => _lab.Dispose();

    private void AssertSound(Browser browser, string name)
    {
        browser.Open(_lab[$"{name}/report.html"]);
        Assert.InRange(new FileInfo(_lab[$"{name}/report.html"]).Length, 1, 5_000_000);
        Assert.Equal("", string.Join('\n', browser.Strings(LabelFaults)));

        double[] SortByGap() => [.. browser.Strings("""
            document.querySelector("#table-solvers th:nth-child(5) button").click();
            [...document.querySelector("#table-solvers tbody").rows].map(row => row.cells[4].dataset.order)
            """).Select(double.Parse)];
        double[] gaps = [.. _lab.Csv($"{name}/summary.csv").Select(row => double.Parse(row["mean_gap_percent"]))];
        Assert.Equal(gaps.Order(), SortByGap());
        Assert.Equal(gaps.OrderDescending(), SortByGap());

        Assert.DoesNotContain(browser.Events, happened => happened.Method is "Runtime.exceptionThrown" or "Runtime.consoleAPICalled" or "Log.entryAdded" or "Page.javascriptDialogOpening");
        Assert.EndsWith("report.html", browser.Events.Where(happened => happened.Method == "Network.requestWillBeSent")
            .Select(request => request.Details.GetProperty("request").GetProperty("url").GetString()).Single(url => url != "data:,"));
    }
}
