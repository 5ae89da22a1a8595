using System.Diagnostics;
using System.Text.RegularExpressions;
using BatchSizingLab.Commands;
using BatchSizingLab.Terminal;
using Microsoft.VisualBasic.FileIO;

namespace BatchSizingLab.Tests.Harness;

internal sealed record Exit(int Code, string Output, string Error)
{
    public Exit Expect(int code)
    {
        Assert.True(Code == code, $"expected exit code {code}, got {Code}:\n{Output}{Error}");
        return this;
    }
}

/// <summary>A scratch folder in which to use the tool, in this process or as the real program.</summary>
internal sealed class Lab : IDisposable
{
    /// <summary>The paper's example, for use inside { }.</summary>
    public const string Plant = "demand: 4e6, production_rate: 5e6, setup_cost: 50, order_cost: 3000, product_holding_cost: 1.2, material_holding_cost: 1, shipment_size: 1000";

    public static readonly string Repository = FindRepository();
    public static readonly string Tool = Path.Combine(AppContext.BaseDirectory, "batchlab.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("batchlab-test").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    /// <summary>A PATH on which those of <see cref="WriteProgram"/> come first.</summary>
    public (string Name, string Value) OwnProgramsFirst => ("PATH", $"{this["bin"]}:{Environment.GetEnvironmentVariable("PATH")}");

    public static Exit Batchlab(params string[] args)
    {
        using StringWriter output = new(), error = new();
        var messages = new Messages(output, error, isTerminal: false);
        using var signals = new StopSignals(messages);
        return new Exit(CommandLine.Run(args, messages, signals), output.ToString(), error.ToString());
    }

    public static Exit Finish(Process process)
    {
        using (process)
        {
            Task<string> output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
            Task<string> error = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
            if (!process.WaitForExit(TimeSpan.FromMinutes(5))) process.Kill(entireProcessTree: true);
            return new Exit(process.ExitCode, output.Result, error.Result);
        }
    }

    public static void WaitUntil(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20)) Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), $"gave up waiting until {what}");
    }

    /// <summary>Reads with the framework's parser, not with the library that wrote the file.</summary>
    public static List<Dictionary<string, string>> ParseCsv(string text, string separator = ",")
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [separator], TrimWhiteSpace = false };
        string[] header = parser.ReadFields();
        var rows = new List<Dictionary<string, string>>();
        while (parser.ReadFields() is { } fields)
        {
            Assert.Equal(header.Length, fields.Length);
            rows.Add(header.Zip(fields).ToDictionary());
        }

        return rows;
    }

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>A shell script that stands in for a program. Another process installs it: a file that this one has written may still be open in a child.</summary>
    public void WriteProgram(string name, string script) => Call("install", Write($"bin/{name}.txt", $"#!/bin/sh\n{script}\n"), this[$"bin/{name}"]).Expect(0);

    /// <summary>Runs an experiment, CSV only.</summary>
    public Exit Run(string yaml, string output = "out", params string[] options) => Batchlab(["run", Write("study.yaml", yaml), "--out", this[output], "--no-report", .. options]);

    /// <summary>What is said about an experiment that must be refused before any work.</summary>
    public string Refusal(string yaml)
    {
        string error = Run(yaml, "refused").Expect(2).Error;
        Assert.False(Directory.Exists(this["refused"]));
        return error.Replace(Folder + Path.DirectorySeparatorChar, "");
    }

    public Process Start(string program, string[] args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, args) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment) start.Environment[name] = value;
        return Process.Start(start);
    }

    public Process StartTool(params string[] args) => Start("dotnet", [Tool, .. args]);

    public Exit Call(string program, params string[] args) => Finish(Start(program, args));

    public List<Dictionary<string, string>> Csv(string name, string separator = ",") => ParseCsv(File.ReadAllText(this[name]), separator);

    /// <summary>A CSV file's rows without the columns that hold times, or those named.</summary>
    public string[] Rows(string name, params string[] without) =>
        [.. Csv(name).Select(row => string.Join('|', row.Where(cell => !cell.Key.EndsWith("seconds", StringComparison.Ordinal) && !without.Contains(cell.Key))))];

    /// <summary>
    /// Asserts that a table has what an earlier release wrote, in the columns that it had then. Since then, an interval of gaps
    /// is cut off at 0, and verdicts speak of budgets and count too few pairs.
    /// </summary>
    public void AssertKeeps(string earlier, string current)
    {
        List<Dictionary<string, string>> expected = Csv(earlier);
        string[] columns = [.. expected[0].Keys.Where(column => !column.EndsWith("seconds", StringComparison.Ordinal))];
        foreach (Dictionary<string, string> row in expected.Where(row => row.GetValueOrDefault("mean_gap_low") is ['-', ..]))
            row["mean_gap_low"] = "0";

        string Line(Dictionary<string, string> row) => string.Join('|', columns.Select(column => row[column]));
        Assert.Equal(expected[0].Keys, Csv(current)[0].Keys.Take(expected[0].Count));
        Assert.Equal(expected.Select(Line).Select(WithoutRemark), Csv(current).Select(Line).Select(WithoutRemark));
    }

    /// <summary>Every CSV file of a result folder, apart from times.</summary>
    public string[] Results(string folder = "out")
    {
        string[] files = [.. Directory.GetFiles(this[folder], "*.csv").Select(Path.GetFileName).Order()];
        Assert.Equal(8, files.Except(["sensitivity.csv", "savings.csv"]).Count());
        return [.. files.SelectMany(file => Rows($"{folder}/{file}").Prepend(file))];
    }

    public string[] Journals(string folder = "out") => Directory.Exists(this[$"{folder}/journal"]) ? Directory.GetFiles(this[$"{folder}/journal"], "*.journal") : [];

    public void CopyIn(string source, string name)
    {
        foreach (string file in Directory.GetFiles(source, "*", System.IO.SearchOption.AllDirectories)) Write(Path.Combine(name, Path.GetRelativePath(source, file)), File.ReadAllBytes(file));
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string WithoutRemark(string line) =>
        Regex.Replace(line, @", but had a larger budget[^|]*|(too few untied pairs|only [0-9] pairs? tells?)[^|]*", "");

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "BatchSizingLab.sln"))) folder = Path.GetDirectoryName(folder);
        return folder;
    }
}
