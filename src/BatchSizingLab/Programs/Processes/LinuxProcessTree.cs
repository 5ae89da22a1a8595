using System.Text;

namespace BatchSizingLab.Programs.Processes;

/// <summary>
/// A program's processes, found under /proc even if they have left its group: those of its session, orphans that have inherited
/// its mark in their environment, and the descendants of both.
/// </summary>
internal sealed class LinuxProcessTree(int leader, string mark)
{
    // A process may fork while the others are being killed, and takes a moment to die.
    private const int MostRounds = 50;
    private const int MillisecondsBetweenRounds = 2;

    private readonly long _startedAt = ProcessEntry.Read(leader)?.StartedAt ?? 0;

    /// <summary>In a container, /proc may be missing or may number processes as its host does.</summary>
    public static bool CanBeTraced { get; } = OperatingSystem.IsLinux() && TryRead("/proc/self/stat")?.Split(' ')[0] == $"{Environment.ProcessId}";

    /// <summary>Null if the process has gone, or is not ours to look at.</summary>
    public static string? TryRead(string path)
    {
        try
        {
            return File.ReadAllText(path, Encoding.Latin1);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The numbers among the names in a folder of /proc.</summary>
    public static int[] NumbersIn(string folder)
    {
        try
        {
            IEnumerable<string> names = Directory.EnumerateDirectories(folder).Select(path => Path.GetFileName(path));
            return [.. names.Where(name => name.All(char.IsAsciiDigit)).Select(int.Parse)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Those that are alive.</summary>
    public List<int> Members()
    {
        Dictionary<int, ProcessEntry> all =
            NumbersIn("/proc").Select(ProcessEntry.Read).OfType<ProcessEntry>().ToDictionary(entry => entry.Id);
        HashSet<int> adopters = Adopters(all);
        ILookup<int, ProcessEntry> children = all.Values.ToLookup(entry => entry.Parent);

        List<ProcessEntry> members = [.. all.Values.Where(entry => entry.Session == leader || IsMarkedOrphan(entry, adopters))];
        for (int i = 0; i < members.Count; i++) members.AddRange([.. children[members[i].Id].Except(members)]);
        return [.. members.Where(entry => !entry.IsDead).Select(entry => entry.Id)];
    }

    public void Kill()
    {
        for (int round = 0; round < MostRounds; round++)
        {
            List<int> members = Members();
            if (members.Count == 0) return;

            foreach (int member in members) _ = Libc.Signal(member, Libc.KillSignal);
            Thread.Sleep(MillisecondsBetweenRounds);
        }
    }

    /// <summary>An orphan goes to process 1, or to one of our ancestors that has asked for orphans.</summary>
    private static HashSet<int> Adopters(Dictionary<int, ProcessEntry> all)
    {
        var ancestors = new HashSet<int>();
        ProcessEntry? entry = all.GetValueOrDefault(Environment.ProcessId);
        while (entry is not null && ancestors.Add(entry.Parent)) entry = all.GetValueOrDefault(entry.Parent);
        return [1, .. ancestors];
    }

    private bool IsMarkedOrphan(ProcessEntry entry, HashSet<int> adopters)
    {
        if (entry.StartedAt < _startedAt || !adopters.Contains(entry.Parent)) return false;
        return TryRead($"/proc/{entry.Id}/environ")?.Contains(mark, StringComparison.Ordinal) ?? false;
    }

    private sealed record ProcessEntry(int Id, int Parent, int Session, long StartedAt, bool IsDead)
    {
        public static ProcessEntry? Read(int id)
        {
            if (TryRead($"/proc/{id}/stat") is not { Length: > 0 } text) return null;

            // The fields of proc_pid_stat(5) from the third. The second is a name in brackets, which may hold anything.
            string[] fields = text[(text.LastIndexOf(')') + 2)..].Split(' ');
            return new ProcessEntry(
                id, Parent: int.Parse(fields[1]), Session: int.Parse(fields[3]), long.Parse(fields[19]), fields[0] is "Z" or "X");
        }
    }
}
