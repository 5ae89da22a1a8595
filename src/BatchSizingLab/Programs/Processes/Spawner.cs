using System.ComponentModel;
using System.Runtime.InteropServices;

namespace BatchSizingLab.Programs.Processes;

/// <summary>Starts a process as the leader of its own group, which .NET can do only on Windows.</summary>
internal static class Spawner
{
    // More than any system's posix_spawnattr_t, posix_spawn_file_actions_t or sigset_t.
    private const int BufferBytes = 1024;

    private const short ResetSignals = 0x04 | 0x08;
    private const short NewGroup = 0x02;
    private const short NewSessionOnLinux = 0x80;
    private const short CloseOthersOnMacOS = 0x4000;

    /// <summary>Returns the process's number. The descriptors become its own 0, 1 and so on.</summary>
    /// <exception cref="Win32Exception">It could not be started.</exception>
    public static int Start(string[] command, string folder, IEnumerable<string> environment, ReadOnlySpan<int> descriptors)
    {
        byte[] actions = GC.AllocateArray<byte>(BufferBytes, pinned: true);
        byte[] attributes = GC.AllocateArray<byte>(BufferBytes, pinned: true);
        var texts = new List<nint>();
        Check(InitActions(actions));
        Check(InitAttributes(attributes));
        try
        {
            for (int own = 0; own < descriptors.Length; own++) Check(AddDuplicate(actions, descriptors[own], own));
            if (!TryAddFolder(actions, Native(folder))) command = ["/bin/sh", "-c", "cd \"$0\" && exec \"$@\"", folder, .. command];
            Isolate(attributes);

            nint[] words = [.. command.Select(Native), 0];
            nint[] variables = [.. environment.Select(Native), 0];
            Check(Spawn(out int process, words[0], actions, attributes, words, variables));
            return process;
        }
        finally
        {
            texts.ForEach(Marshal.FreeCoTaskMem);
            _ = DestroyActions(actions);
            _ = DestroyAttributes(attributes);
        }

        nint Native(string text)
        {
            texts.Add(Marshal.StringToCoTaskMemUTF8(text));
            return texts[^1];
        }
    }

    /// <summary>False before glibc 2.29.</summary>
    private static bool TryAddFolder(byte[] actions, nint folder)
    {
        try
        {
            Check(AddFolder(actions, folder));
            return true;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    /// <summary>Ctrl+C then reaches only us. The signals that .NET ignores, such as SIGPIPE, work again.</summary>
    private static void Isolate(byte[] attributes)
    {
        byte[] signals = new byte[BufferBytes];
        Check(SetBlockedSignals(attributes, signals));
        Check(FillSignals(signals));
        Check(SetDefaultSignals(attributes, signals));

        int apart = OperatingSystem.IsLinux() ? NewSessionOnLinux : NewGroup | CloseOthersOnMacOS;
        Check(SetFlags(attributes, (short)(ResetSignals | apart)));
    }

    private static void Check(int error)
    {
        if (error != 0) throw new Win32Exception(error);
    }

    [DllImport("libc", EntryPoint = "posix_spawn")]
    private static extern int Spawn(out int process, nint path, byte[] actions, byte[] attributes, nint[] words, nint[] variables);

    [DllImport("libc", EntryPoint = "posix_spawn_file_actions_init")]
    private static extern int InitActions(byte[] actions);

    [DllImport("libc", EntryPoint = "posix_spawn_file_actions_destroy")]
    private static extern int DestroyActions(byte[] actions);

    [DllImport("libc", EntryPoint = "posix_spawn_file_actions_adddup2")]
    private static extern int AddDuplicate(byte[] actions, int ours, int its);

    [DllImport("libc", EntryPoint = "posix_spawn_file_actions_addchdir_np")]
    private static extern int AddFolder(byte[] actions, nint folder);

    [DllImport("libc", EntryPoint = "posix_spawnattr_init")]
    private static extern int InitAttributes(byte[] attributes);

    [DllImport("libc", EntryPoint = "posix_spawnattr_destroy")]
    private static extern int DestroyAttributes(byte[] attributes);

    [DllImport("libc", EntryPoint = "posix_spawnattr_setflags")]
    private static extern int SetFlags(byte[] attributes, short flags);

    [DllImport("libc", EntryPoint = "posix_spawnattr_setsigmask")]
    private static extern int SetBlockedSignals(byte[] attributes, byte[] signals);

    [DllImport("libc", EntryPoint = "posix_spawnattr_setsigdefault")]
    private static extern int SetDefaultSignals(byte[] attributes, byte[] signals);

    [DllImport("libc", EntryPoint = "sigfillset")]
    private static extern int FillSignals(byte[] signals);
}
