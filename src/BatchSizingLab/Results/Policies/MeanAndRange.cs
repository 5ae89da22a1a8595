using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Policies;

/// <summary>The mean and the extremes of a figure, over the rows that have it. Each is null if none has.</summary>
internal readonly record struct MeanAndRange(Moments Moments, double? Least, double? Most)
{
    public double? Mean => Moments.Mean;

    /// <summary>Whether no row that rests on proven optima has that figure.</summary>
    public bool IsLeastUnproven => Least != LeastProven;

    /// <inheritdoc cref="IsLeastUnproven"/>
    public bool IsMostUnproven => Most != MostProven;

    private double? LeastProven { get; init; }

    private double? MostProven { get; init; }

    public MeanAndRange And(double? next, bool isProven)
    {
        if (next is not { } figure) return this;

        Moments moments = Moments;
        moments.Add(figure);
        return new MeanAndRange(moments, Math.Min(figure, Least ?? figure), Math.Max(figure, Most ?? figure))
        {
            LeastProven = isProven ? Math.Min(figure, LeastProven ?? figure) : LeastProven,
            MostProven = isProven ? Math.Max(figure, MostProven ?? figure) : MostProven,
        };
    }
}
