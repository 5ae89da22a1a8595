using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Shares the budget between the kicks and the two tours, by the new bests that each has found.</summary>
internal sealed class OperatorSelection(Search search, long budget)
{
    // Shares of the budget: what the kicks have before any tour, and the most for one tour.
    private const double KicksAlone = 0.03;
    private const double TrialOfCorners = 0.01;
    private const double TourOfCorners = 0.1;
    private const double TourOfRidge = 0.6;

    // Few variables need no long tour.
    private const double MostEvaluationsPerSquaredCount = 300;

    private readonly VertexSearchPhase _cornerTour = new(search);
    private readonly ActiveConstraintPhase _ridgeTour = new(search);
    private readonly double[] _best = new double[search.Variables.Length];

    // Where transfers help at all, a short trial shows it.
    private readonly OperatorCredit _corners = new(firstClaim: 0.05);
    private readonly OperatorCredit _ridges = new(firstClaim: 1);
    private readonly OperatorCredit _kicks = new(firstClaim: 1);

    // Whose turn it is, and how things stood when that began.
    private OperatorCredit? _running;
    private long _evaluationsBefore;
    private double _bestBefore;

    /// <summary>Takes the best point on the tour that is due, and gives the best that it passed. Null if it is the kicks' turn.</summary>
    public (double[] Point, double Score)? Lead()
    {
        if (search.Evaluations < KicksAlone * budget) return null;

        BeginTurn();
        if (_running == _kicks) return null;

        double[] point = [.. _best];
        double score = _running == _ridges ? Run(_ridgeTour, _ridges, TourOfRidge, point) : RunCorners(point);
        return (point, score);
    }

    private void BeginTurn()
    {
        (_running ?? _kicks).Spent += search.Evaluations - _evaluationsBefore;
        bool isGain = search.BestScore < _bestBefore && !Scores.TieOfReals(_bestBefore, search.BestScore);
        if (isGain && _running is not null) _running.Gains++;

        _evaluationsBefore = search.Evaluations;
        _bestBefore = search.BestScore;
        for (int i = 0; i < _best.Length; i++) _best[i] = search.BestValue(i);

        _running = _corners.Load < _kicks.Load ? _corners : _kicks;
        if (_ridges.Load < _running.Load && _ridgeTour.Suits(_best, _bestBefore, budget)) _running = _ridges;
    }

    private double RunCorners(double[] point)
    {
        bool isTrial = _corners.Gains == 0 || !Scores.IsFeasible(_bestBefore);
        return Run(_cornerTour, _corners, isTrial ? TrialOfCorners : TourOfCorners, point);
    }

    private double Run(SearchPhase tour, OperatorCredit account, double shareOfBudget, double[] point)
    {
        double wanted = Math.Min(shareOfBudget * budget, MostEvaluationsPerSquaredCount * point.Length * point.Length);
        long length = Math.Clamp((long)wanted, 1, budget - search.Evaluations);
        double score = tour.Run(point, _bestBefore, length);

        // What is left unused is charged too, or a tour that can do nothing would always be due.
        account.Spent += Math.Max(0, _evaluationsBefore + length - search.Evaluations);
        return score;
    }

    /// <summary>The turn goes to the account that has spent least for its claim.</summary>
    private sealed class OperatorCredit(double firstClaim)
    {
        private const double ClaimOfGain = 4;

        public long Spent { get; set; }

        public int Gains { get; set; }

        public double Load => Spent / (firstClaim + ClaimOfGain * Gains);
    }
}
