using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Definitions.Solvers.Own;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions;

/// <summary>Rewrites an experiment file's tree so that each name has one <see cref="WordEncodings">encoding</see>.</summary>
internal sealed class NameUnifier
{
    // Their values go to the file system or to the researcher's code, which may tell encodings apart.
    private static readonly Key[] Verbatim =
        [InstanceKeys.File, OwnKeys.Files, OwnKeys.Command, OwnKeys.Assembly, OwnKeys.Class, OwnKeys.Settings];

    // Aliases share their node.
    private readonly HashSet<Node> _visited = [];

    private NameUnifier()
    {
    }

    /// <summary>Returns the encodings, for the tables to follow.</summary>
    public static WordEncodings Apply(Node root)
    {
        var encodings = new WordEncodings();
        if (root is not MapNode top) return encodings;

        // A model's names are part of its content, so nothing outside it may change them.
        var unifier = new NameUnifier();
        foreach (MapEntry model in (Section.Peek(top, ExperimentKeys.Models) as MapNode)?.Entries ?? [])
        {
            var ofModel = new WordEncodings();
            unifier.Unify(model.Value, ofModel, verbatim: []);
            encodings.Adopt(ofModel);
        }

        // The top-level `name` is the result folder's, and stays.
        foreach (MapEntry entry in top.Entries.Where(entry => entry.Value is not TextNode))
            unifier.Unify(entry.Value, encodings, Verbatim);
        return encodings;
    }

    private static TextNode Unify(TextNode node, WordEncodings encodings)
    {
        string text = encodings.Unify(node.Text);
        if (text == node.Text) return node;

        TextNode unified = node.With(text);
        unified.HasAnchor = node.HasAnchor;
        return unified;
    }

    /// <summary>Lists and maps are changed in place.</summary>
    private Node Unify(Node node, WordEncodings encodings, Key[] verbatim)
    {
        if (node is TextNode text) return Unify(text, encodings);
        if (!_visited.Add(node)) return node;

        List<Node> items = (node as ListNode)?.Items ?? [];
        for (int i = 0; i < items.Count; i++) items[i] = Unify(items[i], encodings, verbatim);

        List<MapEntry> entries = (node as MapNode)?.Entries ?? [];
        for (int i = 0; i < entries.Count; i++)
        {
            MapEntry entry = entries[i];
            TextNode key = Unify(entry.Key, encodings);
            bool isVerbatim = Key.Find(verbatim, key.Text) is not null;
            entries[i] = entry with { Key = key, Value = isVerbatim ? entry.Value : Unify(entry.Value, encodings, verbatim) };
        }

        return node;
    }
}
