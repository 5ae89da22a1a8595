using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Results.Gathering;

/// <summary>What makes instances unlike each other, whatever the value of one parameter.</summary>
/// <param name="Entry">Of the draws or the sweep that it belongs to. Instances that are listed one by one share none.</param>
/// <param name="Model">Null for the built-in one.</param>
/// <param name="Size">Its items or materials.</param>
internal readonly record struct InstanceKind(Place? Entry, string? Model, int Size)
{
    private const double Rounding = 1e-9;

    public static InstanceKind Of(Instance instance)
    {
        InstanceGroup group = instance.Group;
        bool isListed = group.Table is not null || group.Size == 1;
        return new InstanceKind(isListed ? null : group.Place, instance.ModelName, SizeOf(instance));
    }

    /// <summary>Whether each level of a feature holds the kinds in the same proportions, given how many it has of each.</summary>
    public static bool AreBalanced(InstanceFeature feature, IEnumerable<IReadOnlyDictionary<InstanceKind, int>> levels)
    {
        Dictionary<InstanceKind, double>[] shares = [.. levels.Select(counts => SharesOf(feature, counts))];
        return shares.All(level => level.All(kind => Math.Abs(kind.Value - shares[0].GetValueOrDefault(kind.Key)) < Rounding));
    }

    private static int SizeOf(Instance instance)
    {
        Key count = instance.Factory.Members is { IsItem: true } ? DerivedKeys.ItemCount : DerivedKeys.MaterialCount;
        return (int)(instance.Factory.DerivedValue(count, instance.Model).Number ?? 0);
    }

    private static Dictionary<InstanceKind, double> SharesOf(
        InstanceFeature feature, IReadOnlyDictionary<InstanceKind, int> counts)
    {
        double total = counts.Values.Sum();
        return counts.GroupBy(count => count.Key.ApartFrom(feature))
            .ToDictionary(kind => kind.Key, kind => kind.Sum(count => count.Value) / total);
    }

    /// <summary>What a chart's own axis shows is no hidden difference. Sizes often have an entry each.</summary>
    private InstanceKind ApartFrom(InstanceFeature feature)
    {
        if (feature.Key == DerivedKeys.MaterialCount || feature.Key == DerivedKeys.ItemCount)
            return this with { Entry = null, Size = 0 };

        return feature.Name == InstanceKeys.Model.Name ? this with { Model = null, Size = 0 } : this;
    }
}
