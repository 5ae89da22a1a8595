using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BatchSizingLab.Core.Solvers;

namespace BatchSizingLab.TestPlugins;

public enum Side { Left, Right }

/// <summary>Leaves a file behind as soon as any code of this assembly runs.</summary>
internal static class Witness
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "The tests need to see the assembly being loaded.")]
    internal static void Note()
    {
        if (Environment.GetEnvironmentVariable("PLUGIN_WITNESS") is { } path) File.WriteAllText(path, "loaded");
    }
}

/// <summary>Draws as the built-in `random` does, with a budget of its own.</summary>
public sealed class Blind() : Solver(maxEvaluations: 700)
{
    protected override StopReason Explore(Search search)
    {
        double[] values = new double[search.Variables.Length];
        for (long made = 0; made < MaxEvaluations; made++)
        {
            search.DrawValues(values);
            search.EvaluateAt(values);
        }

        return StopReason.MaxEvaluations;
    }
}

/// <summary>Evaluates one point, made of its settings.</summary>
public sealed class OnePoint : Solver
{
    public int FirstValue { get; init; } = 1;

    public double? Half { get; set; }

    public Side Side { get; init; }

    public bool IsOn { get; init; }

    public string Word { get; init; } = "";

    public TimeSpan Wait { get; init; }

    protected override StopReason Explore(Search search)
    {
        int second = 1 + (int)(2 * (Half ?? 0)) + 10 * (int)Side + (IsOn ? 20 : 0) + 100 * Word.Length;
        search.Evaluate([FirstValue, second]);
        return StopReason.Completed;
    }
}

/// <summary>Never asks whether it may go on, and keeps count in a field.</summary>
public sealed class Greedy(long maxEvaluations) : Solver(maxEvaluations)
{
    private int _calls;

    protected override StopReason Explore(Search search)
    {
        _calls++;
        while (true) search.Evaluate([_calls, 1]);
    }
}

/// <summary>Needs a package's assembly beside it.</summary>
public sealed class Dependent : Solver
{
    protected override StopReason Explore(Search search)
    {
        search.Evaluate([1 + (int)(Crc32.HashToUInt32("123456789"u8) % 100), 1]);
        return StopReason.Completed;
    }
}

/// <summary>Needs a native library.</summary>
public sealed class Native : Solver
{
    protected override StopReason Explore(Search search)
    {
        search.Evaluate([1 + (int)(Checksum(0, "123456789"u8.ToArray(), 9) % 100), 1]);
        return StopReason.Completed;
    }

    [DllImport("checksum", EntryPoint = "CompressionNative_Crc32")]
    private static extern uint Checksum(uint start, byte[] bytes, int length);
}

/// <summary>Evaluates points that are given as text, such as "1 2;3 4".</summary>
public sealed class GivenPoints : Solver
{
    public string Points { get; init; } = "";

    protected override StopReason Explore(Search search)
    {
        foreach (string point in Points.Split(';')) search.EvaluateAt(Array.ConvertAll(point.Split(' '), double.Parse));
        return StopReason.Completed;
    }
}

public sealed class Faulty : Solver
{
    public string Fault { get; init; } = "";

    protected override StopReason Explore(Search search)
    {
        if (Fault == "throws") throw new FormatException("bad\u001b[2J luck");
        if (Fault == "cancels") throw new OperationCanceledException();
        if (Fault == "sleeps") Thread.Sleep(Timeout.Infinite);
        while (Fault == "spins") Thread.SpinWait(100);
        while (Fault == "crawls") Thread.Sleep(search.Evaluate([14, 11]) > 0 ? 10 : 0);
        if (Fault != "idles") search.Evaluate([Fault == "strays" ? -5 : 14, 11]);
        return StopReason.Completed;
    }
}

public sealed class Demanding(string name) : Solver
{
    protected override StopReason Explore(Search search) => throw new NotSupportedException(name);
}
