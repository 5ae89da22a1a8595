using BatchSizingLab.Results;

namespace BatchSizingLab.Report.Sentences;

/// <summary>How a sentence speaks of several solvers.</summary>
internal static class SolverNames
{
    private const int MostNamed = 3;

    /// <summary>"a", "a, b and c", or "a, b and 5 others".</summary>
    public static string Of(SolverStatistics[] solvers) => Wording.List(Array.ConvertAll(solvers, solver => solver.Solver.Name), mostNamed: MostNamed);

    /// <summary>"a did best", "a and b tie for best", or "a and b tie" where they are all that were compared.</summary>
    public static string AtEnd(SolverStatistics[] solvers, int compared, string end)
    {
        if (solvers.Length == 1) return $"{Of(solvers)} did {end}";
        return solvers.Length == compared ? $"{Of(solvers)} tie" : $"{Of(solvers)} tie for {end}";
    }
}
