using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Storage;

/// <summary>
/// Writes result files whole or not at all. A ledger of what we wrote tells our files from the user's,
/// so that one that they made or edited is never replaced or removed.
/// </summary>
internal sealed class ResultFiles(ResultFolder folder, Messages messages)
{
    private readonly string _ledger = Path.Combine(folder.Journal, "written");
    private readonly ConcurrentDictionary<string, bool> _written = new();

    public void WriteText(string name, string text) => Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Several threads may write at once, each its own file.</summary>
    public void Write(string name, Action<Stream> write)
    {
        using var file = new PendingFile(PathOf(name));
        try
        {
            write(file.Stream);
        }
        catch (ArgumentOutOfRangeException error) when (error.TargetSite?.DeclaringType?.Assembly == typeof(FileStream).Assembly && error.ParamName == "value")
        {
            throw new IOException($"{PathOf(name)} is larger than the file system or a quota allows", error);
        }

        string target = name;
        string? obstacle = Obstacle(name);
        for (int copy = 1; obstacle is not null && (copy == 1 || Obstacle(target) is not null); copy++)
            target = Path.ChangeExtension(name, $"new{(copy > 1 ? copy : null)}{Path.GetExtension(name)}");
        if (obstacle is not null) messages.Warn($"{PathOf(name)} {obstacle}, so the new one is {PathOf(target)}.");

        // Into the ledger first: a crash between the two steps must not make our own file look foreign.
        // An empty file for each entry needs no lock, and none can be torn.
        file.Stream.Position = 0;
        File.OpenHandle(Path.Combine(Directory.CreateDirectory(_ledger).FullName, Entry(target, file.Stream)), FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite).Dispose();
        file.MoveTo(PathOf(target));
        _written[target] = true;
    }

    public void RemoveAbandoned() => Array.ForEach([folder.Root, PathOf("figures"), folder.Journal], PendingFile.RemoveAbandoned);

    /// <summary>Removes our files from earlier writes that this one did not renew, since they describe other results.</summary>
    public void RemoveStale()
    {
        foreach (string name in Directory.GetFiles(_ledger).Select(entry => Uri.UnescapeDataString(Path.GetFileNameWithoutExtension(entry))).Distinct())
            if (!_written.ContainsKey(name) && !name.Contains("..") && !Path.IsPathRooted(name) && File.Exists(PathOf(name)) && Obstacle(name) is null) File.Delete(PathOf(name));
    }

    private static string Entry(string name, Stream content)
    {
        var hash = new XxHash3();
        byte[] buffer = new byte[64 << 10];
        for (int read; (read = content.Read(buffer)) > 0;) hash.Append(buffer.AsSpan(0, read));
        return $"{Uri.EscapeDataString(name)}.{hash.GetCurrentHashAsUInt64():x16}";
    }

    private string? Obstacle(string name)
    {
        string path = PathOf(name);
        if (!Path.Exists(path)) return null;

        // LibreOffice and Excel mark an open file with one beside it. Another batchlab holds a file only for a moment.
        string place = Path.GetDirectoryName(path)!, file = Path.GetFileName(path);
        try
        {
            if (File.Exists(Path.Combine(place, $".~lock.{file}#")) || File.Exists(Path.Combine(place, $"~${file}")) || !SpinWait.SpinUntil(() => !PendingFile.IsHeld(path), 300))
                return "is open in another program";
            using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return File.Exists(Path.Combine(_ledger, Entry(name, content))) ? null : "was made or changed by something else";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is FileNotFoundException ? null : "cannot be read";
        }
    }

    private string PathOf(string name) => Path.Combine(folder.Root, name);
}
