using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using BatchSizingLab.Core.Numerics;
using BatchSizingLab.Definitions;
using BatchSizingLab.Definitions.Tuned;
using BatchSizingLab.Journal;
using BatchSizingLab.Report;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Running;
using BatchSizingLab.Storage;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Publishing;

/// <summary>manifest.json: what made the results, from which inputs, and whether they are complete.</summary>
internal static class Manifest
{
    private const string FileName = "manifest.json";
    private const string FormatKey = "journal_format";

    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>With no analysis, the manifest of a sweep that is under way.</summary>
    /// <exception cref="HeldFileException">Another program keeps the earlier manifest open.</exception>
    public static void Write(ResultFiles files, Study study, Threads threads, Analysis? analysis) =>
        files.Supersede(FileName, ToJson(study, threads, analysis, files), signature: FormatKey);

    private static string ToJson(Study study, Threads threads, Analysis? analysis, ResultFiles files)
    {
        Experiment experiment = study.Experiment;
        var manifest = new JsonObject
        {
            ["name"] = experiment.Name,
            ["complete"] = analysis?.IsComplete ?? false,
            ["version"] = Tool.Version,
            [FormatKey] = BlockFormat.Version,
            ["started"] = study.Started,
            ["finished"] = analysis is null ? null : DateTime.UtcNow,
            ["run_seconds"] = analysis?.Seconds,
            ["instances"] = experiment.Instances.Count,
            ["changed_instances"] = experiment.Changed.Count,
            ["solvers"] = experiment.Solvers.Count,
            ["runs"] = experiment.Runs,
            ["runs_missing"] = analysis?.Missing,
            ["runs_failed"] = analysis?.Failed,
            ["references_missing"] = analysis?.MissingReferences,
            ["machine"] = Machine(threads),
            ["experiment_file"] = study.Input,
            ["inputs"] = new JsonArray([.. experiment.Inputs.Select(Input)]),
            ["written_beside"] = new JsonObject(files.Diverted.Select(file => KeyValuePair.Create(file.Key, (JsonNode?)file.Value))),
        };
        if ((analysis?.Tuning?.Plan ?? experiment.Tuning) is { } plan) manifest["tuning"] = Tuning(plan);

        return manifest.ToJsonString(Readable) + "\n";
    }

    private static JsonObject Tuning(TuningPlan plan) => new()
    {
        ["budget"] = plan.Budget,
        ["seed"] = plan.Seed,
        ["training_base_instances"] = plan.Split.Training,
        ["held_out_base_instances"] = plan.Split.HeldOut,
    };

    private static JsonObject Machine(Threads threads) => new()
    {
        ["name"] = Environment.MachineName,
        ["system"] = RuntimeInformation.OSDescription,
        ["architecture"] = RuntimeInformation.ProcessArchitecture.ToString(),
        ["runtime"] = RuntimeInformation.FrameworkDescription,
        ["processors"] = Environment.ProcessorCount,
        ["threads"] = threads.Count,
        ["vector_bits"] = LaneWidth.Bits,
    };

    private static JsonObject Input(InputFile file) => new() { ["file"] = file.StoredName, ["sha256"] = file.Sha256() };
}
