namespace BatchSizingLab.Storage;

/// <summary>A hidden file beside its target, which takes the target's place whole or is removed.</summary>
internal sealed class PendingFile : IDisposable
{
    private const string Prefix = ".batchlab-", Suffix = ".tmp";

    private readonly string _path;

    public PendingFile(string target)
    {
        _path = Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(target))!).FullName, $"{Prefix}{Guid.NewGuid():N}{Suffix}");
        Stream = new FileStream(_path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete, bufferSize: 0);
    }

    public FileStream Stream { get; }

    /// <summary>EWOULDBLOCK on Linux and on macOS; a sharing or lock violation on Windows.</summary>
    public static bool IsHeldByAnother(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 32 or 33 : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);

    /// <summary>Removes what killed processes left. A live one holds its file open.</summary>
    public static void RemoveAbandoned(string folder)
    {
        foreach (string path in Directory.Exists(folder) ? Directory.GetFiles(folder, $"{Prefix}*{Suffix}") : [])
        {
            // A brand-new file may not be locked yet.
            if (DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > TimeSpan.FromSeconds(1) && !IsHeld(path)) File.Delete(path);
        }
    }

    public static bool IsHeld(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return IsHeldByAnother(error);
        }
    }

    public void MoveTo(string target)
    {
        Stream.Flush(flushToDisk: true);
        File.Move(_path, target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(_path);
    }
}
