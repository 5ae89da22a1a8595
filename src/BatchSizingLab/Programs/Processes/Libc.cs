using System.Runtime.InteropServices;

namespace BatchSizingLab.Programs.Processes;

/// <summary>The C library's calls for processes and pipes. The numbers are the same on Linux and macOS.</summary>
internal static class Libc
{
    public const int NoSuchFile = 2;
    public const int Interrupted = 4;
    public const int NotAProgram = 8;

    public const int KillSignal = 9;

    public const short Readable = 1;
    public const short Writable = 4;

    public const int WithoutWaiting = 1;

    [DllImport("libc", EntryPoint = "poll")]
    public static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport("libc", EntryPoint = "read", SetLastError = true)]
    public static extern nint Read(int descriptor, ref byte buffer, nint count);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    public static extern nint Write(int descriptor, in byte bytes, nint count);

    /// <summary>A negative number stands for that group of processes.</summary>
    [DllImport("libc", EntryPoint = "kill")]
    public static extern int Signal(int process, int signal);

    [DllImport("libc", EntryPoint = "waitpid")]
    public static extern int Wait(int process, out int status, int options);

    [StructLayout(LayoutKind.Sequential)]
    public record struct PollRequest(int Descriptor, short Wanted, short Happened = 0);
}
