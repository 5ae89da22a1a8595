namespace BatchSizingLab.Tuning;

/// <summary>Where a search gets its runs.</summary>
internal interface IRunSource
{
    /// <summary>Returns at once. A run is null if it is not stored, and this source makes none.</summary>
    Task<TrainingRun?[]> Start(IReadOnlyList<TrainingRequest> orders);
}

/// <summary>A run to make.</summary>
internal sealed record TrainingRequest(Candidate Candidate, TrainingCase Case);

/// <summary>What the search needs of a run.</summary>
/// <param name="Case">What it was made on.</param>
/// <param name="Cost">Minus a profit; infinite if the run failed or found nothing feasible.</param>
/// <param name="Error">Null unless it failed.</param>
internal sealed record TrainingRun(TrainingCase Case, double Cost, string? Error = null);
