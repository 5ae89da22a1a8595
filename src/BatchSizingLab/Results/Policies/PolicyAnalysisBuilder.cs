using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Results.Reading;

namespace BatchSizingLab.Results.Policies;

/// <summary>Folds rows into a <see cref="PolicyAnalysis"/>. They must come in their order, since the last digits of a mean depend on it.</summary>
internal sealed class PolicyAnalysisBuilder
{
    private readonly FirstRows<SensitivityRow> _sensitivity = new();
    private readonly FirstRows<SavingsRow> _savings = new();

    // A summary with no rows yet is the key to its own total.
    private readonly OrderedDictionary<SensitivitySummary, SensitivitySummary> _byChange = [];
    private readonly OrderedDictionary<SavingsSummary, SavingsSummary> _byAlternative = [];

    private Occurrences<InstanceResult> _cutByBounds;

    public void Add(Instance instance, PolicyRows rows)
    {
        if (rows.Sensitivity.Count > 0) AddSensitivity(instance, rows.Sensitivity);
        if (rows.Savings is not null) AddSavings(instance, rows.Savings);
    }

    public PolicyAnalysis Finish() => new()
    {
        Sensitivity = _sensitivity.Rows,
        SensitivitySummaries = _byChange.Values,
        Savings = _savings.Rows,
        SavingsSummaries = _byAlternative.Values,
        CutByBounds = _cutByBounds,
    };

    private void AddSensitivity(Instance instance, IReadOnlyList<SensitivityRow> rows)
    {
        _sensitivity.Add(instance, rows);
        foreach (SensitivityRow row in rows)
        {
            var empty = new SensitivitySummary(instance.ModelName, Objective.Of(instance.Model), row.Parameter, row.ChangePercent);
            _byChange[empty] = _byChange.GetValueOrDefault(empty, empty).And(row);
            if (row.Changed?.BoundsCutOptimum == true) _cutByBounds = _cutByBounds.And(row.Changed.Result);
        }
    }

    private void AddSavings(Instance instance, SavingsRow row)
    {
        _savings.Add(instance, [row]);
        var empty = new SavingsSummary(Objective.Of(instance.Model), row.Parameter, row.Alternative.ToString(), row.BaselineValue.ToString());
        _byAlternative[empty] = _byAlternative.GetValueOrDefault(empty, empty).And(row);
    }
}
