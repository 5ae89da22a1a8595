namespace BatchSizingLab.Core.Expressions;

/// <summary>The indices of a value. Its elements are numbered from 0, with the last index changing fastest.</summary>
internal sealed class Shape(params IndexSet[] indices)
{
    public static readonly Shape Scalar = new();

    public IReadOnlyList<IndexSet> Indices => indices;

    public bool IsScalar => indices.Length == 0;

    /// <summary>The number of elements.</summary>
    public int Count { get; } = indices.Aggregate(1, (count, index) => checked(count * index.Count));

    public bool Has(IndexSet index) => indices.Contains(index);

    /// <summary>With the other's further indices after its own.</summary>
    public Shape Union(Shape other)
    {
        if (other.IsScalar || other == this) return this;
        return IsScalar ? other : new Shape([.. indices.Union(other.Indices)]);
    }

    public Shape Without(IndexSet index) => new([.. indices.Where(own => own != index)]);

    /// <summary>How far apart two elements are that are neighbours along one of its indices.</summary>
    public int StrideOf(IndexSet index)
    {
        int stride = 1;
        for (int i = indices.Length - 1; indices[i] != index; i--) stride *= indices[i].Count;
        return stride;
    }

    /// <summary>Where an element lies along one of its indices, from 0.</summary>
    public int CoordinateOf(int element, IndexSet index) => element / StrideOf(index) % index.Count;

    /// <summary>The element that has the same coordinates as one of a wider shape, which has all of its indices.</summary>
    public int ElementFor(Shape wider, int element)
    {
        if (wider == this) return element;

        int own = 0;
        foreach (IndexSet index in indices) own = own * index.Count + wider.CoordinateOf(element, index);
        return own;
    }
}
