using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Goes from corner to corner by transfers, which merge, split and move lots.</summary>
internal sealed class VertexSearchPhase(Search search) : SearchPhase(search)
{
    // The temperature, as a share of the typical rise, falls geometrically between these.
    private const double FirstHeat = 0.3;
    private const double LastHeat = 0.015;

    private const double ChanceOfAnotherTransfer = 0.5;
    private const double ChanceOfTurningBack = 0.25;
    private const int MostDraws = 20;
    private const double LeastShareOfRepair = 1e-3;

    private readonly RandomSource _random = search.Random;
    private readonly TransferMove _transferrer = new(search);

    // The variables that can give and take. A position is a place in this list.
    private readonly int[] _amounts = [.. Enumerable.Range(0, search.Variables.Length).Where(i => IndicatorVariables.IsAmount(search.Variables[i]))];
    private AdaptiveTemperature _temperatureControl = new(isOff: false);

    protected override bool IsOver => _amounts.Length < 2;

    protected override void Begin(double[] point, double score) => _temperatureControl = new AdaptiveTemperature(isOff: false);

    protected override double TemperatureAt(double progress) =>
        _temperatureControl.TypicalRise * FirstHeat * ScalarMath.Exp(progress * ScalarMath.Ln(LastHeat / FirstHeat));

    protected override void Observe(double[] point, double from, double to, bool isAccepted) => _temperatureControl.Observe(from, to);

    /// <summary>A transfer that would be refused may be followed by others, each sharing a variable with the last.</summary>
    protected override double Move(double[] point, double score, double mostAccepted)
    {
        if (!Scores.IsFeasible(score)) return Repair(point);

        int giver = DrawGiver(point, AnyPosition);
        int taker = PositionNear(giver);
        double moved = _transferrer.HandMost(point, score, _amounts[giver], _amounts[taker]);
        while (moved > mostAccepted && _random.NextDouble() < ChanceOfAnotherTransfer)
        {
            (giver, taker) = NextPair(point, giver, taker);
            moved = _transferrer.HandMost(point, moved, _amounts[giver], _amounts[taker]);
        }

        return moved;
    }

    /// <summary>The giver adds to another lot; or else the taker, or now and then the giver, takes from another.</summary>
    private (int Giver, int Taker) NextPair(double[] point, int giver, int taker)
    {
        bool givesAgain = CanGive(point, giver) && _random.NextDouble() < 0.5;
        if (givesAgain) return (giver, DrawGiver(point, () => PositionNear(giver), except: taker));

        if (_random.NextDouble() < ChanceOfTurningBack) (giver, taker) = (taker, giver);
        return (DrawGiver(point, () => PositionNear(taker), except: giver), taker);
    }

    /// <summary>Outside the feasible region there is no edge to stop at. One variable changes at random, and another may make up for it.</summary>
    private double Repair(double[] point)
    {
        int position = AnyPosition();
        Variable variable = Search.Variables[_amounts[position]];
        double share = ScalarMath.Exp(_random.NextDouble() * ScalarMath.Ln(LeastShareOfRepair));
        double step = (_random.NextDouble() < 0.5 ? -share : share) * (variable.Upper - variable.Lower);
        double added = _transferrer.Add(point, _amounts[position], step);
        if (_random.NextDouble() < 0.5) _transferrer.Add(point, _amounts[PositionNear(position)], -added);
        return Search.CanEvaluate ? Search.EvaluateUnchecked(point) : double.PositiveInfinity;
    }

    /// <summary>A position that has something to give, unless many draws find none.</summary>
    private int DrawGiver(double[] point, Func<int> draw, int except = -1)
    {
        int position = draw();
        for (int count = 1; count < MostDraws && (position == except || !CanGive(point, position)); count++) position = draw();
        return position;
    }

    private bool CanGive(double[] point, int position) => point[_amounts[position]] > Search.Variables[_amounts[position]].Lower;

    private int AnyPosition() => _random.NextInteger(0, _amounts.Length - 1);

    /// <summary>Another position, at a log-uniform distance: variables that are listed together tend to belong together.</summary>
    private int PositionNear(int position)
    {
        while (true)
        {
            int distance = (int)ScalarMath.Exp(_random.NextDouble() * ScalarMath.Ln(_amounts.Length));
            int other = _random.NextDouble() < 0.5 ? position - distance : position + distance;
            if (other >= 0 && other < _amounts.Length) return other;
        }
    }
}
