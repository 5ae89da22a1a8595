namespace BatchSizingLab.Results;

/// <summary>How often something was met, and the first example of it.</summary>
internal readonly record struct Occurrences<T>(long Count, T? First) where T : class
{
    public Occurrences<T> And(T next) => new(Count + 1, First ?? next);
}
