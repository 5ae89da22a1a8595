using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Keys;

/// <summary>Opens a map whose keys are the user's own names, as <see cref="Section"/> does one whose keys are ours.</summary>
internal static class NamedEntries
{
    /// <summary>The first entry for a name wins. A merged one is there to be overridden.</summary>
    public static List<MapEntry> Of(Node? node, Key key, Diagnostics diagnostics)
    {
        if (node is null) return [];
        if (node is not MapNode { Entries.Count: > 0 } map)
        {
            diagnostics.Error(node.Place, $"`{key.Name}` must be a map with at least one `name: ...` entry");
            return [];
        }

        var seen = new HashSet<string>();
        var entries = new List<MapEntry>();
        foreach (MapEntry entry in map.Entries)
        {
            TextNode name = entry.Key;
            if (seen.Add(name.Text)) entries.Add(entry);
            else if (!entry.IsMerged) diagnostics.Error(name.Place, $"{Diagnostics.Quote(name.Text)} is given twice under `{key.Name}`; remove one");
        }

        return entries;
    }
}
