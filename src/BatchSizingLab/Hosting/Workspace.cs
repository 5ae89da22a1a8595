using BatchSizingLab.Journal;
using BatchSizingLab.Planning;
using BatchSizingLab.Storage;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Hosting;

/// <summary>A study's folder, open for work: its journal and, for a whole run, its lock.</summary>
internal sealed class Workspace(Study study, JournalIndex journal, ParallelOptions parallel) : IDisposable
{
    private IDisposable? _lock;

    // Null in a new folder, and once the user has been told.
    private EarlierInputs? _earlier = EarlierInputs.Of(study.Folder);

    public Study Study => study;

    public JournalIndex Journal { get; private set; } = journal;

    /// <summary>Whether the journal held anything before this process added to it.</summary>
    public bool HadWork { get; private set; } = !journal.IsEmpty;

    /// <summary>What the folder held until now, if that was of another file and has not been warned of.</summary>
    public ReplacedResults? Replaced { get; private set; }

    /// <summary>Waits for any other whole run here to end, and takes in the work that it did.</summary>
    public void Lock(Messages messages)
    {
        _lock = FolderLock.Take(study.Folder, messages, out bool hasWaited, parallel.CancellationToken);
        if (hasWaited) ReloadJournal();
        HadWork = !Journal.IsEmpty;
        _earlier = EarlierInputs.Of(study.Folder);
    }

    public void KeepInputs(Messages messages) => Replaced = ReplacedResults.KeepInputs(study, messages);

    /// <summary>Says why stored work may not serve. A tuning and its test both lack work, but it is said only once.</summary>
    public void ExplainMissingWork(RunGroup? corrected, Messages messages)
    {
        if (HadWork) _earlier?.ExplainMissingWork(study.Experiment, corrected, messages);
        _earlier = null;
    }

    /// <summary>Takes in what has been added since the journal was loaded.</summary>
    public void ReloadJournal()
    {
        Journal.Dispose();
        Journal = JournalIndex.Load(study.Folder.Journal, parallel);
    }

    public void Dispose()
    {
        _lock?.Dispose();
        Journal.Dispose();
    }
}
