using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Shares the budget between the perturbations and the two phases, by the new bests that each has found.</summary>
internal sealed class OperatorSelection(Search search, long budget)
{
    // Shares of the budget: what the perturbations have before any phase, and the most for one phase.
    private const double ShareBeforePhases = 0.03;
    private const double VertexTrialShare = 0.01;
    private const double VertexShare = 0.1;
    private const double ActiveConstraintShare = 0.6;

    // Few variables need no long phase.
    private const double MostEvaluationsPerSquaredCount = 300;

    private readonly VertexSearchPhase _vertexPhase = new(search);
    private readonly ActiveConstraintPhase _activeConstraintPhase = new(search);
    private readonly double[] _best = new double[search.Variables.Length];

    // Where transfers help at all, a short trial shows it.
    private readonly OperatorCredit _vertexCredit = new(initialWeight: 0.05);
    private readonly OperatorCredit _activeConstraintCredit = new(initialWeight: 1);
    private readonly OperatorCredit _perturbationCredit = new(initialWeight: 1);

    // Whose turn it is, and how things stood when that began.
    private OperatorCredit? _running;
    private long _evaluationsBefore;
    private double _bestBefore;

    /// <summary>Runs the phase that is due from the best point, and gives its own best. Null if a perturbation is due.</summary>
    public (double[] Point, double Score)? RunDuePhase()
    {
        if (search.Evaluations < ShareBeforePhases * budget) return null;

        SelectOperator();
        if (_running == _perturbationCredit) return null;

        double[] point = [.. _best];
        double score = _running == _activeConstraintCredit
            ? Run(_activeConstraintPhase, _activeConstraintCredit, ActiveConstraintShare, point)
            : RunVertexPhase(point);
        return (point, score);
    }

    private void SelectOperator()
    {
        (_running ?? _perturbationCredit).Spent += search.Evaluations - _evaluationsBefore;
        bool isGain = search.BestScore < _bestBefore && !Scores.TieOfReals(_bestBefore, search.BestScore);
        if (isGain && _running is not null) _running.Gains++;

        _evaluationsBefore = search.Evaluations;
        _bestBefore = search.BestScore;
        for (int i = 0; i < _best.Length; i++) _best[i] = search.BestValue(i);

        _running = _vertexCredit.Load < _perturbationCredit.Load ? _vertexCredit : _perturbationCredit;
        if (_activeConstraintCredit.Load < _running.Load && _activeConstraintPhase.Suits(_best, _bestBefore, budget))
            _running = _activeConstraintCredit;
    }

    private double RunVertexPhase(double[] point)
    {
        bool isTrial = _vertexCredit.Gains == 0 || !Scores.IsFeasible(_bestBefore);
        return Run(_vertexPhase, _vertexCredit, isTrial ? VertexTrialShare : VertexShare, point);
    }

    private double Run(SearchPhase phase, OperatorCredit credit, double shareOfBudget, double[] point)
    {
        double wanted = Math.Min(shareOfBudget * budget, MostEvaluationsPerSquaredCount * point.Length * point.Length);
        long length = Math.Clamp((long)wanted, 1, budget - search.Evaluations);
        double score = phase.Run(point, _bestBefore, length);

        // What is left unused is charged too, or a phase that can do nothing would always be due.
        credit.Spent += Math.Max(0, _evaluationsBefore + length - search.Evaluations);
        return score;
    }

    /// <summary>The turn goes to the operator that has spent least for its weight.</summary>
    private sealed class OperatorCredit(double initialWeight)
    {
        private const double WeightOfGain = 4;

        public long Spent { get; set; }

        public int Gains { get; set; }

        public double Load => Spent / (initialWeight + WeightOfGain * Gains);
    }
}
