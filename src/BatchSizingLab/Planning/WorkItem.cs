using BatchSizingLab.Journal;

namespace BatchSizingLab.Planning;

/// <summary>A run, or a part of an enumeration.</summary>
/// <param name="Group">Its instance, solver, seed and journal key.</param>
/// <param name="Slot">Its place in the group.</param>
/// <param name="Effort">Rough seconds on one core.</param>
/// <param name="Shard">The shard that it falls to.</param>
/// <param name="Stored">What the journal holds for it.</param>
internal readonly record struct WorkItem(RunGroup Group, int Slot, double Effort, int Shard, Outcome? Stored)
{
    public bool IsDone => Stored?.Solution is not null;

    /// <summary>Whether it is missing, and the journal has its group from before a correction.</summary>
    public bool IsCorrected { get; init; }
}
