using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Moves along several constraints at once. Points that it has accepted lie close to all of them, so the difference of two
/// such points is a step that keeps close too.
/// </summary>
internal sealed class ActiveConstraintPhase(Search search) : SearchPhase(search)
{
    // The temperature, as a share of the cost, starts at the highest, and the phase ends at the lowest.
    private const double HighestTemperature = 3e-4;
    private const double LowestTemperature = 2e-8;

    // Each accepted move cools by this over the square of the number of variables: the time to learn good steps grows so.
    private const double Cooling = 0.3;

    // Every move reheats a little, so that whole numbers, which would freeze, go on accepting this share.
    private const double LeastAcceptance = 0.03;

    private const double ShareOfRandomSteps = 0.15;
    private const double ChanceOfAnotherVariable = 0.7;
    private const int ArchivedPerVariable = 80;
    private const int MostStepsRepeated = 3;

    private const int LeastFineInteger = 10;
    private const int MostVariables = 100;
    private const int LeastEvaluationsPerSquaredCount = 30;

    private readonly RandomSource _random = search.Random;
    private readonly int _count = search.Variables.Length;

    // The last accepted points, as a ring.
    private readonly List<double[]> _archive = [];
    private int _accepted;
    private double _relativeTemperature;
    private double _costSize;

    protected override bool IsOver => _relativeTemperature < LowestTemperature;

    /// <summary>
    /// Moving along several constraints takes three variables that can move finely. The phase is wasted unless they are
    /// half of all, and it has time to learn.
    /// </summary>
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
        _archive.Clear();
        _accepted = 0;
        _relativeTemperature = HighestTemperature;
        _costSize = Math.Abs(score);
    }

    protected override double TemperatureAt(double progress) => _relativeTemperature * _costSize;

    protected override double Move(double[] point, double score, double threshold)
    {
        bool isRandom = _archive.Count < 3 * _count || _random.NextDouble() < ShareOfRandomSteps;
        bool hasMoved = isRandom ? RandomStep(point) : DifferenceStep(point);
        return hasMoved ? Search.EvaluateUnchecked(point) : score;
    }

    protected override void Observe(double[] point, double from, double to, bool isAccepted)
    {
        double rate = Cooling / _count / _count;
        _relativeTemperature = Math.Min(HighestTemperature, _relativeTemperature * (1 + LeastAcceptance * rate));
        if (!isAccepted) return;

        // A new best shows that there is still a way to go.
        if (to > Search.BestScore) _relativeTemperature /= 1 + rate;
        if (_archive.Count < ArchivedPerVariable * _count) _archive.Add([.. point]);
        else point.CopyTo(_archive[_accepted % _archive.Count], 0);
        _accepted++;
    }

    /// <summary>
    /// A few variables move: an integer by 1, and a real one by a share between the temperature and its 0.3rd power.
    /// </summary>
    private bool RandomStep(double[] point)
    {
        double share = ScalarMath.Exp((0.3 + 0.7 * _random.NextDouble()) * ScalarMath.Ln(_relativeTemperature));
        bool hasMoved = false;
        do
        {
            int index = _random.NextInteger(0, _count - 1);
            Variable variable = Search.Variables[index];
            double signed = 2 * _random.NextDouble() - 1;
            double step = variable.IsReal ? signed * share * PatternSearch.SizeOf(variable, point[index]) : Math.Sign(signed);
            hasMoved |= Add(point, index, step);
        }
        while (_random.NextDouble() < ChanceOfAnotherVariable);
        return hasMoved;
    }

    /// <summary>
    /// Part of the difference of any two past points. Whole numbers have no parts, so they repeat or undo a few steps in a row.
    /// </summary>
    private bool DifferenceStep(double[] point)
    {
        bool hasReals = Search.Model.HasRealVariables;
        int first = _random.NextInteger(0, _archive.Count - 1);
        int second = (first + _random.NextInteger(1, hasReals ? _archive.Count - 1 : MostStepsRepeated)) % _archive.Count;
        double signed = 2 * _random.NextDouble() - 1;
        double factor = hasReals ? signed : Math.Sign(signed);

        bool hasMoved = false;
        for (int i = 0; i < _count; i++) hasMoved |= Add(point, i, factor * (_archive[first][i] - _archive[second][i]));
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
