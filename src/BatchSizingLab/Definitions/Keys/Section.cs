using BatchSizingLab.Core.Text;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Keys;

/// <summary>A YAML map matched against the keys that it may have. Unknown and repeated keys are reported as it is made.</summary>
internal sealed class Section
{
    private const int KeysAsExamples = 4;
    private const int MostKeysListed = 30;

    private readonly string _what;
    private readonly IReadOnlyList<Key> _keys;
    private readonly Diagnostics _diagnostics;
    private readonly Dictionary<Key, MapEntry> _given = [];
    private readonly HashSet<string> _misspelt = [];
    private readonly List<string> _unknown = [];

    /// <param name="node">The map.</param>
    /// <param name="what">What it describes, for messages.</param>
    /// <param name="keys">The keys that it may have.</param>
    /// <param name="diagnostics">Takes the errors.</param>
    /// <param name="isSpare">Says which unknown entries to pass over.</param>
    public Section(Node node, string what, IReadOnlyList<Key> keys, Diagnostics diagnostics, Predicate<MapEntry>? isSpare = null)
    {
        Place = node.Place;
        _what = what;
        _keys = keys;
        _diagnostics = diagnostics;
        if (node is not MapNode map)
        {
            ReportNotAMap();
            return;
        }

        foreach (MapEntry entry in map.Entries)
        {
            if (Key.FindByLook(keys, entry.Key.Text) is { } key) Add(key, entry);
            else ReportUnknown(entry, isSpare);
        }
    }

    public Place Place { get; }

    /// <summary>The keys that were reported as unknown, as typed.</summary>
    public IReadOnlyList<string> Unknown => _unknown;

    public Node? this[Key key] => _given.TryGetValue(key, out MapEntry entry) ? entry.Value : null;

    /// <summary>One value of a map, for a key that decides which other keys it may have.</summary>
    public static Node? Peek(Node node, Key key)
    {
        if (node is not MapNode map) return null;
        return map.Entries.Where(entry => key.IsNamedBy(PlainCharacters.OfName(entry.Key.Text))).Select(entry => entry.Value).FirstOrDefault();
    }

    public static string Missing(Key key) => $"`{key.Name}` is missing; add it ({key.Help.TrimEnd('.')})";

    /// <summary>The key's value, unless it was merged in from defaults that other entries may share.</summary>
    public Node? OwnValue(Key key) => _given.TryGetValue(key, out MapEntry entry) && !entry.IsMerged ? entry.Value : null;

    /// <summary>Those of the keys that are given, by our names for them.</summary>
    public KeyValuePair<string, Node>[] Given(IEnumerable<Key> keys) => [.. keys.Where(Has).Select(key => KeyValuePair.Create(key.Name, this[key]!))];

    public bool Has(Key key) => _given.ContainsKey(key);

    /// <summary>Whether the key is there or a near miss was reported, so that it need not be called missing as well.</summary>
    public bool Mentions(Key key) => Has(key) || _misspelt.Contains(key.Name);

    public Node? Require(Key key)
    {
        if (!Mentions(key)) _diagnostics.Error(Place, Missing(key));
        return this[key];
    }

    /// <summary>The first entry for a key wins. A merged one is there to be overridden.</summary>
    private void Add(Key key, MapEntry entry)
    {
        if (_given.TryAdd(key, entry) || entry.IsMerged) return;
        _diagnostics.Error(
            entry.Key.Place, $"`{key.Name}` is given twice, first on line {_given[key].Key.Place.Line}; remove one");
    }

    private void ReportNotAMap()
    {
        _diagnostics.Error(
            Place, $"{_what} must be a map of `key: value` entries, with keys such as {FirstKeys(KeysAsExamples)}");
        _misspelt.UnionWith(_keys.Select(key => key.Name));
    }

    private void ReportUnknown(MapEntry entry, Predicate<MapEntry>? isSpare)
    {
        // With no space after its colon, `demand:5` is all key.
        string typed = entry.Key.Text;
        string? near = Spelling.Nearest(typed.Split(':')[0], _keys.Select(key => key.Name));
        bool mayBeOwn = near is null || _keys.Any(key => key.Name == near && key.CameLater);
        if (mayBeOwn && isSpare is not null && isSpare(entry)) return;

        if (near is not null) _misspelt.Add(near);
        _unknown.Add(typed);
        _diagnostics.Error(entry.Key.Place, $"{Diagnostics.Quote(typed)} is not a key of {_what}; {Remedy(typed, near)}");
    }

    private string Remedy(string typed, string? near)
    {
        if (typed.Contains(':')) return "put a space after the `:`";
        if (typed.Contains('=')) return "write `key: value`, with a colon in place of `=`";
        if (NumberText.Parse(typed, '.') is not null) return "put several values in brackets, as in `[1, 2, 3]`";
        return near is null ? $"it takes {FirstKeys(MostKeysListed)}" : $"did you mean `{near}`?";
    }

    private string FirstKeys(int count) => string.Join(", ", _keys.Take(count).Select(key => $"`{key.Name}`"));
}
