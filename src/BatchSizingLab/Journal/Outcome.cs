using System.Runtime.InteropServices;

namespace BatchSizingLab.Journal;

/// <summary>How one run ended: with a solution, or with the message of what it threw.</summary>
internal sealed record Outcome(Solution? Solution, double Seconds, string? Error = null)
{
    private const byte Solved = 0, SolvedWithBatchSize = 1, Failed = 2;

    public static Outcome Read(BinaryReader reader)
    {
        byte kind = reader.ReadByte();
        double seconds = reader.Read7BitEncodedInt64() / 1e9;
        if (kind == Failed) return new Outcome(null, seconds, reader.ReadString());

        var reason = (StopReason)reader.ReadByte();
        double cost = reader.ReadDouble();
        double? batchSize = kind == SolvedWithBatchSize ? reader.ReadDouble() : null;
        long evaluations = reader.Read7BitEncodedInt64(), toBest = reader.Read7BitEncodedInt64();
        int[] point = new int[reader.Read7BitEncodedInt()];
        for (int i = 0; i < point.Length; i++) point[i] = reader.Read7BitEncodedInt();
        return new Outcome(new Solution(ImmutableCollectionsMarshal.AsImmutableArray(point), cost, evaluations, toBest, reason, batchSize), seconds);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Solution is null ? Failed : Solution.BatchSize is null ? Solved : SolvedWithBatchSize);
        writer.Write7BitEncodedInt64((long)(Seconds * 1e9));
        if (Solution is null)
        {
            writer.Write(Error ?? "");
            return;
        }

        writer.Write((byte)Solution.StopReason);
        writer.Write(Solution.Cost);
        if (Solution.BatchSize is { } batchSize) writer.Write(batchSize);
        writer.Write7BitEncodedInt64(Solution.Evaluations);
        writer.Write7BitEncodedInt64(Solution.EvaluationsToBest);
        writer.Write7BitEncodedInt(Solution.Point.Length);
        foreach (int value in Solution.Point) writer.Write7BitEncodedInt(value);
    }
}
