using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Definitions.Tuned;

namespace BatchSizingLab.Tuning;

/// <summary>
/// The training instances that a budget can use, and an endless row of cases on them. The cases go round the base
/// instances, each time with the next of its sweep's variants, and with a new seed once those are used up.
/// </summary>
internal sealed class TrainingSet
{
    // Runs are shared among several candidates on each case, so more instances would go unused, and each costs a proof.
    private const int RunsPerInstance = 4;
    private const int FewestInstances = 5;

    // For each unit, positions in Instances.
    private readonly int[][] _units;

    public TrainingSet(InstanceSet all, TuningPlan plan)
    {
        int most = Math.Max(FewestInstances, plan.Budget / RunsPerInstance);
        Queue<int>[] waiting = [.. plan.Split.TrainingUnits(most).Select(unit => Shuffled(unit, all, plan.Seed))];
        List<int>[] units = [.. waiting.Select(_ => new List<int>())];
        var instances = new List<Instance>();
        var unitOfEach = new List<int>();
        var contents = new HashSet<UInt128>();
        for (int unit = 0, left = waiting.Sum(queue => queue.Count); left > 0 && instances.Count < most; unit = (unit + 1) % units.Length)
        {
            if (!waiting[unit].TryDequeue(out int index)) continue;

            left--;
            Instance instance = all[index];
            if (!contents.Add(instance.Content)) continue;

            units[unit].Add(instances.Count);
            unitOfEach.Add(unit);
            instances.Add(instance);
        }

        _units = [.. units.Select(unit => unit.ToArray())];
        Instances = instances;
        UnitOf = unitOfEach;
    }

    /// <summary>No two have the same content.</summary>
    public IReadOnlyList<Instance> Instances { get; }

    /// <summary>For each instance, the number of its base instance.</summary>
    public IReadOnlyList<int> UnitOf { get; }

    public TrainingCase CaseAt(int number)
    {
        (int lap, int unit) = Math.DivRem(number, _units.Length);
        (int replication, int variant) = Math.DivRem(lap, _units[unit].Length);
        return new TrainingCase(_units[unit][variant], replication);
    }

    private static Queue<int> Shuffled(List<int> unit, InstanceSet all, long seed) =>
        new(unit.OrderBy(index => ContentHash.Seed(ContentHash.Of(all.NameOf(index)), seed, 1)));
}

/// <summary>A training instance, by its position, and a replication from 0. All candidates get the same random numbers on it.</summary>
internal readonly record struct TrainingCase(int Instance, int Replication);
