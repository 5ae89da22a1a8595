using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace BatchSizingLab.Programs.Processes;

/// <summary>A pipe to or from a child. It is used by plain system calls on the caller's thread, and a wait on it can be given up.</summary>
internal sealed class UnixPipe(PipeDirection direction) : IDisposable
{
    private const int PollMilliseconds = 100;
    private const int MostBytesInPipe = 1 << 20;

    // PIPE_BUF: a pipe that polls as writable takes this much without blocking.
    private static readonly int BytesAtOnce = OperatingSystem.IsLinux() ? 4096 : 512;

    private readonly AnonymousPipeServerStream _ends = new(direction, HandleInheritability.None);

    private volatile bool _isGivenUp;
    private long _bytesSinceGivingUp;

    public int ChildsEnd => (int)_ends.ClientSafePipeHandle.DangerousGetHandle();

    /// <summary>What Linux shows for either end under /proc, such as <c>pipe:[1234]</c>.</summary>
    public string? Name => new FileInfo($"/proc/self/fd/{OurEnd}").LinkTarget;

    public bool HasBytes => IsReady(Libc.Readable, 0);

    private int OurEnd => (int)_ends.SafePipeHandle.DangerousGetHandle();

    public void CloseChildsEnd() => _ends.ClientSafePipeHandle.Dispose();

    /// <summary>In case a process that could not be found still holds the other end. What is in the pipe can still be read.</summary>
    public void GiveUp() => _isGivenUp = true;

    /// <summary>Returns how many bytes were read; 0 at the end.</summary>
    public int Read(Span<byte> buffer)
    {
        while (_bytesSinceGivingUp < MostBytesInPipe && WaitUntil(Libc.Readable))
        {
            nint count = Libc.Read(OurEnd, ref buffer[0], buffer.Length);
            if (WasInterrupted(count)) continue;
            if (_isGivenUp) _bytesSinceGivingUp += count;
            return (int)Math.Max(0, count);
        }

        return 0;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty && WaitUntil(Libc.Writable))
        {
            nint count = Libc.Write(OurEnd, in bytes[0], Math.Min(bytes.Length, BytesAtOnce));
            if (WasInterrupted(count)) continue;
            if (count < 0) return;
            bytes = bytes[(int)count..];
        }
    }

    public void Dispose()
    {
        CloseChildsEnd();
        _ends.Dispose();
    }

    private static bool WasInterrupted(nint count) => count < 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted;

    private bool WaitUntil(short state)
    {
        while (!IsReady(state, PollMilliseconds))
        {
            if (_isGivenUp) return false;
        }

        return true;
    }

    private bool IsReady(short state, int milliseconds)
    {
        var request = new Libc.PollRequest(OurEnd, state);
        return Libc.Poll(ref request, 1, milliseconds) > 0;
    }
}
