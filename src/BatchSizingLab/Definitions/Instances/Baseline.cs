using BatchSizingLab.Definitions.Keys;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>One swept value. An instance's baseline is the instance that has it, and is otherwise the same.</summary>
/// <param name="template">Any of the group's.</param>
/// <param name="axis">The sweep's place among the template's axes.</param>
/// <param name="position">The value's place in the sweep.</param>
internal sealed class Baseline(InstanceTemplate template, int axis, long position)
{
    /// <summary>What is swept, such as `model` or `purchasing`.</summary>
    public string Parameter => template.Axes[axis].Label;

    public Value Value => Sweep.At(position);

    /// <summary>The share of its group's instances that are not baselines themselves.</summary>
    public double ShareCompared => 1 - 1.0 / Sweep.Count;

    private Sweep Sweep => template.Axes[axis].Sweep;

    /// <summary>What an instance has in place of <see cref="Value"/>.</summary>
    public Value AlternativeOf(Instance instance) => Sweep.At(template.PositionOn(axis, instance.Combination));

    /// <summary>The index of an instance's baseline; null if it is one itself.</summary>
    public int? IndexFor(Instance instance)
    {
        long steps = position - template.PositionOn(axis, instance.Combination);
        return steps == 0 ? null : (int)(instance.Index + steps * template.StrideOf(axis));
    }
}
