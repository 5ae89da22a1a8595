using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using BatchSizingLab.Journal;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>Arguments in, exit code out. Whatever goes wrong, the user gets a sentence and never a stack trace.</summary>
internal static class CommandLine
{
    private static readonly (string Name, Func<Invocation, Command> Create, string Example)[] Commands =
    [
        ("run", RunCommand.Create, "run study.yaml --threads 4"),
        ("check", CheckCommand.Create, "check study.yaml"),
        ("solve", SolveCommand.Create, "solve --demand 4e6 --production-rate 5e6 --setup-cost 50 --order-cost 3000 --product-holding-cost 1.2 --material-holding-cost 1 --shipment-size 1000"),
        ("status", StatusCommand.Create, "status results/study"),
        ("report", ReportCommand.Create, "report results/study"),
        ("replay", ReplayCommand.Create, "replay results/study --instance plant --solver \"sa[rho=0.85]\" --seed 1 --replication 3"),
        ("submit", SubmitCommand.Create, "submit study.yaml --tasks 100 -- --time=8:00:00 --cpus-per-task=4"),
        ("init", InitCommand.Create, "init study"),
    ];

    public static int Run(string[] args, Messages messages, StopSignals signals)
    {
        using var invocation = new Invocation(messages, signals);
        try
        {
            return Invoke(args.Length == 0 ? ["--help"] : args, invocation);
        }
        catch (Exception thrown)
        {
            return Explain(thrown is AggregateException several ? several.Flatten().InnerExceptions[0] : thrown, invocation);
        }
    }

    private static int Invoke(string[] args, Invocation invocation)
    {
        // Only the named command is built, to keep `solve` quick.
        var root = new RootCommand("BatchSizingLab: lot-sizing experiments from YAML to CSV, statistics and a report.");
        int named = Array.FindIndex(Commands, command => command.Name == args[0]);
        for (int i = 0; i < Commands.Length; i++)
            if (named < 0 || i == named) root.Subcommands.Add(Commands[i].Create(invocation));

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction) throw new UsageException(Complaint(parsed, named < 0 ? null : Commands[named].Name));
        int code = parsed.Invoke(new InvocationConfiguration { Output = invocation.Messages.Output, Error = invocation.Messages.Output, EnableDefaultExceptionHandler = false });
        if (parsed.Action is HelpAction) ShowExamples(named, invocation.Messages);
        return code;
    }

    private static void ShowExamples(int named, Messages messages)
    {
        messages.Print(named < 0 ? "Examples:" : "Example:");
        foreach ((_, _, string example) in named < 0 ? Commands : [Commands[named]]) messages.Print($"  batchlab {example}");
    }

    private static string Complaint(ParseResult parsed, string? command)
    {
        Command known = parsed.CommandResult.Command;
        string help = $"See `batchlab {command}{(command is null ? "" : " ")}--help`.";
        if (parsed.UnmatchedTokens is not [string stray, ..]) return $"{string.Join(' ', parsed.Errors.Select(error => error.Message))} {help}";
        string remedy = command is null && File.Exists(stray) ? $"; did you mean `batchlab run {stray}`?"
            : Spelling.Suggest(stray, known.Options.Select(option => option.Name).Concat(known.Subcommands.Select(other => other.Name)), ".");
        return $"`{stray}` is not {(command is null ? "a command" : $"an option of `{command}`")}{remedy} {help}";
    }

    private static int Explain(Exception error, Invocation invocation)
    {
        Messages messages = invocation.Messages;
        switch (error)
        {
            case UsageException or NewerJournalException:
                if (error.Message.Length > 0) messages.Error(error.Message);
                return ExitCode.BadInput;
            case OperationCanceledException when invocation.Signals.Exit is { } code:
                messages.Log.Warning("Stopped by a signal");
                invocation.Signals.Announce();
                return code;
            case IOException or UnauthorizedAccessException:
                messages.Error($"a file could not be written or read: {error.Message.TrimEnd('.')}. Check the free space and the permissions. {invocation.Signals.Advice}".TrimEnd(), error);
                return ExitCode.Incomplete;
            default:
                messages.Error($"batchlab met a fault of its own: {error.Message} {(invocation.LogPath is null ? "" : $"The details are in {invocation.LogPath}. ")}{invocation.Signals.Advice}".TrimEnd(), error);
                return ExitCode.Incomplete;
        }
    }
}
