using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Takes an amount from one variable and adds it to another. Their indicators follow.</summary>
internal sealed class TransferMove(Search search)
{
    // The least real transfer, as a share of the most.
    private const double RealResolution = 1e-7;

    // An excess below this share of the sum of all values is only rounding.
    private const double Rounding = 1e-13;

    private readonly IndicatorVariables _indicators = new(search);
    private readonly double[] _trial = new double[search.Variables.Length];
    private readonly double[] _furthest = new double[search.Variables.Length];

    /// <summary>
    /// Transfers as much as the bounds and constraints allow, whatever it costs. Moves a feasible point, and gives its score.
    /// </summary>
    public double TransferMost(double[] point, double score, int source, int target)
    {
        bool isWhole = !search.Variables[source].IsReal || !search.Variables[target].IsReal;
        double spare = point[source] - search.Variables[source].Lower;
        double room = search.Variables[target].Upper - point[target];

        // Less than the resolution is never left behind, where it would still pay for a setup.
        double most = spare - room < RealResolution * spare ? spare : room;
        if (isWhole) most = Math.Floor(most);
        if (most == 0) return score;

        Probe ProbeAt(double amount) => new(amount, Try(point, source, target, amount));
        Probe reached = ProbeAt(most);
        if (!reached.IsFeasible)
        {
            double resolution = isWhole ? 1 : RealResolution * most;
            Probe least = resolution < most ? ProbeAt(resolution) : reached;
            if (!least.IsFeasible) return score;

            reached = BoundarySearch.Between(least, reached, resolution, isWhole, ProbeAt);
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
        _indicators.Update(point, index);
        return point[index] - had;
    }

    /// <summary>Scores a transfer, and keeps its point if that is feasible.</summary>
    private double Try(double[] point, int source, int target, double amount)
    {
        point.CopyTo(_trial, 0);
        Add(_trial, source, -amount);
        Add(_trial, target, amount);
        double score = ScoreOfTrial();
        if (!Scores.IsFeasible(score) && search.Variables[target].IsReal) score = UndoRounding(target, score);
        if (Scores.IsFeasible(score)) _trial.CopyTo(_furthest, 0);
        return score;
    }

    /// <summary>
    /// Over many transfers, rounding drifts off an equality. The target makes up the excess, whose sign is unknown.
    /// </summary>
    private double UndoRounding(int target, double score)
    {
        double violation = Scores.ViolationOf(score);
        double broken = Math.Floor(violation);
        double excess = (violation - broken) / Math.Max(1, broken);
        bool isRounding = excess > 0 && excess < Rounding * _trial.Sum(Math.Abs);
        if (!isRounding) return score;

        Add(_trial, target, excess);
        double raised = ScoreOfTrial();
        if (Scores.IsFeasible(raised)) return raised;

        Add(_trial, target, -2 * excess);
        double lowered = ScoreOfTrial();
        return Scores.IsFeasible(lowered) ? lowered : score;
    }

    private double ScoreOfTrial() => search.CanEvaluate ? search.EvaluateUnchecked(_trial) : double.PositiveInfinity;
}
