using BatchSizingLab.Definitions.Solvers;

namespace BatchSizingLab.Results;

/// <summary>Everything gathered about one solver over the whole experiment.</summary>
/// <param name="summary">Its row of summary.csv.</param>
/// <param name="units">One for each distinct base instance or, where there is only one, for each replication.</param>
/// <param name="successesByEffort">How many runs reached the reference within 10^(key/20) evaluations, but not within the step before.</param>
internal sealed class SolverStatistics(Summary summary, UnitScores units, IReadOnlyDictionary<int, long> successesByEffort)
{
    public const int StepsPerDecade = 20;

    public Summary Summary => summary;

    public SolverVariant Solver => summary.Solver;

    public RunStatistics Statistics => summary.Statistics;

    public IReadOnlyDictionary<int, long> SuccessesByEffort => successesByEffort;

    public int UnitCount => units.Count;

    /// <summary>A solver without randomness has one run, which stands against each replication of another.</summary>
    public UnitScore Unit(int index) => units[units.Count == 1 ? 0 : index];
}
