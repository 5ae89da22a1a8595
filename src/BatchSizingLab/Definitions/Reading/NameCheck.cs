using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Finds instances that share a name. It holds a hash of each, and compares the names only where hashes repeat.</summary>
internal sealed class NameCheck(InstanceSet instances)
{
    private const int MostRepeatsFollowed = 1000;
    private const ulong NotNoted = 0;

    private readonly ulong[]? _hashes = MayRepeat(instances.Groups) ? new ulong[instances.Count] : null;

    /// <summary>Threads may note different instances at once.</summary>
    public void Note(int index)
    {
        if (_hashes is not null) _hashes[index] = HashOf(instances.NameOf(index));
    }

    public void Report(Diagnostics diagnostics)
    {
        HashSet<ulong> suspects = RepeatedHashes();
        if (suspects.Count == 0) return;

        var firstPlaces = new Dictionary<string, Place>();
        var reported = new HashSet<Place>();
        for (int index = 0; index < instances.Count; index++)
        {
            string name = instances.NameOf(index);
            if (!suspects.Contains(HashOf(name))) continue;

            Place place = instances.PlaceOf(index);
            bool isFirst = firstPlaces.TryAdd(name, place);
            if (isFirst || !reported.Add(place)) continue;

            diagnostics.Error(place, $"an instance named {Diagnostics.Quote(name)} is already at {firstPlaces[name].FileAndLine}; give this one another `name`");
        }
    }

    /// <summary>
    /// Outside a table, a name is its entry's, then the number of the draw and the swept values, which tell it from the
    /// entry's others. So two entries can clash only if the name of one begins with that of the other.
    /// </summary>
    private static bool MayRepeat(IReadOnlyList<InstanceGroup> groups)
    {
        if (groups.Any(group => group.Table is not null || group.Template.SuffixesMayRepeat)) return true;

        string[] sorted = [.. groups.Select(group => group.Name).Order(StringComparer.Ordinal)];
        return sorted.Zip(sorted.Skip(1)).Any(pair => pair.Second.StartsWith(pair.First, StringComparison.Ordinal));
    }

    private static ulong HashOf(string name) => (ulong)(ContentHash.Of(name) >> 64);

    private HashSet<ulong> RepeatedHashes()
    {
        if (_hashes is null) return [];

        Array.Sort(_hashes);
        var repeats = new List<ulong>();
        for (int i = 1; i < _hashes.Length && repeats.Count < MostRepeatsFollowed; i++)
        {
            if (_hashes[i] == _hashes[i - 1] && _hashes[i] != NotNoted) repeats.Add(_hashes[i]);
        }

        return [.. repeats];
    }
}
