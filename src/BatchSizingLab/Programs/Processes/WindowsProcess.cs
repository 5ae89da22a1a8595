using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace BatchSizingLab.Programs.Processes;

/// <summary>A program in a job object. Its descendants join the job, and Windows ends them all when our handle closes, as it does if we are killed.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsProcess : ChildProcess
{
    private const int NotAProgram = 193;
    private const int ExtendedLimitsClass = 9;
    private const uint KillOnClose = 0x2000;
    private const int LongestDeathMilliseconds = 1000;

    private readonly SafeFileHandle _job;
    private readonly Process _process;
    private readonly Stream _input;
    private readonly Lock _lock = new();

    public WindowsProcess(string path, string[] arguments, string folder)
    {
        var start = new ProcessStartInfo(path, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),

            // Ctrl+C then reaches only us.
            CreateNewProcessGroup = true,
        };
        AddDefaults(start.Environment);

        _job = CreateJob(0, 0);
        var limits = new ExtendedLimits { Flags = KillOnClose };
        SetLimits(_job, ExtendedLimitsClass, ref limits, Marshal.SizeOf<ExtendedLimits>());
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            _job.Dispose();
            string cause = error.NativeErrorCode == NotAProgram
                ? $"it is no program for this machine. Build it here, or {ProgramFinder.InterpreterAdvice}"
                : Marshal.GetPInvokeErrorMessage(error.NativeErrorCode).TrimEnd('.');
            throw new ProgramException($"the program {path} could not be started: {cause}.");
        }

        Join(_job, _process.SafeHandle);
        _input = _process.StandardInput.BaseStream;
    }

    public override ProcessEnd? End
    {
        get
        {
            lock (_lock) return _process.HasExited ? new ProcessEnd(_process.ExitCode) : null;
        }
    }

    public override int ReadOutput(Span<byte> buffer) => _process.StandardOutput.BaseStream.Read(buffer);

    public override int ReadErrors(Span<byte> buffer) => _process.StandardError.BaseStream.Read(buffer);

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _input.Write(bytes);
            _input.Flush();
        }
        catch (IOException)
        {
            // The program has closed its input.
        }
    }

    public override void CloseInput()
    {
        try
        {
            _input.Dispose();
        }
        catch (IOException)
        {
            // It tried once more to write what the program did not take.
        }
    }

    public override void Kill()
    {
        lock (_lock)
        {
            try
            {
                // The program joins the job just after its start, so a very early child of it may be outside.
                _process.Kill(entireProcessTree: true);
            }
            catch (Exception error) when (error is AggregateException or Win32Exception or InvalidOperationException)
            {
                // One was ending already.
            }

            Terminate(_job, exitCode: 1);
            _process.WaitForExit(LongestDeathMilliseconds);
        }
    }

    public override void Dispose()
    {
        CloseInput();
        _process.StandardOutput.Dispose();
        _process.StandardError.Dispose();
        _process.Dispose();
        _job.Dispose();
    }

    [DllImport("kernel32", EntryPoint = "CreateJobObjectW")]
    private static extern SafeFileHandle CreateJob(nint security, nint name);

    [DllImport("kernel32", EntryPoint = "SetInformationJobObject")]
    private static extern bool SetLimits(SafeFileHandle job, int kind, ref ExtendedLimits limits, int bytes);

    [DllImport("kernel32", EntryPoint = "AssignProcessToJobObject")]
    private static extern bool Join(SafeFileHandle job, SafeProcessHandle process);

    [DllImport("kernel32", EntryPoint = "TerminateJobObject")]
    private static extern bool Terminate(SafeFileHandle job, uint exitCode);

    /// <summary>JOBOBJECT_EXTENDED_LIMIT_INFORMATION of a 64-bit process, with the one field that is used.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct ExtendedLimits
    {
        [FieldOffset(16)]
        public uint Flags;
    }
}
