using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// How a search of a model with real variables closed in on its best: the last of its bests that does not tie with it, and all since.
/// Such runs end at many costs within the tolerance, so when one reached a reference depends on the reference, which it does not know.
/// </summary>
internal sealed class ConvergenceRecord
{
    // Enough to serve nearly every run, and few enough to store with each.
    private const int MostStepsKept = 24;

    private readonly Queue<Improvement> _ties = new();

    // At first, what stands before any evaluation.
    private Improvement _lastOutside = new(Evaluation: 0, double.PositiveInfinity);

    /// <summary>The evaluation that first came within the tolerance of the best.</summary>
    public long FirstToTie => _ties.Peek().Evaluation;

    /// <summary>Consecutive bests, from the last that does not tie.</summary>
    public Improvement[] FirstSteps => [_lastOutside, .. _ties.Take(MostStepsKept)];

    public void Add(long evaluation, double best)
    {
        _ties.Enqueue(new Improvement(evaluation, best));
        while (_ties.Count > 1 && !Scores.TieOfReals(_ties.Peek().Score, best)) _lastOutside = _ties.Dequeue();
    }
}
