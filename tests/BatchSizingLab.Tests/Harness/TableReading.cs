using System.Text;
using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Tests.Harness;

/// <summary>What is made of a table, without running it: the experiment, or null, and the messages without their excerpts.</summary>
internal sealed record TableReading(Experiment Experiment, string Said)
{
    public const string Header = "name,demand,production_rate,setup_cost,order_cost,product_holding_cost,material_holding_cost,shipment_size";
    public const string Plants = Header + "\na,4000000,5000000,50,3000,1.2,1,1000\nb,2400,3600,300,20,2,1,100\nc,900000,3000000,400,650,0.35,0.2,5000";

    /// <summary>With it, any column may be left out. It gives the keys that it is not needed for a warning, which is left out here.</summary>
    public const string FullEntry = "Dp: 77, utilization: 0.5, Ap: 7, Ai: 7, Hp: 7, Hi: 7, x: 7";

    public string[] Names => [.. Instances.Select(instance => instance.Name)];

    private IEnumerable<Instance> Instances => (Experiment ?? throw new InvalidOperationException(Said)).Instances.All();

    public static TableReading Of(string csv, string entry = "", Edition edition = Edition.Latest) => Of(Encoding.UTF8.GetBytes(csv), entry, edition);

    public static TableReading Of(byte[] table, string entry = "", Edition edition = Edition.Latest)
    {
        using var lab = new Lab();
        lab.Write("plants.csv", table);
        string models = entry.Contains("model: eoq") ? "models: {eoq: {variables: {Q: {max: 9}}, cost: D_p * A / Q + h1 * Q}}\n" : "";
        string study = lab.Write("study.yaml", $"{models}instances: [{{file: plants.csv, {entry}}}]\nsolvers: [enumeration]");
        var diagnostics = new Diagnostics { Edition = edition };
        Experiment experiment = ExperimentReader.Read(study, diagnostics, default);
        IEnumerable<string> messages =
            diagnostics.Lines().Where(line => !line.StartsWith(' ') && !line.Contains("is not used: it only fills"));
        return new TableReading(experiment, string.Join('\n', messages).Replace(lab.Folder + Path.DirectorySeparatorChar, ""));
    }

    /// <summary>Each instance's value of a key.</summary>
    public string[] Values(string key) =>
        [.. Instances.Select(instance => instance.ValueOf(instance.Factory.Parameters.Single(parameter => parameter.Label == key)).ToString())];

    public TableReading Silent()
    {
        Assert.True(Said == "", Said);
        return this;
    }

    /// <summary>It is accepted, with this one warning.</summary>
    public TableReading Warns(string pattern)
    {
        Assert.True(Experiment is not null, Said);
        Assert.Matches(pattern, Assert.Single(Said.Split('\n')));
        return this;
    }

    /// <summary>It is refused, with this one message.</summary>
    public void Refused(string pattern)
    {
        Assert.Null(Experiment);
        Assert.Matches(pattern, Assert.Single(Said.Split('\n')));
    }
}
