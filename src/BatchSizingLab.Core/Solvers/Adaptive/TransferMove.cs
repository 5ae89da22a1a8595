using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Takes an amount from one variable and adds it to another. Their switches follow.</summary>
internal sealed class TransferMove(Search search)
{
    // The least real transfer, as a share of the most.
    private const double RealGrain = 1e-7;

    // An excess below this share of the sum of all values is only rounding.
    private const double Rounding = 1e-13;

    private readonly IndicatorVariables _switches = new(search);
    private readonly double[] _trial = new double[search.Variables.Length];
    private readonly double[] _furthest = new double[search.Variables.Length];

    /// <summary>Hands over as much as the bounds and constraints allow, whatever it costs. Moves a feasible point, and gives its score.</summary>
    public double HandMost(double[] point, double score, int giver, int taker)
    {
        bool isWhole = !search.Variables[giver].IsReal || !search.Variables[taker].IsReal;
        double spare = point[giver] - search.Variables[giver].Lower;
        double room = search.Variables[taker].Upper - point[taker];

        // Less than a grain is never left behind, where it would still pay for a setup.
        double most = spare - room < RealGrain * spare ? spare : room;
        if (isWhole) most = Math.Floor(most);
        if (most == 0) return score;

        Probe ProbeAt(double amount) => new(amount, Try(point, giver, taker, amount));
        Probe reached = ProbeAt(most);
        if (!reached.IsFeasible)
        {
            double grain = isWhole ? 1 : RealGrain * most;
            Probe least = grain < most ? ProbeAt(grain) : reached;
            if (!least.IsFeasible) return score;

            reached = BoundarySearch.Between(least, reached, grain, isWhole, ProbeAt);
        }

        _furthest.CopyTo(point, 0);
        return reached.Score;
    }

    /// <summary>Adds to a variable as nearly as its type and bounds allow, and gives what it added.</summary>
    public double Add(double[] point, int index, double amount)
    {
        Variable variable = search.Variables[index];
        double had = point[index];
        point[index] = variable.Clamp(had + (variable.IsReal ? amount : Math.Round(amount)));
        _switches.Follow(point, index);
        return point[index] - had;
    }

    /// <summary>Scores a transfer, and keeps its point if that is feasible.</summary>
    private double Try(double[] point, int giver, int taker, double amount)
    {
        point.CopyTo(_trial, 0);
        Add(_trial, giver, -amount);
        Add(_trial, taker, amount);
        double score = ScoreOfTrial();
        if (!Scores.IsFeasible(score) && search.Variables[taker].IsReal) score = UndoRounding(taker, score);
        if (Scores.IsFeasible(score)) _trial.CopyTo(_furthest, 0);
        return score;
    }

    /// <summary>Over many transfers, rounding drifts off an equality. The taker makes up the excess, whose sign is unknown.</summary>
    private double UndoRounding(int taker, double score)
    {
        double violation = Scores.ViolationOf(score);
        double broken = Math.Floor(violation);
        double excess = (violation - broken) / Math.Max(1, broken);
        bool isRounding = excess > 0 && excess < Rounding * _trial.Sum(Math.Abs);
        if (!isRounding) return score;

        Add(_trial, taker, excess);
        double raised = ScoreOfTrial();
        if (Scores.IsFeasible(raised)) return raised;

        Add(_trial, taker, -2 * excess);
        double lowered = ScoreOfTrial();
        return Scores.IsFeasible(lowered) ? lowered : score;
    }

    private double ScoreOfTrial() => search.CanEvaluate ? search.EvaluateUnchecked(_trial) : double.PositiveInfinity;
}
