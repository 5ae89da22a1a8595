using BatchSizingLab.Programs.Processes;

namespace BatchSizingLab.Programs;

/// <summary>One run, from the `run` line to `done`. It reads, evaluates and answers on the calling thread.</summary>
internal sealed class ProtocolSession
{
    // In a row. A program may well finish its generation before it looks at `left`.
    private const int MostEmptyRequests = 1000;

    // Any system's pipe holds this much.
    private const int BytesThatFitInPipe = 4096;

    private static readonly TimeSpan LongestExit = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestSignalDelay = TimeSpan.FromSeconds(1);

    private readonly RunningProgram _program;
    private readonly Search _search;
    private readonly Watchdog _watchdog;
    private readonly FailureDiagnosis _diagnosis;
    private readonly MessageReader _reader;
    private readonly EvaluationReply _reply = new();
    private Task _opening = Task.CompletedTask;
    private int _emptyRequests;

    public ProtocolSession(RunningProgram program, Search search, TimeLimits limits)
    {
        _program = program;
        _search = search;
        _watchdog = new Watchdog(program.Process, program.OutputLog, program.Log, limits, search.Cancellation);
        _diagnosis = new FailureDiagnosis(search, program.OutputLog, _watchdog, limits);
        _reader = new MessageReader(search, _reply);
    }

    /// <summary>Whether the program said `done`, and can take another run.</summary>
    public bool HasEndedWell { get; private set; }

    /// <summary>Whether it failed only because the process ended, before it had evaluated anything.</summary>
    public bool HasFoundItGone { get; private set; }

    /// <exception cref="ProgramException">The run has failed.</exception>
    public void Hold(byte[] runLine)
    {
        _program.Watchdog = _watchdog;
        try
        {
            Open(runLine);
            AnswerUntilDone();
        }
        finally
        {
            _program.Watchdog = null;
            HasEndedWell &= _watchdog.Reason == TimeoutReason.None;
            if (!HasEndedWell) _program.Kill();
            _opening.Wait();
        }
    }

    /// <summary>A long line is written by another thread, since the program may have much to print before it reads.</summary>
    private void Open(byte[] runLine)
    {
        if (runLine.Length <= BytesThatFitInPipe) Write(runLine);
        else _opening = Task.Factory.StartNew(() => _program.Process.Write(runLine), TaskCreationOptions.LongRunning);
    }

    private void Write(ReadOnlySpan<byte> line)
    {
        _watchdog.Begin(Activity.Writing);
        _opening.Wait();
        _program.Process.Write(line);
    }

    private void AnswerUntilDone()
    {
        while (NextMessage() == LineKind.Evaluate)
        {
            _emptyRequests = _reply.Count == 0 ? _emptyRequests + 1 : 0;
            if (_emptyRequests > MostEmptyRequests)
            {
                CutOff();
                return;
            }

            Write(_reply.ToLine(_search.EvaluationsLeft));
        }

        if (_search.Evaluations == 0)
        {
            string cause = _reader.Warning ?? "Only evaluated points count, so it must evaluate its answer.";
            throw new ProgramException($"the program ended the run without evaluating a point. {cause}");
        }

        if (_reader.Warning is { } warning) _program.Log.PassOn(warning);
        _program.OutputLog.ForgetErrors();
        HasEndedWell = true;
    }

    /// <summary>With the budget spent, nothing that the program does can change the result.</summary>
    private void CutOff()
    {
        if (_search.CanEvaluate)
            throw new ProgramException($"the program sent `evaluate` with no points {MostEmptyRequests:N0} times in a row. When it has none left, it must send `done`.");

        _program.Log.WarnOnce($"kept asking after its budget was spent. Such runs count, but its process is ended after {MostEmptyRequests:N0} more requests. "
            + "It should send `done` once `left` is 0.");
    }

    private LineKind NextMessage()
    {
        while (true)
        {
            bool isWhole = _program.Lines.TryRead(out ReadOnlySpan<byte> line);
            if (_watchdog.Reason != TimeoutReason.None) throw CutOffByTimeout(isWhole ? [] : line);
            if (_program.Lines.IsOverrun) throw FailureDiagnosis.OfEndlessLine(line);

            LineKind kind = isWhole || IsLastWord(line) ? _reader.Read(line) : LineKind.Output;
            if (kind != LineKind.Output)
            {
                _watchdog.NoteMessage();
                _program.OutputLog.NoteMessage();
                return kind;
            }

            _program.OutputLog.AddOutput(line);
            if (!isWhole) throw EndOfOutput();
        }
    }

    /// <summary>A program that exits may leave out its last newline. Any other open line was cut short by a crash, which says more.</summary>
    private static bool IsLastWord(ReadOnlySpan<byte> line) => line.EndsWith((byte)'}');

    private ProgramException CutOffByTimeout(ReadOnlySpan<byte> openLine)
    {
        _search.Cancellation.ThrowIfCancellationRequested();
        _program.Kill();
        _program.Log.Add(openLine);
        return _diagnosis.OfTimeout(openLine);
    }

    private ProgramException EndOfOutput()
    {
        _program.Watchdog = null;
        SpinWait.SpinUntil(() => _program.Process.End is not null || _search.Cancellation.IsCancellationRequested, LongestExit);
        ProcessEnd? end = _program.Process.End;
        _program.Kill();

        if (end is { MayBeStopRequest: true }) _search.Cancellation.WaitHandle.WaitOne(LongestSignalDelay);
        _search.Cancellation.ThrowIfCancellationRequested();
        HasFoundItGone = _search.Evaluations == 0;
        return _diagnosis.OfEnd(end);
    }
}
