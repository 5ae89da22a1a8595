using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tests.Harness;

/// <summary>What is made of an experiment file and its tables, without running it.</summary>
internal static class Reading
{
    public static TableReading Of(string yaml, params (string Name, string Text)[] tables)
    {
        using var lab = new Lab();
        foreach ((string name, string text) in tables)
            lab.Write(name, name.EndsWith(".xlsx", StringComparison.Ordinal) ? new Xlsx(text).Bytes() : System.Text.Encoding.UTF8.GetBytes(text));

        var diagnostics = new Diagnostics();
        Experiment experiment = ExperimentReader.Read(lab.Write("study.yaml", yaml), diagnostics, default);
        IEnumerable<string> messages = diagnostics.Lines().Where(line => !line.StartsWith(' '));
        return new TableReading(experiment, string.Join('\n', messages).Replace(lab.Folder + Path.DirectorySeparatorChar, ""));
    }

    public static Instance[] All(this TableReading reading) => [.. reading.Silent().Experiment.Instances.All()];
}
