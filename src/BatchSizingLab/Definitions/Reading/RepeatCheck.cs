using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Finds instances that have the same content.</summary>
internal sealed class RepeatCheck(InstanceSet instances)
{
    // An instance that could not be made has no content.
    private const ulong NotNoted = 0;

    // Half of each content's hash. Among the most instances allowed, two agree by chance in one experiment of a million.
    private readonly ulong[] _hashes = new ulong[instances.Count];

    /// <summary>Threads may note different instances at once.</summary>
    public void Note(Instance instance) => _hashes[instance.Index] = (ulong)instance.Content;

    /// <summary>Call once, when all are noted.</summary>
    public EvidenceUnits Report(Diagnostics diagnostics)
    {
        if (Originals() is not { } originals) return new EvidenceUnits(instances);

        var units = new EvidenceUnits(instances, originals);
        int first = Enumerable.Range(0, instances.Count).FirstOrDefault(index => IsOfAnotherRow(index, originals[index]), -1);
        if (first >= 0) diagnostics.Warn(instances.PlaceOf(first), Warning(first, originals[first], units));
        return units;
    }

    /// <summary>For each instance, the index of the first with its content; null if all differ.</summary>
    private int[]? Originals()
    {
        int[] indexes = [.. Enumerable.Range(0, _hashes.Length)];
        Array.Sort(_hashes, indexes);

        int[]? originals = null;
        int start = 0;
        while (start < indexes.Length)
        {
            int end = start + 1;
            while (end < indexes.Length && _hashes[end] == _hashes[start]) end++;
            if (end - start > 1 && _hashes[start] != NotNoted)
            {
                originals ??= [.. Enumerable.Range(0, _hashes.Length)];
                LeadToFirst(indexes.AsSpan(start..end), originals);
            }

            start = end;
        }

        return originals;
    }

    private static void LeadToFirst(Span<int> alike, int[] originals)
    {
        alike.Sort();
        foreach (int index in alike) originals[index] = alike[0];
    }

    /// <summary>A sweep repeats its own combinations wherever a key does not apply, as `shipment_size` under continuous delivery. That is no slip.</summary>
    private bool IsOfAnotherRow(int index, int original) => index - instances.Locate(index).Combination > original;

    private string Warning(int index, int original, EvidenceUnits units)
    {
        string name = Diagnostics.Quote(instances.NameOf(index));
        string originalName = Diagnostics.Quote(instances.NameOf(original));
        string others = units.Repeats > 1 ? $", one of {units.Repeats:N0} repeats" : "";
        return $"{name} is the same instance as {originalName} at {instances.PlaceOf(original).FileAndLine}{others}. "
            + "Equal instances give equal runs, so the statistics count each once, and base instances that share one count as one: "
            + $"that leaves {Wording.Count(units.Count, "base instance")} as evidence. "
            + "Remove the repeats or change their values; entries draw different values under different `seed`s";
    }
}
