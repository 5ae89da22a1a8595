namespace BatchSizingLab.Core.Expressions;

/// <summary>What a value may have an element for, such as the items, and how many there are.</summary>
internal sealed record IndexSet(string Name, int Count)
{
    public static IndexSet OfItems(int count) => new("item", count);
}
