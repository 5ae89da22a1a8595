namespace BatchSizingLab.Programs.Processes;

/// <summary>
/// A started program with all the processes that it starts in turn, and its three streams. Reads and writes block, and
/// <see cref="Kill"/>, from any thread, ends them.
/// </summary>
internal abstract class ChildProcess : IDisposable
{
    /// <summary>How the program itself ended; null while it runs.</summary>
    public abstract ProcessEnd? End { get; }

    /// <exception cref="ProgramException">It could not be started.</exception>
    public static ChildProcess Start(IReadOnlyList<string> command, string folder)
    {
        if (!Directory.Exists(folder)) throw new ProgramException($"the program's folder {folder} is gone.");

        string path = ProgramFinder.Find(command[0], folder);
        string[] arguments = [.. command.Skip(1)];
        return OperatingSystem.IsWindows() ? new WindowsProcess(path, arguments, folder) : new UnixProcess(path, arguments, folder);
    }

    /// <summary>Returns how many bytes were read; 0 at the end.</summary>
    public abstract int ReadOutput(Span<byte> buffer);

    /// <inheritdoc cref="ReadOutput"/>
    public abstract int ReadErrors(Span<byte> buffer);

    /// <summary>What the program can no longer read is dropped. Its output, or the end of that, tells why.</summary>
    public abstract void Write(ReadOnlySpan<byte> bytes);

    public abstract void CloseInput();

    /// <summary>Ends every process that is left. What they wrote can still be read.</summary>
    public abstract void Kill();

    /// <summary>What the processes are doing, where the system tells.</summary>
    public virtual WaitState Look() => default;

    /// <summary>Call it after <see cref="Kill"/>, once no thread reads or writes.</summary>
    public abstract void Dispose();

    /// <summary>The user's own values win.</summary>
    protected static void AddDefaults(IDictionary<string, string?> environment)
    {
        // Every thread of ours has its own process, so numerical libraries should not each start a thread for each core.
        environment.TryAdd("OMP_NUM_THREADS", "1");

        // Otherwise each Python process walks a set of strings in another order.
        environment.TryAdd("PYTHONHASHSEED", "0");
    }
}

/// <summary>What a program's processes wait for.</summary>
/// <param name="ForInput">One is reading the standard input.</param>
/// <param name="ToOutput">One is writing to the standard output.</param>
/// <param name="AreAllIdle">None is running, and none will be woken by a clock or from outside.</param>
internal readonly record struct WaitState(bool ForInput, bool ToOutput, bool AreAllIdle);
