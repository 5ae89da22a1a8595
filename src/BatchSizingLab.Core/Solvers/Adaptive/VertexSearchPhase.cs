using BatchSizingLab.Core.Models;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Goes from vertex to vertex of the feasible region by transfers, which merge, split and move lots.</summary>
internal sealed class VertexSearchPhase(Search search) : SearchPhase(search)
{
    // The temperature, as a share of the typical rise, falls geometrically between these.
    private const double FirstTemperature = 0.3;
    private const double LastTemperature = 0.015;

    private const double ChanceOfAnotherTransfer = 0.5;
    private const double ChanceOfTurningBack = 0.25;
    private const int MostDraws = 20;
    private const double LeastShareOfRepair = 1e-3;

    private readonly RandomSource _random = search.Random;
    private readonly TransferMove _transfer = new(search);

    // The variables that can give and take. A position is a place in this list.
    private readonly int[] _amounts =
        [.. Enumerable.Range(0, search.Variables.Length).Where(i => IndicatorVariables.IsAmount(search.Variables[i]))];
    private AdaptiveTemperature _temperatureControl = new(isOff: false);

    protected override bool IsOver => _amounts.Length < 2;

    protected override void Begin(double[] point, double score) => _temperatureControl = new AdaptiveTemperature(isOff: false);

    protected override double TemperatureAt(double progress)
    {
        double cooling = ScalarMath.Exp(progress * ScalarMath.Ln(LastTemperature / FirstTemperature));
        return _temperatureControl.TypicalRise * FirstTemperature * cooling;
    }

    protected override void Observe(double[] point, double from, double to, bool isAccepted) =>
        _temperatureControl.Observe(from, to);

    /// <summary>A transfer that would be refused may be followed by others, each sharing a variable with the last.</summary>
    protected override double Move(double[] point, double score, double threshold)
    {
        if (!Scores.IsFeasible(score)) return Repair(point);

        int source = DrawSource(point, AnyPosition);
        int target = PositionNear(source);
        double moved = _transfer.TransferMost(point, score, _amounts[source], _amounts[target]);
        while (moved > threshold && _random.NextDouble() < ChanceOfAnotherTransfer)
        {
            (source, target) = NextPair(point, source, target);
            moved = _transfer.TransferMost(point, moved, _amounts[source], _amounts[target]);
        }

        return moved;
    }

    /// <summary>The source adds to another lot; or else the target, or now and then the source, takes from another.</summary>
    private (int Source, int Target) NextPair(double[] point, int source, int target)
    {
        bool givesAgain = CanGive(point, source) && _random.NextDouble() < 0.5;
        if (givesAgain) return (source, DrawSource(point, () => PositionNear(source), except: target));

        if (_random.NextDouble() < ChanceOfTurningBack) (source, target) = (target, source);
        return (DrawSource(point, () => PositionNear(target), except: source), target);
    }

    /// <summary>
    /// Outside the feasible region there is no boundary to stop at. One variable changes at random, and another may make up for
    /// it.
    /// </summary>
    private double Repair(double[] point)
    {
        int position = AnyPosition();
        Variable variable = Search.Variables[_amounts[position]];
        double share = ScalarMath.Exp(_random.NextDouble() * ScalarMath.Ln(LeastShareOfRepair));
        double step = (_random.NextDouble() < 0.5 ? -share : share) * (variable.Upper - variable.Lower);
        double added = _transfer.Add(point, _amounts[position], step);
        if (_random.NextDouble() < 0.5) _transfer.Add(point, _amounts[PositionNear(position)], -added);
        return Search.CanEvaluate ? Search.EvaluateUnchecked(point) : double.PositiveInfinity;
    }

    /// <summary>A position that has something to give, unless many draws find none.</summary>
    private int DrawSource(double[] point, Func<int> draw, int except = -1)
    {
        int position = draw();
        for (int count = 1; count < MostDraws && (position == except || !CanGive(point, position)); count++) position = draw();
        return position;
    }

    private bool CanGive(double[] point, int position) => point[_amounts[position]] > Search.Variables[_amounts[position]].Lower;

    private int AnyPosition() => _random.NextInteger(0, _amounts.Length - 1);

    /// <summary>
    /// Another position, at a log-uniform distance: variables that are listed together tend to belong together.
    /// </summary>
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
