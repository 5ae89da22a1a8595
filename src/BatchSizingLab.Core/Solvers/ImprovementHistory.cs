using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// The feasible bests of a search that cannot be made again. The first are all kept. Of later ones that follow each other
/// closely only the last is, so any cost is seen to be reached at most 0.5% late, and a billion evaluations leave under 5,000.
/// </summary>
internal sealed class ImprovementHistory
{
    private const int KeptWhole = 2000;
    private const int EvaluationsPerOneOfDelay = 200;

    private readonly List<Improvement> _bests = [];
    private long _replacesLastUntil;

    public void Add(Improvement best)
    {
        if (!Scores.IsFeasible(best.Score)) return;
        if (best.Evaluation <= _replacesLastUntil)
        {
            _bests[^1] = best;
            return;
        }

        _bests.Add(best);
        if (_bests.Count > KeptWhole) _replacesLastUntil = best.Evaluation + best.Evaluation / EvaluationsPerOneOfDelay;
    }

    public Improvement[] ToArray() => [.. _bests];
}
