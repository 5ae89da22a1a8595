namespace BatchSizingLab.Planning;

/// <summary>The effort of some work, in rough seconds on one core, and the time that its finished part really took.</summary>
internal readonly record struct TimeEstimate(double EffortLeft, double EffortDone, double SecondsDone)
{
    // Less finished work than this says little about the speed.
    private const double LeastSecondsToTrust = 0.1;

    public bool IsMeasured => SecondsDone > LeastSecondsToTrust;

    /// <summary>Corrected by how long the finished work took against its estimate.</summary>
    public double SecondsLeft => EffortLeft * (IsMeasured ? SecondsDone / EffortDone : 1);

    public static TimeEstimate operator +(TimeEstimate a, TimeEstimate b) =>
        new(a.EffortLeft + b.EffortLeft, a.EffortDone + b.EffortDone, a.SecondsDone + b.SecondsDone);

    public static TimeEstimate Of(WorkItem workItem) => workItem.IsDone
        ? new(0, workItem.Effort, workItem.Stored!.Seconds)
        : new(workItem.Effort, 0, 0);
}
