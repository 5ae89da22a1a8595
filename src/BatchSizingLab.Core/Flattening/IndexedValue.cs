using BatchSizingLab.Core.Expressions;

namespace BatchSizingLab.Core.Flattening;

/// <summary>A value that is written out: the position of an instruction for each element of its shape.</summary>
internal sealed record IndexedValue(Shape Shape, int[] Positions)
{
    public static IndexedValue Of(Shape shape, Func<int, int> positionOfElement)
    {
        int[] positions = new int[shape.Count];
        for (int element = 0; element < positions.Length; element++) positions[element] = positionOfElement(element);
        return new IndexedValue(shape, positions);
    }

    /// <summary>What stands for it at an element of a wider shape: it is the same all along an index that it lacks.</summary>
    public int At(Shape wider, int element) => Positions[Shape.ElementFor(wider, element)];
}
