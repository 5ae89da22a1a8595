using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;

namespace BatchSizingLab.Definitions.Tuned;

/// <summary>
/// The units of evidence, split into training and test. They are put in the order of a hash of the seed and their names,
/// so no value of an instance has a say in which side any is on.
/// </summary>
internal sealed class TrainTestSplit
{
    private readonly InstanceSet _instances;

    // For each instance, the index of the first in its unit.
    private readonly int[] _unitOf;

    // The units by their first instances: those that train, then those held out.
    private readonly int[] _order;

    public TrainTestSplit(InstanceSet instances, EvidenceUnits units, long seed, double heldOutShare)
    {
        _instances = instances;
        _unitOf = UnitsOf(instances, units);
        IEnumerable<int> firsts = Enumerable.Range(0, instances.Count).Where(index => _unitOf[index] == index);
        _order = [.. firsts.OrderBy(index => ContentHash.Seed(ContentHash.Of(BaseNameOf(index)), seed, 0))];
        int rounded = (int)Math.Round(heldOutShare * _order.Length, MidpointRounding.AwayFromZero);
        HeldOut = heldOutShare == 0 ? 0 : Math.Clamp(rounded, 1, _order.Length - 1);
    }

    /// <summary>How many units are kept for the test.</summary>
    public int HeldOut { get; }

    /// <summary>How many units are left for training.</summary>
    public int Training => _order.Length - HeldOut;

    /// <summary>A sentence for whatever shows the winners or their results.</summary>
    public string Description => HeldOut == 0
        ? "The results are from the same instances that the settings were tuned on, so they are optimistic."
        : $"The settings were tuned on {Wording.Count(Training, "base instance")}, and the results are from {HeldOut:N0} more that the tuning never saw.";

    /// <summary>The indexes of the instances in each of the first training units.</summary>
    public List<int>[] TrainingUnits(int most)
    {
        int[] firsts = _order[..Math.Min(Training, most)];
        Dictionary<int, List<int>> members = firsts.ToDictionary(first => first, _ => new List<int>());
        for (int index = 0; index < _unitOf.Length; index++) members.GetValueOrDefault(_unitOf[index])?.Add(index);

        return Array.ConvertAll(firsts, first => members[first]);
    }

    /// <summary>The instances of the test: those held out or, with none, all.</summary>
    public InstanceSet Tested()
    {
        if (HeldOut == 0) return _instances;

        HashSet<int> heldOut = [.. _order[Training..]];
        return _instances.Rows(index => heldOut.Contains(_unitOf[index]));
    }

    private static int[] UnitsOf(InstanceSet instances, EvidenceUnits units)
    {
        int[] unitOf = new int[instances.Count];
        for (int index = 0; index < unitOf.Length; index++) unitOf[index] = instances.StartsBase(index) ? index : unitOf[index - 1];
        foreach (UnitMember member in units.Regrouped) unitOf[member.Index] = member.FirstOfUnit;

        return unitOf;
    }

    private string BaseNameOf(int index)
    {
        (InstanceGroup group, int row, _) = _instances.Locate(index);
        return group.Table?.Rows[row].BaseName ?? group.NameOf(row);
    }
}
