using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Solvers;

/// <summary>A setting of a tuned entry, with the values that it may take laid out from 0 to 1.</summary>
internal sealed class TunedSetting(Key key, Place place, Func<double, Value> quantile)
{
    public Key Key => key;

    public Place Place => place;

    /// <summary>How many values it has if they are listed, each with an equal stretch; null for a distribution.</summary>
    public long? Options { get; init; }

    /// <summary>Whether neighbouring values are alike, as numbers are and words are not.</summary>
    public bool IsOrdered { get; init; }

    /// <summary>The choice under which alone it applies, if there is one.</summary>
    public SettingOption? Under { get; init; }

    /// <summary>Of `start`: one for each option.</summary>
    public IReadOnlyList<WrittenStart?> Starts { get; init; } = [];

    public bool IsFixed => Options == 1;

    public Value ValueAt(double coordinate) => quantile(coordinate);

    public int OptionAt(double coordinate) => (int)(coordinate * Options!.Value);
}

/// <summary>One option of a choice.</summary>
internal sealed record SettingOption(TunedSetting Choice, int Option)
{
    /// <summary>Whether what lies under one can never apply together with what lies under the other.</summary>
    public static bool Exclude(SettingOption? one, SettingOption? other) =>
        PathTo(one).Any(first => PathTo(other).Any(second => first.Choice == second.Choice && first.Option != second.Option));

    private static IEnumerable<SettingOption> PathTo(SettingOption? last)
    {
        for (SettingOption? branch = last; branch is not null; branch = branch.Choice.Under) yield return branch;
    }
}
