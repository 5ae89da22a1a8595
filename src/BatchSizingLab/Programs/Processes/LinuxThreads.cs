using System.Runtime.InteropServices;

namespace BatchSizingLab.Programs.Processes;

/// <summary>Tells from /proc which system call each thread of a program is blocked in. Whatever is unclear counts as busy.</summary>
internal static class LinuxThreads
{
    private enum Call { Other, Read, Write, WaitForChild, WaitForThread }

    /// <summary>The two pipes are named as /proc names them.</summary>
    public static WaitState Look(IEnumerable<int> processes, string? input, string? output)
    {
        IEnumerable<string> threads = processes.SelectMany(
            process => LinuxProcessTree.NumbersIn($"/proc/{process}/task"),
            (process, thread) => $"/proc/{process}/task/{thread}");
        Block?[] blocks = [.. threads.Select(BlockOf)];
        return new WaitState(
            ForInput: blocks.Contains(new Block(Call.Read, input)),
            ToOutput: blocks.Contains(new Block(Call.Write, output)),
            AreAllIdle: !blocks.Contains(null));
    }

    /// <summary>Null unless the thread waits, with no time limit, for a pipe, a child or another thread.</summary>
    private static Block? BlockOf(string thread)
    {
        // The call's number and then its arguments, or "running".
        string[] words = LinuxProcessTree.TryRead($"{thread}/syscall")?.Split(' ') ?? [];
        if (words.Length < 5 || !int.TryParse(words[0], out int number)) return null;

        Call call = CallOf(number);
        bool hasTimeLimit = words[4] != "0x0";
        return call switch
        {
            Call.Read or Call.Write => PipeAt($"{thread}/fd/{Convert.ToInt64(words[1], 16)}") is { } pipe ? new Block(call, pipe) : null,
            Call.WaitForChild => new Block(call),
            Call.WaitForThread when !hasTimeLimit => new Block(call),
            _ => null,
        };
    }

    /// <summary>read and readv; write and writev; wait4 and waitid; futex.</summary>
    private static Call CallOf(int number) => (RuntimeInformation.ProcessArchitecture, number) switch
    {
        (Architecture.X64, 0 or 19) or (Architecture.Arm64, 63 or 65) => Call.Read,
        (Architecture.X64, 1 or 20) or (Architecture.Arm64, 64 or 66) => Call.Write,
        (Architecture.X64, 61 or 247) or (Architecture.Arm64, 260 or 95) => Call.WaitForChild,
        (Architecture.X64, 202) or (Architecture.Arm64, 98) => Call.WaitForThread,
        _ => Call.Other,
    };

    private static string? PipeAt(string descriptor)
    {
        try
        {
            string? target = new FileInfo(descriptor).LinkTarget;
            return target is not null && target.StartsWith("pipe:", StringComparison.Ordinal) ? target : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private sealed record Block(Call Call, string? Pipe = null);
}
