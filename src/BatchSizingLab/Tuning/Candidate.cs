using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Tuning;

/// <summary>One choice of settings, with its runs so far.</summary>
internal sealed class Candidate(SolverVariant solver, double[] point, double[] features)
{
    public SolverVariant Solver => solver;

    /// <summary>Where in the space it was first proposed.</summary>
    public double[] Point => point;

    /// <summary>The point as the forest sees it.</summary>
    public double[] Features => features;

    /// <summary>Whether it was drawn with no regard to any result.</summary>
    public bool IsRandom { get; init; }

    /// <summary>Why its settings do not go together; null if they do.</summary>
    public string? Objection { get; init; }

    /// <summary>The runs that the search has taken in. It does so in a fixed order, whichever ended first.</summary>
    public List<TrainingRun> Runs { get; } = [];
}

/// <summary>Different candidates that get the same cases, so that they can be compared run by run.</summary>
internal sealed record CandidateGroup(TrainingCase[] Cases, List<Candidate> Members)
{
    public IEnumerable<TrainingRequest> Orders =>
        Members.SelectMany(member => Cases.Select(task => new TrainingRequest(member, task)));
}
