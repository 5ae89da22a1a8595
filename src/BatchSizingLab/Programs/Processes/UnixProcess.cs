using System.Collections;
using System.ComponentModel;
using System.IO.Pipes;

namespace BatchSizingLab.Programs.Processes;

/// <summary>
/// A program in its own process group. Beside it runs a guard: a shell that reads a pipe from us, and kills the group if that
/// pipe closes. So the program goes even when we are killed.
/// </summary>
internal sealed class UnixProcess : ChildProcess
{
    private const string GuardScript = "exec >/dev/null 2>&1; read -r never; kill -s KILL -- \"-$1\"";

    private static readonly TimeSpan LongestDeath = TimeSpan.FromSeconds(1);

    private readonly UnixPipe _input = new(PipeDirection.Out);
    private readonly UnixPipe _output = new(PipeDirection.In);
    private readonly UnixPipe _errors = new(PipeDirection.In);
    private readonly UnixPipe _lifeline = new(PipeDirection.Out);
    private readonly Lock _lock = new();
    private readonly LinuxProcessTree? _family;
    private readonly int _leader;
    private readonly int _guard;
    private ProcessEnd? _end;
    private bool _isKilled;

    public UnixProcess(string path, string[] arguments, string folder)
    {
        string mark = $"BATCHLAB_PROCESS={Guid.NewGuid():N}";
        try
        {
            string[] environment = [mark, .. EnvironmentIn(folder)];
            _leader = Spawner.Start([path, .. arguments], folder, environment, [_input.ChildsEnd, _output.ChildsEnd, _errors.ChildsEnd]);
            _guard = Spawner.Start(["/bin/sh", "-c", GuardScript, "batchlab-guard", $"{_leader}"], "/", [], [_lifeline.ChildsEnd]);
        }
        catch (Win32Exception error)
        {
            if (_leader != 0) Kill();
            Dispose();
            throw new ProgramException($"the program {path} could not be started: {Explain(error)}.");
        }

        foreach (UnixPipe pipe in Pipes) pipe.CloseChildsEnd();
        if (LinuxProcessTree.CanBeTraced) _family = new LinuxProcessTree(_leader, mark);
    }

    public override ProcessEnd? End
    {
        get
        {
            lock (_lock) return _end ??= Reap(_leader);
        }
    }

    private UnixPipe[] Pipes => [_input, _output, _errors, _lifeline];

    public override int ReadOutput(Span<byte> buffer) => _output.Read(buffer);

    public override int ReadErrors(Span<byte> buffer) => _errors.Read(buffer);

    public override void Write(ReadOnlySpan<byte> bytes) => _input.Write(bytes);

    public override void CloseInput() => _input.Dispose();

    public override void Kill()
    {
        lock (_lock)
        {
            // Later the numbers may be others'.
            if (_isKilled) return;
            _isKilled = true;

            // The family first: it is traced through parents, who must still be alive.
            _family?.Kill();
            _ = Libc.Signal(-_leader, Libc.KillSignal);
            SpinWait.SpinUntil(() => End is not null, LongestDeath);
            if (_guard != 0) DismissGuard();
            foreach (UnixPipe pipe in Pipes) pipe.GiveUp();
        }
    }

    public override WaitState Look()
    {
        if (_family is null) return default;

        WaitState waiting = LinuxThreads.Look(_family.Members(), _input.Name, _output.Name);
        return waiting with { ForInput = waiting.ForInput && !_output.HasBytes };
    }

    public override void Dispose()
    {
        foreach (UnixPipe pipe in Pipes) pipe.Dispose();
    }

    private static IEnumerable<string> EnvironmentIn(string folder)
    {
        Dictionary<string, string?> variables = Environment.GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(variable => (string)variable.Key, variable => (string?)variable.Value);
        variables["PWD"] = folder;
        variables.Remove("BATCHLAB_PROCESS");
        AddDefaults(variables);
        return variables.Select(variable => $"{variable.Key}={variable.Value}");
    }

    /// <summary>The program's own file was found, so what is missing is what would run it.</summary>
    private static string Explain(Win32Exception error) => error.NativeErrorCode switch
    {
        Libc.NoSuchFile => $"its interpreter was not found. Check its `#!` line, which must not end in CR LF, or {ProgramFinder.InterpreterAdvice}",
        Libc.NotAProgram => $"it is no program for this machine. Build it here, begin it with a `#!` line, or {ProgramFinder.InterpreterAdvice}",
        _ => error.Message,
    };

    /// <summary>Null while the child runs.</summary>
    private static ProcessEnd? Reap(int child)
    {
        int reaped = Libc.Wait(child, out int status, Libc.WithoutWaiting);
        if (reaped == 0) return null;
        if (reaped < 0) return new ProcessEnd(Code: null);

        int signal = status & 0x7F;
        return signal == 0 ? new ProcessEnd((status >> 8) & 0xFF) : new ProcessEnd(Code: null, signal);
    }

    private void DismissGuard()
    {
        if (Reap(_guard) is not null) return;
        _ = Libc.Signal(_guard, Libc.KillSignal);
        SpinWait.SpinUntil(() => Reap(_guard) is not null, LongestDeath);
    }
}
