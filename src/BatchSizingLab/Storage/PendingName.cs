using System.Diagnostics;
using BatchSizingLab.Definitions.Reading;

namespace BatchSizingLab.Storage;

/// <summary>
/// The name of a pending file says which process on which machine writes it. That, and no lock, tells a file in use from an
/// abandoned one: on NFS and SMB, .NET takes no lock on a file that it writes.
/// </summary>
internal static class PendingName
{
    public const string Pattern = $"{Prefix}*{Suffix}";

    private const string Prefix = ".batchlab-";
    private const string Suffix = ".tmp";

    // Far beyond any pause in writing, and any difference between two machines' clocks.
    private static readonly TimeSpan LongestPause = TimeSpan.FromDays(1);

    private static readonly string PrefixHere = $"{Prefix}{Machine()}-";

    public static string New() => $"{PrefixHere}{Environment.ProcessId}-{Guid.NewGuid():N}{Suffix}";

    /// <summary>Another machine's processes cannot be seen, so its files are judged by their age alone.</summary>
    public static bool IsAbandoned(string path)
    {
        if (WriterHere(Path.GetFileName(path)) is { } writer && !IsRunning(writer)) return true;
        return DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > LongestPause;
    }

    /// <summary>Containers may share a host's name and still number their processes apart.</summary>
    private static string Machine()
    {
        string? numbering = OperatingSystem.IsLinux() ? new FileInfo("/proc/self/ns/pid").LinkTarget : null;
        return FileName.Fingerprint($"{Environment.MachineName} {numbering}");
    }

    private static int? WriterHere(string name)
    {
        if (!name.StartsWith(PrefixHere, StringComparison.Ordinal)) return null;
        string number = name[PrefixHere.Length..].Split('-')[0];
        return int.TryParse(number, out int process) ? process : null;
    }

    private static bool IsRunning(int process)
    {
        try
        {
            Process.GetProcessById(process).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
