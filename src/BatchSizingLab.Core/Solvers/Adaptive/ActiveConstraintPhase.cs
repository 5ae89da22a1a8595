using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Moves along several constraints at once. Points that it has accepted lie close to all of them, so the difference of two
/// such points is a step that keeps close too.
/// </summary>
internal sealed class ActiveConstraintPhase(Search search) : SearchPhase(search)
{
    // The temperature, as a share of the cost, starts at the most, and the tour ends at the least.
    private const double MostHeat = 3e-4;
    private const double LeastHeat = 2e-8;

    // Each accepted move cools by this over the square of the number of variables: the time to learn a ridge grows so.
    private const double Cooling = 0.3;

    // Every move warms a little, so that whole numbers, which would freeze, go on accepting this share.
    private const double LeastAcceptance = 0.03;

    private const double ShareOfFreshSteps = 0.15;
    private const double ChanceOfAnotherVariable = 0.7;
    private const int RememberedPerVariable = 80;
    private const int MostStepsRepeated = 3;

    private const int LeastFineInteger = 10;
    private const int MostVariables = 100;
    private const int LeastEvaluationsPerSquaredCount = 30;

    private readonly RandomSource _random = search.Random;
    private readonly int _count = search.Variables.Length;

    // The last accepted points, as a ring.
    private readonly List<double[]> _past = [];
    private int _accepted;
    private double _heat;
    private double _costSize;

    protected override bool IsOver => _heat < LeastHeat;

    /// <summary>A ridge takes three variables that can move finely. The tour is wasted unless they are half of all, and it has time to learn.</summary>
    public bool Suits(double[] point, double score, long budget)
    {
        bool canLearn = _count <= MostVariables && LeastEvaluationsPerSquaredCount * _count * _count <= budget;
        if (!canLearn || !Scores.IsFeasible(score)) return false;

        int fine = 0;
        for (int i = 0; i < _count; i++)
        {
            Variable variable = Search.Variables[i];
            bool isFree = point[i] > variable.Lower && point[i] < variable.Upper;
            if (isFree && (variable.IsReal || Math.Abs(point[i]) >= LeastFineInteger)) fine++;
        }

        return fine >= 3 && 2 * fine >= _count;
    }

    protected override void Begin(double[] point, double score)
    {
        _past.Clear();
        _accepted = 0;
        _heat = MostHeat;
        _costSize = Math.Abs(score);
    }

    protected override double TemperatureAt(double progress) => _heat * _costSize;

    protected override double Move(double[] point, double score, double mostAccepted)
    {
        bool isFresh = _past.Count < 3 * _count || _random.NextDouble() < ShareOfFreshSteps;
        bool hasMoved = isFresh ? StepAfresh(point) : StepAsBefore(point);
        return hasMoved ? Search.EvaluateUnchecked(point) : score;
    }

    protected override void Observe(double[] point, double from, double to, bool isAccepted)
    {
        double rate = Cooling / _count / _count;
        _heat = Math.Min(MostHeat, _heat * (1 + LeastAcceptance * rate));
        if (!isAccepted) return;

        // A new best shows that there is still a way to go.
        if (to > Search.BestScore) _heat /= 1 + rate;
        if (_past.Count < RememberedPerVariable * _count) _past.Add([.. point]);
        else point.CopyTo(_past[_accepted % _past.Count], 0);
        _accepted++;
    }

    /// <summary>A few variables move: an integer by 1, and a real one by a share of itself between the heat and its 0.3rd power.</summary>
    private bool StepAfresh(double[] point)
    {
        double share = ScalarMath.Exp((0.3 + 0.7 * _random.NextDouble()) * ScalarMath.Ln(_heat));
        bool hasMoved = false;
        do
        {
            int index = _random.NextInteger(0, _count - 1);
            Variable variable = Search.Variables[index];
            double signed = 2 * _random.NextDouble() - 1;
            hasMoved |= Add(point, index, variable.IsReal ? signed * share * PatternSearch.SizeOf(variable, point[index]) : Math.Sign(signed));
        }
        while (_random.NextDouble() < ChanceOfAnotherVariable);
        return hasMoved;
    }

    /// <summary>Part of the difference of any two past points. Whole numbers have no parts, so they repeat or undo a few steps in a row.</summary>
    private bool StepAsBefore(double[] point)
    {
        bool hasReals = Search.Model.HasRealVariables;
        int first = _random.NextInteger(0, _past.Count - 1);
        int second = (first + _random.NextInteger(1, hasReals ? _past.Count - 1 : MostStepsRepeated)) % _past.Count;
        double signed = 2 * _random.NextDouble() - 1;
        double factor = hasReals ? signed : Math.Sign(signed);

        bool hasMoved = false;
        for (int i = 0; i < _count; i++) hasMoved |= Add(point, i, factor * (_past[first][i] - _past[second][i]));
        return hasMoved;
    }

    /// <summary>Gives whether the variable changed.</summary>
    private bool Add(double[] point, int index, double step)
    {
        Variable variable = Search.Variables[index];
        double had = point[index];
        point[index] = variable.Clamp(had + (variable.IsReal ? step : Math.Round(step)));
        return point[index] != had;
    }
}
