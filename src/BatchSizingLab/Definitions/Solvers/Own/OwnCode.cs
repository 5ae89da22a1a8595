using System.IO.Hashing;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Solvers.Own;

/// <summary>The researcher's code, as one entry names it. Holding it starts and loads nothing.</summary>
internal abstract class OwnCode(IReadOnlyList<OwnFile> files)
{
    private UInt128? _content;

    /// <summary>All that its results depend on, in the order of their paths.</summary>
    public IReadOnlyList<OwnFile> Files => files;

    /// <summary>The command, or the class and its assembly, as the tables show it.</summary>
    public abstract string Text { get; }

    /// <summary>What allowing it would do, such as "start python3 mine.py in /home/me".</summary>
    public abstract string Action { get; }

    /// <summary>The experiment's limit on how far its points may break a constraint; null if none is given.</summary>
    public required double? Feasibility { get; init; }

    /// <summary>Hashed once for all the variants of an entry.</summary>
    public UInt128 Content => _content ??= Hash();

    /// <summary>The paths that its entry would name if it were read now, which may be more than when it was.</summary>
    public required Func<IEnumerable<string>> ListFilesAgain { get; init; }

    /// <summary>The paths of the files that have changed, gone or appeared since its entry was read.</summary>
    public string[] ChangedFiles()
    {
        IEnumerable<string> changed = files.Where(file => !file.IsSameAs(file.Input.Path)).Select(file => file.Written);
        IEnumerable<string> added = ListFilesAgain().Except(files.Select(file => file.Written));
        return [.. changed, .. added];
    }

    public abstract Solver Create(Settings settings);

    /// <summary>The key for one of its settings; null after an error.</summary>
    /// <param name="name">The setting, as the file names it.</param>
    /// <param name="words">Its values that are not numbers, as typed.</param>
    /// <param name="place">Where the name is.</param>
    /// <param name="diagnostics">Takes the error.</param>
    public abstract Key? KeyFor(string name, string[] words, Place place, Diagnostics diagnostics);

    private UInt128 Hash()
    {
        var hash = new ContentHash(stackalloc byte[256]);
        hash.AddText(Text);
        foreach (OwnFile file in files)
        {
            hash.AddText(file.Written);
            hash.AddContent(XxHash128.HashToUInt128(file.Input.Bytes));
        }

        if (Feasibility is { } limit) hash.AddKey(ExperimentKeys.Feasibility, Value.Of(limit));
        return hash.Value;
    }
}
