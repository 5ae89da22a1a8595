namespace BatchSizingLab.Planning;

/// <summary>One of several equal shares of the work; both numbers count from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MostShards = 1_000_000;

    public static Shard Whole => new(1, 1);

    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count) && index >= 1 && index <= count && count <= MostShards
            ? new Shard(index, count) : null;
}
