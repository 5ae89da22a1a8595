namespace BatchSizingLab.Core.Models;

/// <summary>An integer decision variable.</summary>
public sealed class Variable
{
    /// <summary>Names a variable and gives it its bounds.</summary>
    public Variable(string name, Bounds bounds)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        Name = name;
        Min = bounds.Min;
        Max = bounds.Max;
    }

    /// <summary>Such as <c>m</c> or <c>n_resin</c>.</summary>
    public string Name { get; }

    /// <summary>The least value allowed.</summary>
    public int Min { get; }

    /// <summary>The greatest value allowed.</summary>
    public int Max { get; }

    internal long ValueCount => (long)Max - Min + 1;

    internal int Clamp(long value) => (int)Math.Clamp(value, Min, Max);
}
