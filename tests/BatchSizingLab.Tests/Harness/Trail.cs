namespace BatchSizingLab.Tests.Harness;

/// <summary>Every point that a run evaluates, and its cost.</summary>
internal sealed class Trail : ISearchObserver
{
    public List<double[]> Points { get; } = [];

    public List<double> Costs { get; } = [];

    public long Next => Costs.Count + 1;

    public void See(long evaluation, double temperature, ReadOnlySpan<double> values, double cost, double bestCost)
    {
        Points.Add(values.ToArray());
        Costs.Add(cost);
    }
}
