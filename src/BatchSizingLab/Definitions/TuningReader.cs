using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Definitions.Tuned;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions;

/// <summary>Reads `tuning`, and then splits the instances.</summary>
internal sealed class TuningReader
{
    private readonly IReadOnlyList<TunedEntry> _entries;
    private readonly Diagnostics _diagnostics;
    private readonly Place? _heldOutPlace;
    private readonly int _budget;
    private readonly long _seed;
    private readonly double _heldOut;

    public TuningReader(Node? node, IReadOnlyList<TunedEntry> entries, ValueReader reader)
    {
        _entries = entries;
        _diagnostics = reader.Diagnostics;

        // It was once no key of ours, and a file may have chosen this name to hold anchors for the entries below.
        bool isSpare = node is not null && entries.Count == 0 && ExperimentReader.HoldsAnchor(node);
        Section? section = node is null || isSpare ? null : new Section(node, "`tuning`", TuningKeys.All, _diagnostics);
        _budget = (int)NumberOf(TuningKeys.Budget);
        _seed = (long)NumberOf(TuningKeys.Seed);
        _heldOut = NumberOf(TuningKeys.HeldOut);
        _heldOutPlace = section?[TuningKeys.HeldOut]?.Place;
        if (_heldOut == 1) reader.Report(_heldOutPlace!.Value, TuningKeys.HeldOut, "is the share of the base instances kept for the test, so 1 leaves none to tune on; try 0.5");

        double NumberOf(Key key) => reader.SingleOrDefault(section?[key], key).Number!.Value;
    }

    /// <summary>Null if no entry is tuned, or the instances cannot be split.</summary>
    public TuningPlan? PlanFor(InstanceSet instances, EvidenceUnits units)
    {
        if (_entries.Count == 0 || instances.Count == 0) return null;
        if (_heldOut == 0 || units.Count > 1)
            return new TuningPlan(_entries, _budget, _seed, new TrainTestSplit(instances, units, _seed, _heldOut));

        _diagnostics.Error(
            _heldOutPlace ?? instances.Groups[0].Place,
            "tuning needs one base instance to tune on and another to test on, but there is only one, as sweeps and repeats add none; "
            + "add instances, as with `count` and drawn values, or write `tuning: {held_out: 0}` to tune and test on the same one");
        return null;
    }
}
