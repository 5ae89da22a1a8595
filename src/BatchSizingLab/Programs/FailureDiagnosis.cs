using BatchSizingLab.Programs.Processes;

namespace BatchSizingLab.Programs;

/// <summary>Says why a program's run came to no `done`, and what to do about it.</summary>
internal sealed class FailureDiagnosis(Search search, ProcessOutputLog outputLog, Watchdog watchdog, TimeLimits limits)
{
    private const int BytesShown = 60;
    private const string Flush = "flush its output after each message (in Python, `print(..., flush=True)`)";

    private const string NoPython = "the program is Windows' placeholder for Python, which only points to the Microsoft Store. "
        + "Install Python. If it is installed, write `py` or the full path of python.exe in `command`.";

    // Output of this size is worth a word when a run is stopped for another reason.
    private const long MuchOutput = 1_000_000;

    private string Progress => $"after {search.Evaluations:N0} of {Wording.Count(search.Evaluations + search.EvaluationsLeft, "evaluation")}";

    private string Printed
    {
        get
        {
            string stream = outputLog.ErrorBytes > outputLog.OutputBytes ? "standard error" : "standard output";
            return $"flooded its {stream}";
        }
    }

    public static ProgramException OfEndlessLine(ReadOnlySpan<byte> line) => new(
        $"the program wrote a line of over {LineReader.MostMegabytes} MB, which begins `{Excerpt.Of(line, BytesShown)}`. "
        + "End each message with a newline, and send fewer points at a time.");

    /// <summary>The end is null if the program lives on.</summary>
    public ProgramException OfEnd(ProcessEnd? end)
    {
        if (search.Evaluations == 0 && IsStorePlaceholder()) return new ProgramException(NoPython) { IsOfStart = true };

        string cause = $"the program {end?.ToString() ?? "closed its standard output"} {Progress}, without sending `done`.";
        if (end?.Code == 0 && search.Evaluations == 0) cause += " A script that uses batchlab.py must end with `batchlab.serve(solve)`.";
        if (!search.CanEvaluate) cause += " Past the budget, `costs` comes back short.";
        if (outputLog.LastLine.Length > 0) cause += $" {StrayLine() ?? $"Its last output was `{outputLog.LastLine}`."}";
        return new ProgramException(WithErrors(cause));
    }

    /// <summary>The open line is what the program had written of a line that it did not end.</summary>
    public ProgramException OfTimeout(ReadOnlySpan<byte> openLine)
    {
        string? unendedLine = openLine.Contains((byte)'{')
            ? $"It wrote `{Excerpt.Of(openLine, BytesShown)}` with no newline; end each message with one, and flush."
            : StrayLine();
        string cause = watchdog.Reason switch
        {
            TimeoutReason.Flood =>
                $"the program {Printed}: over {Watchdog.FloodMegabytes} MB without a message, {Progress}. It must print less.",
            TimeoutReason.Deadlock when watchdog.Interrupted == Activity.Writing =>
                $"the program does not read its input, {Progress}. It must read the answer to each `evaluate`.",
            TimeoutReason.Deadlock => $"the program waits for input, but owes a message, {Progress}. {unendedLine ?? $"It must {Flush}, and end each run with `done`."}",
            TimeoutReason.Silence => $"the program sent no message for {Seconds(limits.SilentSeconds)}, {Progress}. {CauseOfSilence(unendedLine, "give the solver a `timeout`")}",
            _ => $"the program was stopped at its `timeout` of {Seconds(limits.RunSeconds)}, {Progress}. {CauseOfTimeout(unendedLine)}",
        };
        return new ProgramException(WithErrors(cause)) { IsTimeout = watchdog.Reason != TimeoutReason.Flood };
    }

    private static string Seconds(double seconds) => $"{seconds:#,0.###} s";

    /// <summary>A Python from the Store has the same path, so only the output tells.</summary>
    private bool IsStorePlaceholder()
    {
        string printed = outputLog.LastErrors() + outputLog.LastLine;
        return printed.Contains("Python", StringComparison.Ordinal)
            && printed.Contains("Microsoft Store", StringComparison.Ordinal);
    }

    private string CauseOfTimeout(string? unendedLine)
    {
        bool wasAtWork = watchdog.SilentSeconds < watchdog.Seconds / 2;
        return wasAtWork
            ? "If it is only slow, raise `timeout` or lower `max_evaluations`."
            : CauseOfSilence(unendedLine, "raise `timeout`");
    }

    private string CauseOfSilence(string? unendedLine, string allowMore)
    {
        if (watchdog.Interrupted == Activity.Writing) return "It was not reading its input; it must read the answer to each `evaluate`.";
        if (outputLog.OutputBytes + outputLog.ErrorBytes > MuchOutput) return $"It had {Printed} since its last message.";
        if (unendedLine is not null) return unendedLine;
        if (watchdog.Waiting.ForInput) return $"It was waiting for input; it must {Flush}, and end each run with `done`.";
        return $"It may hang, or fail to flush its output after each message. If it is only slow, {allowMore}.";
    }

    /// <summary>Null unless the last line of output looks like an attempt at a message.</summary>
    private string? StrayLine()
    {
        string line = outputLog.LastLine;
        if (!line.AsSpan().ContainsAny("{}[]")) return null;
        return $"Its last output, `{line}`, was not taken for a message. If that is broken JSON, note that a message is "
            + "{\"evaluate\": [[...]]} or {\"done\": true}, alone on one line.";
    }

    private string WithErrors(string cause)
    {
        string errors = outputLog.LastErrors();
        return errors.Length == 0 ? cause : $"{cause} Its standard error ends: {errors}";
    }
}
