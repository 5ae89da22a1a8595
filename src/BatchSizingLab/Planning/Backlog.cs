using BatchSizingLab.Definitions;
using BatchSizingLab.Journal;

namespace BatchSizingLab.Planning;

/// <summary>A run, or a part of an enumeration, with the shard that it falls to and what the journal holds for it.</summary>
internal readonly record struct Piece(RunGroup Group, int Slot, double Effort, int Shard, Outcome? Stored)
{
    public bool IsDone => Stored?.Solution is not null;
}

/// <summary>The plan, dealt out to shards and looked up in the journal.</summary>
internal sealed class Backlog(Experiment experiment, JournalIndex journal, Shard shard)
{
    /// <summary>
    /// This shard's pieces, or with <paramref name="everyShard"/> all of them. Each slice of a group goes to the shard with
    /// the least work so far. The journal has no say, so shards agree on the deal whenever each of them starts.
    /// </summary>
    public IEnumerable<Piece> Pieces(CancellationToken cancellation, bool everyShard = false)
    {
        var effort = new Effort();
        using var reader = new JournalReader(journal);
        var loads = new PriorityQueue<int, (double Load, int Shard)>(Enumerable.Range(1, shard.Count).Select(index => (index, (0.0, index))));
        int slice = (int)Math.Clamp(experiment.Runs / (64L * shard.Count), 1, BlockFormat.Slots);
        foreach (RunGroup group in Plan.Groups(experiment, cancellation))
        {
            Outcome?[]? stored = null;
            for (int first = 0, size = group.IsEnumeration ? 1 : slice; first < group.Count; first += size)
            {
                int end = Math.Min(group.Count, first + size), owner = 1;
                double each = effort.Of(group, first);
                if (shard.Count > 1 && loads.TryPeek(out owner, out (double Load, int) least)) loads.DequeueEnqueue(owner, (least.Load + each * (end - first), owner));
                if (owner != shard.Index && !everyShard) continue;
                stored ??= journal.IsEmpty ? null : reader.Read(group.Key, group.Count);
                for (int slot = first; slot < end; slot++) yield return new Piece(group, slot, each, owner, stored?[slot]);
            }
        }
    }
}
