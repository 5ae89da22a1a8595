namespace BatchSizingLab.Programs.Processes;

/// <summary>
/// A run of the researcher's solver has failed. The message gives the cause and the remedy, and our stack would add nothing.
/// </summary>
internal sealed class ProgramException(string message) : Exception(message)
{
    /// <summary>Whether the program was never started, so that no setting of the run can be at fault.</summary>
    public bool IsOfStart { get; init; }

    /// <summary>Whether the run was stopped because it hung or took too long.</summary>
    public bool IsTimeout { get; init; }
}
