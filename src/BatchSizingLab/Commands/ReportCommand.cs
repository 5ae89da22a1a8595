using System.CommandLine;
using BatchSizingLab.Definitions;
using BatchSizingLab.Journal;
using BatchSizingLab.Report;
using BatchSizingLab.Storage;

namespace BatchSizingLab.Commands;

/// <summary>`batchlab report`.</summary>
internal static class ReportCommand
{
    public static Command Create(Session session)
    {
        Argument<string> path = SharedOptions.Folder();
        Option<int?> threads = SharedOptions.Threads();
        Option<bool> noReport = SharedOptions.NoReport(), quiet = SharedOptions.Quiet();
        var command = new Command("report", "Write all result files from the journal, even while a sweep runs.") { path, threads, noReport, quiet };
        command.SetAction(parsed =>
        {
            session.Messages.IsQuiet = parsed.GetValue(quiet);
            var folder = new ResultFolder(parsed.GetRequiredValue(path));
            using JournalIndex journal = session.LoadJournal(folder);
            Experiment experiment = session.ReadExperimentOf(folder);
            session.StartLog(Path.Combine(folder.Root, "run.log"));
            session.Signals.Advice = "The journal is unharmed; run the same command again.";
            var publisher = new Publisher(experiment, folder, parsed.GetValue(threads) ?? Environment.ProcessorCount, session.Messages, session.Signals.Token);
            publisher.MarkUnfinished();
            return publisher.Publish(journal, !parsed.GetValue(noReport)) ? ExitCode.Done : ExitCode.Incomplete;
        });
        return command;
    }
}
