namespace BatchSizingLab.Journal;

/// <summary>How one run ended: with a solution, or with the message of what it threw. docs/journal.md describes its bytes.</summary>
internal sealed record Outcome(Solution? Solution, double Seconds, string? Error = null)
{
    /// <summary>Which fields follow. Format 1 has only the first two flags, so one reader serves both formats.</summary>
    [Flags]
    private enum Fields : byte
    {
        None = 0,
        BatchSize = 1,
        Error = 2,
        RealValues = 4,
        LowerBound = 8,
        History = 16,
    }

    /// <summary>Whether a run that has just failed hung or took too long. It is not stored.</summary>
    public bool IsTimeout { get; init; }

    public static Outcome Read(ref ByteReader reader)
    {
        var fields = (Fields)reader.ReadByte();
        double seconds = (long)reader.ReadVarint() / 1e9;
        if (fields == Fields.Error) return new Outcome(null, seconds, reader.ReadText());

        var reason = (StopReason)reader.ReadByte();
        double cost = reader.ReadDouble();
        double? batchSize = fields.HasFlag(Fields.BatchSize) ? reader.ReadDouble() : null;
        double? lowerBound = fields.HasFlag(Fields.LowerBound) ? reader.ReadDouble() : null;
        long evaluations = (long)reader.ReadVarint();
        long evaluationsToBest = (long)reader.ReadVarint();
        Solution solution = fields.HasFlag(Fields.RealValues)
            ? Solution.RestoreReal(ReadValues(ref reader), cost, evaluations, evaluationsToBest, reason, ReadSteps(ref reader), lowerBound)
            : Solution.Restore(ReadPoint(ref reader), cost, evaluations, evaluationsToBest, reason, batchSize, lowerBound);
        if (fields.HasFlag(Fields.History)) solution.History = ReadSteps(ref reader);
        return new Outcome(solution, seconds);
    }

    public void Write(ByteWriter writer)
    {
        writer.WriteByte((byte)FieldsOf(Solution));
        writer.WriteVarint((ulong)(Seconds * 1e9));
        if (Solution is null)
        {
            writer.WriteText(Error ?? "");
            return;
        }

        writer.WriteByte((byte)Solution.StopReason);
        writer.WriteDouble(Solution.Cost);
        if (Solution.BatchSize is { } batchSize) writer.WriteDouble(batchSize);
        if (Solution.LowerBound is { } lowerBound) writer.WriteDouble(lowerBound);
        writer.WriteVarint((ulong)Solution.Evaluations);
        writer.WriteVarint((ulong)Solution.EvaluationsToBest);
        if (Solution.HasRealValues) WriteValuesAndSteps(writer, Solution);
        else WritePoint(writer, Solution);
        if (Solution.History is { } history) WriteSteps(writer, history);
    }

    private static Fields FieldsOf(Solution? solution)
    {
        if (solution is null) return Fields.Error;

        Fields fields = solution.HasRealValues ? Fields.RealValues : Fields.None;
        if (solution.BatchSize is not null) fields |= Fields.BatchSize;
        if (solution.LowerBound is not null) fields |= Fields.LowerBound;
        if (solution.History is not null) fields |= Fields.History;
        return fields;
    }

    private static int[] ReadPoint(ref ByteReader reader)
    {
        int[] point = new int[(int)reader.ReadVarint()];
        for (int i = 0; i < point.Length; i++) point[i] = (int)reader.ReadVarint();
        return point;
    }

    private static double[] ReadValues(ref ByteReader reader)
    {
        double[] values = new double[(int)reader.ReadVarint()];
        for (int i = 0; i < values.Length; i++) values[i] = reader.ReadDouble();
        return values;
    }

    private static Improvement[] ReadSteps(ref ByteReader reader)
    {
        var steps = new Improvement[(int)reader.ReadVarint()];
        for (int i = 0; i < steps.Length; i++) steps[i] = new Improvement((long)reader.ReadVarint(), reader.ReadDouble());
        return steps;
    }

    private static void WritePoint(ByteWriter writer, Solution solution)
    {
        writer.WriteVarint((ulong)solution.Point.Length);
        foreach (int value in solution.Point) writer.WriteVarint((uint)value);
    }

    private static void WriteValuesAndSteps(ByteWriter writer, Solution solution)
    {
        writer.WriteVarint((ulong)solution.Values.Length);
        foreach (double value in solution.Values) writer.WriteDouble(value);
        WriteSteps(writer, solution.LastSteps);
    }

    private static void WriteSteps(ByteWriter writer, ReadOnlySpan<Improvement> steps)
    {
        writer.WriteVarint((ulong)steps.Length);
        foreach (Improvement step in steps)
        {
            writer.WriteVarint((ulong)step.Evaluation);
            writer.WriteDouble(step.Score);
        }
    }
}
