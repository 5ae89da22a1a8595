using BatchSizingLab.Statistics;

namespace BatchSizingLab.Results.Policies;

/// <summary>The mean and the extremes of a figure, over the rows that have it. Each is null if none has.</summary>
internal readonly record struct MeanAndRange(Moments Moments, double? Least, double? Most)
{
    public double? Mean => Moments.Mean;

    public MeanAndRange And(double? next)
    {
        if (next is not { } figure) return this;

        Moments moments = Moments;
        moments.Add(figure);
        return new MeanAndRange(moments, Math.Min(figure, Least ?? figure), Math.Max(figure, Most ?? figure));
    }
}
