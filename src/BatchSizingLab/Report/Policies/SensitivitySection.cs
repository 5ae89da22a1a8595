using BatchSizingLab.Report.Drawing;
using BatchSizingLab.Report.Summaries;
using BatchSizingLab.Results;
using BatchSizingLab.Results.Overall;
using BatchSizingLab.Results.Policies;

namespace BatchSizingLab.Report.Policies;

/// <summary>How the optimum answers a change in each parameter: for each instance if they are few, and otherwise in summary.</summary>
internal static class SensitivitySection
{
    public const string File = "sensitivity.csv";

    public static IEnumerable<ReportSection> Of(Analysis analysis, DisplayLimits limits)
    {
        PolicyAnalysis policies = analysis.Policies;
        if (policies.SensitivityRows == 0) return [];

        SensitivityRow[][] byInstance = [.. policies.Sensitivity.GroupBy(row => row.Instance.Index).Select(rows => rows.ToArray())];
        bool areAllKept = policies.Sensitivity.Count == policies.SensitivityRows;
        bool fit = byInstance.Length == 1
            || (byInstance.Length <= limits.SensitivityTables && policies.SensitivityRows <= limits.SensitivityRows);
        if (!areAllKept || !fit) return InSummary(policies, limits);

        return byInstance.Select((rows, index) => OfInstance(analysis, rows, Label(index), limits));
    }

    private static string Label(int index) => index == 0 ? "sensitivity" : $"sensitivity{index + 1}";

    private static ReportSection OfInstance(Analysis analysis, SensitivityRow[] rows, string label, DisplayLimits limits)
    {
        string name = rows[0].Instance.Name;
        string noun = Objective.Of(rows[0].Instance.Model).Noun;
        string heading = analysis.Experiment.Instances.Count > 1 ? $"Sensitivity of {name}" : "Sensitivity";
        Effect[] effects = Array.ConvertAll(rows, Effect.Of);
        SummaryTable table = SensitivitySummaries.OfInstance(label, rows, analysis.Optima.Quantities, limits);
        string[] sentences = [.. SensitivitySentences.OfInstance(rows, effects, noun)];
        return new ReportSection(heading, sentences, [table], Charts(label, name, noun, effects, areMeans: false));
    }

    /// <summary>A section for each model, since two models' parameters of one name need not be one thing.</summary>
    private static IEnumerable<ReportSection> InSummary(PolicyAnalysis policies, DisplayLimits limits)
    {
        SensitivitySummary[][] byModel = [.. policies.SensitivitySummaries.GroupBy(summary => summary.Model).Select(model => model.ToArray())];
        foreach ((int index, SensitivitySummary[] summaries) in byModel.Index())
        {
            string model = summaries[0].Model is { } name ? $"the model {name}" : "the built-in model";
            string noun = summaries[0].Objective.Noun;
            Effect[] effects = Array.ConvertAll(summaries, Effect.Of);
            yield return new ReportSection(
                byModel.Length > 1 ? $"Sensitivity of {model}" : "Sensitivity",
                [.. SensitivitySentences.InSummary(summaries, effects, noun)],
                [SensitivitySummaries.InSummary(Label(index), model, summaries, limits)],
                Charts(Label(index), model, noun, effects, areMeans: true));
        }
    }

    private static IEnumerable<Chart> Charts(string label, string subject, string noun, Effect[] effects, bool areMeans)
    {
        var tornado = new TornadoChart(effects, areMeans);
        if (tornado.OfObjective($"{label}-tornado", subject, noun) is { } changes) yield return changes;
        if (tornado.OfRegret($"{label}-regret", subject) is { } regrets) yield return regrets;
    }
}
