namespace BatchSizingLab.Results.Optima;

/// <summary>What is known of the instances' optima without holding them all.</summary>
internal sealed record OptimumSet
{
    public required IReadOnlyList<Quantity> Quantities { get; init; }

    /// <summary>The number of instances.</summary>
    public required int Count { get; init; }

    /// <summary>How many have a feasible reference.</summary>
    public required int Solved { get; init; }

    /// <summary>How many of those are best-known.</summary>
    public required int Unproven { get; init; }

    /// <summary>All of them or, of very many, a fixed scatter. In the order of the file.</summary>
    public required IReadOnlyList<Optimum> Kept { get; init; }

    /// <summary>Over all instances: the cost, the profit, or both.</summary>
    public required IReadOnlyList<Extent> Objectives { get; init; }

    /// <summary>Over all instances: each quantity that is not per item, and that some instance has.</summary>
    public required IReadOnlyList<Extent> Extents { get; init; }

    /// <summary>In the order of the file.</summary>
    public required IReadOnlyList<SweptParameter> Sweeps { get; init; }
}

/// <summary>The least, mean and greatest value of one figure.</summary>
internal sealed class Extent(string name)
{
    private double _sum;
    private double _leastProven = double.PositiveInfinity;
    private double _greatestProven = double.NegativeInfinity;

    public string Name => name;

    public int Count { get; private set; }

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Greatest { get; private set; } = double.NegativeInfinity;

    /// <summary>Rounding cannot take it beyond the ends.</summary>
    public double Mean => Math.Clamp(_sum / Count, Least, Greatest);

    /// <summary>Whether any value came from a best-known reference.</summary>
    public bool IsUnproven { get; private set; }

    /// <summary>Whether no proven optimum has that value.</summary>
    public bool IsLeastUnproven => Least != _leastProven;

    /// <inheritdoc cref="IsLeastUnproven"/>
    public bool IsGreatestUnproven => Greatest != _greatestProven;

    public void Add(double value, bool isUnproven)
    {
        Count++;
        _sum += value;
        Least = Math.Min(Least, value);
        Greatest = Math.Max(Greatest, value);
        IsUnproven |= isUnproven;
        if (isUnproven) return;

        _leastProven = Math.Min(_leastProven, value);
        _greatestProven = Math.Max(_greatestProven, value);
    }
}
