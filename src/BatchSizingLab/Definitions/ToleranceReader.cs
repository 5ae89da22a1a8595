using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions;

/// <summary>Reads `tolerance`.</summary>
internal static class ToleranceReader
{
    public static StatedTolerance Read(Node? node, ValueReader reader)
    {
        // In the first edition it was no key of ours, and could only be a place for an anchor.
        Edition edition = reader.Diagnostics.Edition;
        if (node is null || edition == Edition.First || OnlyHoldsAnchor(node, edition)) return default;
        if (node is not MapNode)
        {
            reader.Report(node.Place, ExperimentKeys.Tolerance, "must say of which kind it is, as in `tolerance: {relative: 0.01}` or `{absolute: 0.5}`");
            return default;
        }

        var section = new Section(node, "`tolerance`", ExperimentKeys.OfTolerance, reader.Diagnostics);
        double? relative = reader.Single(section[ExperimentKeys.Relative], ExperimentKeys.Relative)?.Number;
        double? absolute = reader.Single(section[ExperimentKeys.Absolute], ExperimentKeys.Absolute)?.Number;
        double? feasibility = reader.Single(section[ExperimentKeys.Feasibility], ExperimentKeys.Feasibility)?.Number;
        return new StatedTolerance(relative, absolute) { Feasibility = feasibility > 0 ? feasibility : null };
    }

    /// <summary>Any key at the top may hold an anchor for the entries below, and a file may have chosen this name for that.</summary>
    private static bool OnlyHoldsAnchor(Node node, Edition edition)
    {
        Key[] ours = edition >= Edition.Fourth ? ExperimentKeys.OfTolerance : [ExperimentKeys.Relative, ExperimentKeys.Absolute];
        bool hasOurKeys = node is MapNode map && map.Entries.Any(entry => Key.Find(ours, entry.Key.Text) is not null);
        return !hasOurKeys && ExperimentReader.HoldsAnchor(node);
    }
}
