using BatchSizingLab.Programs.Processes;

namespace BatchSizingLab.Programs;

/// <summary>Lets the researcher's program search, by the protocol in docs/programs.md.</summary>
internal sealed class ProgramSolver(ProgramCall call, long maxEvaluations) : OwnSolver(maxEvaluations)
{
    // A line each way over a pipe, and a script's own work.
    private const double SecondsPerEvaluation = 20e-6;
    private const double SecondsPerValue = 1e-6;

    protected override double FurtherSeconds(Model model) => MaxEvaluations * (SecondsPerEvaluation + SecondsPerValue * model.Variables.Length);

    /// <exception cref="ProgramException">The run has failed.</exception>
    protected override StopReason MakeRun(Search search)
    {
        search.Cancellation.ThrowIfCancellationRequested();
        ProgramPool.IdleProcesses kept = ProgramPool.Current.Of(call);
        byte[] runLine = RunMessage.Of(search, call.SettingsJson);

        // A program may exit after any run, and be still alive when the next is sent.
        bool isMade = kept.Idle.TryTake(out RunningProgram? used) && TryRun(used, isUsed: true);
        if (!isMade) TryRun(Start(kept.Log), isUsed: false);
        return search.CanEvaluate ? StopReason.Completed : StopReason.MaxEvaluations;

        bool TryRun(RunningProgram program, bool isUsed)
        {
            var session = new ProtocolSession(program, search, call.Limits);
            try
            {
                session.Hold(runLine);
                return true;
            }
            catch (ProgramException) when (isUsed && session.HasFoundItGone)
            {
                return false;
            }
            finally
            {
                if (session.HasEndedWell) kept.Idle.Add(program);
                else program.Dispose();
            }
        }
    }

    private RunningProgram Start(ProgramLog log)
    {
        try
        {
            call.CheckFiles();
            return new RunningProgram(call, log);
        }
        catch (ProgramException error)
        {
            throw new ProgramException(error.Message) { IsOfStart = true };
        }
    }
}
