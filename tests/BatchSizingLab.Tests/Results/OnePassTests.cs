using System.IO.Compression;
using System.IO.Hashing;
using System.Xml.Linq;
using BatchSizingLab.Running;

namespace BatchSizingLab.Tests.Results;

public sealed class OnePassTests : IDisposable
{
    private const string Drawn = "Dp: {log_uniform: [1e3, 1e6]}, utilization: 0.5, Ap: 50, Ai: {uniform: [9, 900]}, Hp: 2, Hi: 1, shipments_per_year: 50";

    // Many instances in each slice; and many slices for each instance, whose reference needs all of them.
    private const string ManyInstances = $"replications: 2\nreference: exact\ninstances: [{{count: 1500, {Drawn}}}]\n"
        + "solvers: [heuristic, {name: 'r, 1', type: random, max_evaluations: 9}]";
    private const string ManyRuns = $"seeds: [4, 2, 9]\nreplications: 700\nreference: best-known\ninstances: [{{count: 2, {Drawn}}}]\n"
        + "solvers: [separate, {type: random, max_evaluations: [5, 9]}, lot-for-lot]";
    private const string ManyColumns = "instances: [{count: 5, Dp: 2400, Pp: 3600, Ap: 300, Hp: 2, x: 100, "
        + "materials: [{count: 999, Ai: {uniform: [1, 90]}, Hi: 0.1}]}]\nsolvers: [heuristic, exact]";

    private readonly Lab _lab = new();

    [Slow]
    [Theory]
    [InlineData(ManyInstances)]
    [InlineData(ManyRuns)]
    public void The_files_have_the_same_bytes_on_any_number_of_threads(string study)
    {
        _lab.Run(study).Expect(0);
        Dictionary<string, byte[]> Publish(string threads)
        {
            Lab.Batchlab("report", _lab["out"], "--threads", threads).Expect(0);
            IEnumerable<string> csvFiles = Directory.GetFiles(_lab["out"], "*.csv");
            return csvFiles.Select(path => (Path.GetFileName(path), File.ReadAllBytes(path))).Concat(Worksheets()).ToDictionary();
        }

        Assert.Equal(Publish("1"), Publish("7"));
    }

    [Slow]
    [Theory]
    [InlineData(ManyInstances)]
    [InlineData(ManyRuns)]
    public void Each_summary_row_covers_just_the_runs_of_its_instance_and_solver(string study)
    {
        _lab.Run(study, "out", "--threads", "3").Expect(0);
        var expected = _lab.Csv("out/runs.csv")
            .GroupBy(run => (run["instance"], run["solver"]), run => double.Parse(run["cost"]))
            .Select(costs => (costs.Key, costs.Count(), costs.Min()));
        var summaries = _lab.Csv("out/summary_by_instance.csv")
            .Select(row => ((row["instance"], row["solver"]), int.Parse(row["runs"]), double.Parse(row["best_cost"])));
        Assert.Equal(expected, summaries);
    }

    [Slow]
    [Theory]
    [InlineData(ManyInstances)]
    [InlineData(ManyColumns)]
    public void A_sheet_made_of_many_parts_has_the_right_checksum_and_the_cells_of_its_CSV_file(string study)
    {
        Lab.Batchlab("run", _lab.Write("study.yaml", study), "--out", _lab["out"], "--threads", "3").Expect(0);
        Dictionary<string, byte[]> sheets = Worksheets().ToDictionary();
        using ZipArchive zip = ZipFile.OpenRead(_lab["out/results.xlsx"]);
        Assert.All(sheets, sheet => Assert.Equal(Crc32.HashToUInt32(sheet.Value), zip.GetEntry(sheet.Key).Crc32));

        List<string[][]> tables = [.. sheets.Values.Select(Cells)];
        foreach (string name in new[] { "runs", "instances", "summary_by_instance" })
        {
            var csv = _lab.Csv($"out/{name}.csv");
            string[][] sheet = tables.Single(table => table[0].SequenceEqual(csv[0].Keys));
            Assert.Equal(csv.Select(row => row.Values.ToArray()), sheet.Skip(1));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_failure_on_one_thread_ends_the_others_and_nothing_later_is_merged(bool failsInMerge)
    {
        var merged = new List<int>();
        FailingWorker[] workers = [.. Enumerable.Range(0, 3).Select(_ => new FailingWorker(merged, failsInMerge))];
        var error = Assert.Throws<AggregateException>(
            () => new OrderedPipeline<int>(workers).Run(Enumerable.Range(0, 1000), new Threads(5).Options(default)));
        Assert.IsType<IOException>(error.InnerExceptions.Single());
        Assert.InRange(merged.Count, FailingWorker.FailsAt - workers.Length, FailingWorker.FailsAt);
        Assert.Equal(Enumerable.Range(0, merged.Count), merged);
    }

    public void Dispose() => _lab.Dispose();

    private static string[][] Cells(byte[] xml)
    {
        IEnumerable<XElement> rows = XDocument.Load(new MemoryStream(xml)).Descendants().Where(element => element.Name.LocalName == "row");
        return [.. rows.Select(row => row.Elements().Select(cell => cell.Value).ToArray())];
    }

    private IEnumerable<(string, byte[])> Worksheets()
    {
        using ZipArchive zip = ZipFile.OpenRead(_lab["out/results.xlsx"]);
        foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => entry.FullName.Contains("worksheets")))
        {
            using var xml = new MemoryStream();
            using (Stream content = entry.Open()) content.CopyTo(xml);
            yield return (entry.FullName, xml.ToArray());
        }
    }

    private sealed class FailingWorker(List<int> merged, bool failsInMerge) : IOrderedWorker<int>
    {
        public const int FailsAt = 400;

        private int _item;

        public void Prepare(int item)
        {
            if (item == FailsAt && !failsInMerge) throw new IOException();
            _item = item;
        }

        public void Merge()
        {
            if (_item == FailsAt) throw new IOException();
            merged.Add(_item);
        }
    }
}
