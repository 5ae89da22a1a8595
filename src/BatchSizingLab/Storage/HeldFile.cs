using System.Diagnostics;

namespace BatchSizingLab.Storage;

/// <summary>
/// Files that another program has open. On Windows any reader keeps a file from being replaced or removed, and virus scanners
/// and sync clients read every new file for a moment, so such a failure is worth waiting out.
/// </summary>
internal static class HeldFile
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    public static bool IsCauseOf(IOException error)
    {
        const int SharingViolation = 32;
        const int LockViolation = 33;
        const int MappedByAnother = 1224;
        if (OperatingSystem.IsWindows()) return (error.HResult & 0xFFFF) is SharingViolation or LockViolation or MappedByAnother;

        // EBUSY comes from a Windows share. The other is EWOULDBLOCK, whose number on macOS is BSD's.
        const int Busy = 16;
        int wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
        return error.HResult == Busy || error.HResult == wouldBlock;
    }

    /// <summary>Tries a way to open the file until nothing holds it any more.</summary>
    /// <exception cref="HeldFileException">It is still held.</exception>
    public static T Open<T>(string path, Func<T> open) => Retry(path, open, error => error is IOException failure && IsCauseOf(failure));

    /// <summary>Waits until the file can be had alone. Outside Windows, that shows only the programs that lock what they open.</summary>
    /// <exception cref="HeldFileException">It is still held.</exception>
    public static void AwaitRelease(string path) => Open(path, () => File.OpenHandle(path, share: FileShare.None)).Dispose();

    /// <summary>Tries to replace, rename or remove the file until nothing holds it any more.</summary>
    /// <exception cref="HeldFileException">It is still held.</exception>
    public static void Change(string path, Action change)
    {
        Retry(path, Try, MayPass);

        bool Try()
        {
            change();
            return true;
        }

        // Windows, and a share that it serves, answer a move onto an open file as they do a lack of rights.
        static bool MayPass(Exception error) => error is UnauthorizedAccessException || (error is IOException failure && IsCauseOf(failure));
    }

    private static T Retry<T>(string path, Func<T> step, Func<Exception, bool> mayPass)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return step();
            }
            catch (Exception error) when (mayPass(error))
            {
                if (Stopwatch.GetElapsedTime(start) > LongestWait) throw new HeldFileException(path, error);
                Thread.Sleep(Pause);
            }
        }
    }
}

/// <summary>A file stayed out of reach. The message names it, which the system's own may not.</summary>
internal sealed class HeldFileException(string path, Exception cause) : IOException($"{path} {ReasonFor(cause)}", cause)
{
    /// <summary>The message without the path that starts it.</summary>
    public string Reason { get; } = ReasonFor(cause);

    private static string ReasonFor(Exception cause) =>
        cause is UnauthorizedAccessException ? "is open in another program, or is write-protected" : "is open in another program";
}
