using BatchSizingLab.Definitions.Solvers;
using BatchSizingLab.Planning;
using BatchSizingLab.Programs.Processes;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;
using Microsoft.Extensions.Logging;

namespace BatchSizingLab.Running;

/// <summary>Tells of runs that throw, from any thread, without flooding the console or the log.</summary>
internal sealed partial class FailureReporter(Messages messages, ILogger log)
{
    private const int MostShown = 10;
    private const int MostLogged = 1000;

    // The researcher's solvers are counted apart, so that one cannot hide another. Their messages are long, and mostly alike.
    private const int MostShownOfOwn = 2;

    private readonly Dictionary<string, long> _countOfOwn = [];
    private readonly Lock _lock = new();
    private long _count;
    private long _countOfOthers;

    /// <summary>The result file that tells of these runs.</summary>
    public string Table { get; init; } = "runs.csv";

    /// <summary>Sees each error first. If it throws, the run is neither told of nor stored.</summary>
    public Action<Exception>? Screen { get; init; }

    public long Count => _count;

    public void Report(WorkItem workItem, Exception error)
    {
        Screen?.Invoke(error);
        lock (_lock) CountAndTell(workItem, error);
    }

    private void CountAndTell(WorkItem workItem, Exception error)
    {
        SolverVariant solver = workItem.Group.Solver;
        bool isOwn = solver.Traits.IsOwn;
        _count++;
        if (isOwn) _countOfOwn[solver.Entry] = _countOfOwn.GetValueOrDefault(solver.Entry) + 1;
        else _countOfOthers++;

        long number = isOwn ? _countOfOwn[solver.Entry] : _countOfOthers;
        if (number > MostLogged) return;

        string message = $"{Describe(workItem)} failed: {MemoryShortage.MessageOf(error)}";
        Exception? details = error is ProgramException ? null : error;
        int mostShown = isOwn ? MostShownOfOwn : MostShown;
        if (number > mostShown)
        {
            LogFailure(log, details, Messages.Printable(message));
            return;
        }

        messages.Error(message, details);
        if (number < mostShown) return;

        string whose = isOwn ? $" of {Diagnostics.Quote(solver.Entry)}" : "";
        messages.Write($"Further failures{whose} are only in {Table} and the log.");
    }

    private static string Describe(WorkItem workItem)
    {
        RunGroup group = workItem.Group;

        // Only training has negative seeds. Such a run cannot be replayed, and its solver's name does not show the settings.
        if (group.Seed < 0) return $"{group.Solver.Name} with {SettingsOf(group.Solver)} on {group.Instance.Name}";

        string run = $"{group.Solver.Name} on {group.Instance.Name}";
        return group.Solver.Traits.IsRandom ? $"{run}, seed {group.Seed}, replication {group.Replication(workItem.Slot)}" : run;
    }

    private static string SettingsOf(SolverVariant solver) =>
        string.Join(", ", solver.Settings.Keys.Where(solver.Settings.Has).Select(key => $"{key.Name}={solver.Settings[key]}"));

    [LoggerMessage(LogLevel.Error, "{Failure}")]
    private static partial void LogFailure(ILogger log, Exception? error, string failure);
}
