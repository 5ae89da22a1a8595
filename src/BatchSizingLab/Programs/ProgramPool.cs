using System.Collections.Concurrent;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Programs;

/// <summary>
/// The processes that wait between runs, for one call of batchlab. A thread takes one for each run, so a command has at most one
/// process for each thread, whatever its settings. Solvers are made from settings alone, so they find the pool as <see cref="Current"/>.
/// </summary>
internal sealed class ProgramPool : IDisposable
{
    private static readonly AsyncLocal<ProgramPool?> Ambient = new();

    // From the end of its input, for a program to tidy up.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, IdleProcesses> _byCommand = [];
    private readonly HashSet<string> _warnedOf = [];
    private readonly Lock _lock = new();
    private readonly Messages _messages;
    private readonly StopSignals _signals;

    /// <summary>It becomes current for the caller, and for all work that the caller starts.</summary>
    public ProgramPool(Messages messages, StopSignals signals)
    {
        _messages = messages;
        _signals = signals;
        Ambient.Value = this;
    }

    public static ProgramPool Current => Ambient.Value ?? throw new InvalidOperationException("A program can run only while a pool is open.");

    public IdleProcesses Of(ProgramCall call)
    {
        string key = string.Join('\0', call.Command.Prepend(call.Folder));
        lock (_lock)
        {
            if (_byCommand.TryGetValue(key, out IdleProcesses? known)) return known;

            var kept = new IdleProcesses(new ProgramLog(string.Join(' ', call.Command), _messages));
            _byCommand[key] = kept;
            return kept;
        }
    }

    /// <summary>Passes over any further warning about the same solver.</summary>
    public void WarnOnce(string solver, string warning)
    {
        lock (_lock)
        {
            if (_warnedOf.Add(solver)) _messages.Warn(warning);
        }
    }

    /// <summary>Ends the processes that wait. Later runs start new ones, and have the whole allowance of the log again.</summary>
    public void Clear()
    {
        RunningProgram[] idle;
        lock (_lock)
        {
            if (_byCommand.Count == 0) return;
            idle = [.. _byCommand.Values.SelectMany(kept => kept.Idle)];
            _byCommand.Clear();
        }

        foreach (RunningProgram program in idle) program.Process.CloseInput();
        SpinWait.SpinUntil(() => _signals.Exit is not null || idle.All(program => program.Process.End is not null), Grace);
        Parallel.ForEach(idle, program => program.Dispose());
    }

    public void Dispose()
    {
        Clear();
        Ambient.Value = null;
    }

    /// <summary>What is kept for one command.</summary>
    internal sealed record IdleProcesses(ProgramLog Log)
    {
        public ConcurrentBag<RunningProgram> Idle { get; } = [];
    }
}
