using System.CommandLine;
using BatchSizingLab.Hosting;
using BatchSizingLab.Planning;
using BatchSizingLab.Terminal;
using Microsoft.Extensions.Hosting;

namespace BatchSizingLab.Commands;

/// <summary>`batchlab run` and `batchlab tune`. Their steps are in <see cref="SweepWorker"/>.</summary>
internal sealed class SweepCommand : Command
{
    private readonly Argument<string[]> _files = SharedOptions.Files();
    private readonly Option<string> _output = SharedOptions.OutOfEach();
    private readonly Option<string> _shard = new("--shard")
    {
        Description = "Run only the Ith of N equal shares, counting from 1, into the journal.",
        HelpName = "I/N",
    };
    private readonly Option<bool> _allowPrograms = SharedOptions.AllowPrograms();
    private readonly PublishingOptions _publishing = new();

    private SweepCommand(string name, string description, ReadingPurpose purpose, Invocation invocation)
        : base(name, description)
    {
        Add(_files);
        Add(_output);
        Add(_publishing.ThreadCount);

        // Each round of a tuning needs the results of the last, so it cannot be split.
        if (purpose == ReadingPurpose.Run) Add(_shard);

        Add(_allowPrograms);
        Add(_publishing.NoReport);
        Add(_publishing.Quiet);
        SetAction(parsed => Execute(parsed, purpose, invocation));
    }

    public static Command Run(Invocation invocation) => new SweepCommand(
        "run", "Run what is not yet done, write the results and print a summary.", ReadingPurpose.Run, invocation);

    public static Command Tune(Invocation invocation) => new SweepCommand(
        "tune",
        "Choose the solvers' drawn settings on some instances, and test the winners on the others.",
        ReadingPurpose.Tune,
        invocation);

    private static Shard? ReadShard(string? text)
    {
        if (text is null) return null;
        return Shard.Parse(text)
            ?? throw new UsageException($"--shard must be I/N with I from 1 to N and N at most {Shard.MostShards:N0}, such as 3/8, not `{text}`");
    }

    private int Execute(ParseResult parsed, ReadingPurpose purpose, Invocation invocation)
    {
        invocation.Messages.IsQuiet = parsed.GetValue(_publishing.Quiet);
        var request = new SweepRequest(parsed.GetRequiredValue(_files), parsed.GetValue(_output), ReadShard(parsed.GetValue(_shard)))
        {
            AllowsPrograms = parsed.GetValue(_allowPrograms),
            Purpose = purpose,
        };
        using IHost host = SweepHost.Build(request, _publishing.ThreadsOf(parsed), _publishing.OutputsOf(parsed), invocation);
        return ExitCode.Of(SweepHost.Run(host));
    }
}
