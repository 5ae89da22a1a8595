using System.CommandLine;
using BatchSizingLab.Hosting;
using BatchSizingLab.Terminal;
using Microsoft.Extensions.Hosting;

namespace BatchSizingLab.Commands;

/// <summary>`batchlab tune`. Its steps are in <see cref="SweepWorker"/>.</summary>
internal sealed class TuneCommand : Command
{
    private readonly Argument<string[]> _files = SharedOptions.Files();
    private readonly Option<string> _output = SharedOptions.OutOfEach();
    private readonly Option<bool> _allowPrograms = SharedOptions.AllowPrograms();
    private readonly PublishingOptions _publishing = new();

    public TuneCommand(Invocation invocation)
        : base("tune", "Choose the solvers' drawn settings on some instances, and test the winners on the others.")
    {
        Add(_files);
        Add(_output);
        Add(_publishing.ThreadCount);
        Add(_allowPrograms);
        Add(_publishing.NoReport);
        Add(_publishing.Quiet);
        SetAction(parsed => Tune(parsed, invocation));
    }

    private int Tune(ParseResult parsed, Invocation invocation)
    {
        invocation.Messages.IsQuiet = parsed.GetValue(_publishing.Quiet);
        var request = new SweepRequest(parsed.GetRequiredValue(_files), parsed.GetValue(_output), Shard: null)
        {
            AllowsPrograms = parsed.GetValue(_allowPrograms),
            Purpose = ReadingPurpose.Tune,
        };
        using IHost host = SweepHost.Build(request, _publishing.ThreadsOf(parsed), _publishing.OutputsOf(parsed), invocation);
        return ExitCode.Of(SweepHost.Run(host));
    }
}
