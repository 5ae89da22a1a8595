namespace BatchSizingLab.Tests.Programs;

/// <summary>Writes and runs the programs that the tests of this folder use as solvers.</summary>
internal static class Scripts
{
    public const string Python = "/usr/bin/python3";
    public const string HasPython = $"{Python} -V";
    public const string OnePlant = $"instances: [{{{Lab.Plant}}}]";

    /// <summary>For a script that speaks the protocol itself. Each start adds its process number to the file `starts`.</summary>
    private const string Prelude = """
        import json, os, subprocess, sys, time
        def note(name, text):
            with open(name, "a") as file: file.write(f"{text}\n")
        def receive():
            line = sys.stdin.readline()
            return json.loads(line) if line else sys.exit()
        def say(text): print(text, flush=True)
        def ask(*points):
            say(json.dumps({"evaluate": points}))
            return receive()
        def done(): say('{"done": true}')
        note("starts", os.getpid())

        """;

    /// <summary>The inside of a solver's entry. PYTHONUNBUFFERED would hide a missing flush.</summary>
    public static string Entry(string script) => $"type: program, command: [env, -u, PYTHONUNBUFFERED, {Python}, {script}]";

    /// <summary>The inside of an entry for one of the test plugins.</summary>
    public static string PluginEntry(string name) => $"type: plugin, assembly: bin/BatchSizingLab.TestPlugins.dll, class: {name}";

    /// <summary>A process that has ended but has not been reaped counts as gone.</summary>
    public static bool IsAlive(string process)
    {
        try
        {
            return !File.ReadAllText($"/proc/{process}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    extension(Lab lab)
    {
        /// <summary>Returns the inside of its entry.</summary>
        public string WriteScript(string code, string name = "raw.py")
        {
            lab.Write(name, Prelude + code);
            return Entry(name);
        }

        /// <summary>The body is run for each `run` message, which it finds in `run`.</summary>
        public string WriteLoop(string body, string name = "raw.py") =>
            lab.WriteScript($"while True:\n    run = receive()['run']\n    {body.ReplaceLineEndings("\n    ")}", name);

        public void CopyInExamples() => lab.CopyIn(Path.Combine(Lab.Repository, "experiments/own-solvers"), ".");

        public void CopyInPlugins()
        {
            string[] files = ["BatchSizingLab.TestPlugins.dll", "System.IO.Hashing.dll", "BatchSizingLab.Core.dll"];
            foreach (string file in files)
                lab.Write($"bin/{file}", File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, file)));
        }

        public Exit RunAllowed(string yaml, string output = "out", int threads = 1) => lab.Run(yaml, output, "--allow-programs", "--threads", $"{threads}");

        /// <summary>The lines that scripts have noted in a file.</summary>
        public string[] Notes(string name) => File.Exists(lab[name]) ? File.ReadAllLines(lab[name]) : [];

        public List<Dictionary<string, string>> RunsOf(string solver, string output = "out") =>
            lab.Csv($"{output}/runs.csv").FindAll(run => run["solver"].StartsWith(solver, StringComparison.Ordinal));
    }
}
