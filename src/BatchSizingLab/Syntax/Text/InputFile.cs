using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Syntax.Text;

/// <summary>A file's bytes, read once, so that what is checked, run, hashed and copied is one and the same.</summary>
/// <param name="Path">Where it was read from.</param>
/// <param name="StoredName">Its path within a snapshot of the inputs.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record InputFile(string Path, string StoredName, byte[] Bytes)
{
    private const int BufferBytes = 1 << 16;
    private const int MostNeighbors = 10_000;

    /// <summary>Whether its copy must be executable too.</summary>
    public bool IsExecutable { get; init; }

    /// <summary>Whether it is no file of the user's, but our list of a solver's files, with a path on each line.</summary>
    public bool IsListOfFiles { get; init; }

    /// <summary>Null after an error, which is reported where the file was mentioned.</summary>
    public static InputFile? Read(string path, string storedName, int limit, Place mention, Diagnostics diagnostics)
    {
        try
        {
            if (!File.Exists(path))
            {
                diagnostics.Error(mention, WhyMissing(path));
                return null;
            }

            if (ReadUpTo(path, limit) is { } bytes) return new InputFile(path, storedName, bytes);
            diagnostics.Error(mention, $"the file is larger than the limit of {limit / InputLimits.Megabyte} MB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            diagnostics.Error(mention, $"cannot read `{path}`: {error.Message}");
        }

        return null;
    }

    /// <summary>Null if there is more. A pipe has no length, so the bytes are counted as they come.</summary>
    private static byte[]? ReadUpTo(string path, int limit)
    {
        // Shared for writing, since the spreadsheet that made a table often still has it open.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        long expected = file.CanSeek ? file.Length : 0;
        if (expected > limit) return null;

        // A file of the expected length fills the stream's own array, which is then kept and not copied.
        using var content = new MemoryStream((int)expected);
        byte[] buffer = new byte[BufferBytes];
        while (content.Length <= limit)
        {
            int read = file.Read(buffer);
            if (read == 0) return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
            content.Write(buffer, 0, read);
        }

        return null;
    }

    private static string WhyMissing(string path) =>
        Directory.Exists(path) ? $"`{path}` is a folder, not a file" : $"there is no file `{path}`{SuggestNeighbor(path)}";

    private static string SuggestNeighbor(string path)
    {
        if (File.Exists(path + ".yaml")) return $"; did you mean `{path}.yaml`?";
        if (path.Length == 0 || path.Contains('\0')) return "";

        string? folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path));
        if (!Directory.Exists(folder)) return "";

        IEnumerable<string> neighbors = new DirectoryInfo(folder).EnumerateFiles().Take(MostNeighbors).Select(file => file.Name);
        return Spelling.Suggest(System.IO.Path.GetFileName(path), neighbors);
    }
}
