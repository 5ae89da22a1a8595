using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Takes a point down to a local minimum, one variable at a time, in steps that grow while they help and shrink when they fail.</summary>
internal sealed class PatternSearch(Search search, long budget, AnnealerComponent without)
{
    // A real variable's step, relative to its size: the first, and the last for an ordinary point and for one near the best.
    private const double FirstStep = 0.05;
    private const double RoughStep = 1e-4;
    private const double FineStep = 1e-10;

    // The least trade along a constraint. The cost is flat there, so its error is about the square of this.
    private const double RoughTrade = 0.01;
    private const double FineTrade = 1e-4;

    // A point that would not be accepted is given up once so many variables in a row have not moved.
    private const int CircuitBreaker = 8;

    // Creeping along a valley one variable at a time is slower than a kick along it.
    private const int MostRounds = 30;
    private const double MostShareOfBudget = 0.03;

    // A larger rise is a step out of the feasible region.
    private const double LargestTellingRise = 1e100;

    private readonly int[] _order = [.. Enumerable.Range(0, search.Variables.Length)];
    private readonly double[] _steps = new double[search.Variables.Length];
    private readonly bool _hasReals = search.Variables.Any(variable => variable.IsReal);
    private readonly PairwiseExchange _trader = new(search);
    private readonly CurrentPoint _walk = new(search);
    private double _leastStep;

    /// <summary>For each variable, the last rise seen on both sides of it, over the square of the step relative to its size.</summary>
    public double[] Influences { get; } = new double[search.Variables.Length];

    /// <summary>Whether any step has been to an infeasible point.</summary>
    public bool HasMetConstraint { get; private set; }

    /// <summary>Moves the point, and gives its score. The held variables join in only once the others have settled around them.</summary>
    public double Settle(double[] point, double score, int[] held, double mostAccepted)
    {
        _walk.JumpTo(point, score);
        double best = search.BestScore;
        Shuffle();
        Array.Fill(_steps, FirstStep);
        _leastStep = RoughStep;
        foreach (int variable in _order)
        {
            if (!held.Contains(variable)) Slide(variable);
        }

        foreach (int variable in held) Slide(variable);
        Sweep(without == AnnealerComponent.GivingUp ? double.PositiveInfinity : mostAccepted);
        if (!Scores.IsFeasible(_walk.Score)) new FeasibilityRestoration(search, _walk).Run(_order);
        Trade(RoughTrade);

        // Beside a constraint, rough steps leave a cost about as far from its minimum as they are long.
        bool mayBeBest = _walk.Score <= best + 10 * RoughStep * Math.Abs(best);
        if (_hasReals && mayBeBest)
        {
            _leastStep = FineStep;
            Sweep(double.PositiveInfinity);
            Trade(FineTrade);
        }

        _walk.Point.CopyTo(point);
        return _walk.Score;
    }

    /// <summary>What a variable's steps are shares of.</summary>
    public static double SizeOf(Variable variable, double value) =>
        Math.Max(Math.Abs(value), variable.IsReal ? 1e-3 * Math.Min(1, variable.Upper - variable.Lower) : 1);

    private void Trade(double leastShare)
    {
        double[] point = [.. _walk.Point];
        double traded = _trader.Run(point, _walk.Score, leastShare);
        if (traded >= _walk.Score) return;

        _walk.JumpTo(point, traded);
        Sweep(double.PositiveInfinity);
    }

    private void Shuffle()
    {
        for (int i = _order.Length - 1; i > 0; i--)
        {
            int other = search.Random.NextInteger(0, i);
            (_order[i], _order[other]) = (_order[other], _order[i]);
        }
    }

    /// <summary>Goes round the variables until none moves.</summary>
    private void Sweep(double mostAccepted)
    {
        double end = search.Evaluations + MostShareOfBudget * budget;
        int unmoved = 0;
        for (int round = 0; round < MostRounds && search.Evaluations < end; round++)
        {
            double[] before = [.. _walk.Point];
            foreach (int variable in _order)
            {
                unmoved = Slide(variable) ? 0 : unmoved + 1;
                if (unmoved >= _order.Length || (unmoved >= CircuitBreaker && _walk.Score > mostAccepted)) return;
            }

            if (_hasReals) Extrapolate(before);
        }
    }

    /// <summary>Goes on the way that the last round went, as Hooke and Jeeves do, which follows a valley between the axes.</summary>
    private void Extrapolate(double[] before)
    {
        double[] next = new double[_walk.Point.Length];
        while (search.CanEvaluate)
        {
            for (int i = 0; i < next.Length; i++)
                next[i] = search.Variables[i].IsReal ? search.Variables[i].Clamp(2 * _walk.Point[i] - before[i]) : _walk.Point[i];

            double score = search.EvaluateUnchecked(next);
            if (!(score < _walk.Score)) return;

            _walk.JumpTo(next, score);
        }
    }

    /// <summary>Finds the least along one variable. Gives whether it moved by more than its least step.</summary>
    private bool Slide(int index)
    {
        Variable variable = search.Variables[index];
        if (variable.Lower == variable.Upper) return false;

        double start = _walk.Point[index];
        double size = SizeOf(variable, start);
        _trader.Blocked[index] = 0;
        double least = variable.IsReal ? _leastStep * size : 1;
        double step = variable.IsReal ? Math.Max(least, _steps[index] * size) : 1;
        int direction = search.Random.NextDouble() < 0.5 ? -1 : 1;

        // What is known to be no better: one step behind, after a move.
        double worseBehindAt = double.NaN;
        while (search.CanEvaluate)
        {
            double ahead = Try(index, direction * step);
            if (ahead < 0)
            {
                worseBehindAt = step;
                if (Math.Abs(_walk.Point[index] - start) > step) step *= 2;
                continue;
            }

            double behind = worseBehindAt == step ? double.NaN : Try(index, -direction * step);
            if (behind < 0)
            {
                (direction, worseBehindAt) = (-direction, step);
                continue;
            }

            bool showsCurvature = step >= RoughStep * size && ahead + behind < LargestTellingRise;
            if (showsCurvature) Influences[index] = (ahead + behind) * (size / step) * (size / step);
            if (step <= least) break;
            step = Math.Max(least, step / 4);
        }

        double distance = Math.Abs(_walk.Point[index] - start);
        _steps[index] = distance / size;
        return variable.IsReal ? distance > 2 * least : distance > 0;
    }

    /// <summary>Moves a variable if that lowers the score. Gives the change in score; 0 where nothing could be tried.</summary>
    private double Try(int index, double step)
    {
        double from = _walk.Point[index];
        double to = search.Variables[index].Clamp(from + step);
        if (to == from || !search.CanEvaluate) return 0;

        double score = _walk.Try(index, to);
        double change = score - _walk.Score;
        if (Scores.IsFeasible(_walk.Score) && !Scores.IsFeasible(score)) _trader.Blocked[index] = Math.Sign(step);
        if (!Scores.IsFeasible(score)) HasMetConstraint = true;
        if (change < 0) _walk.Accept();
        return change;
    }
}
