using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Takes a point down to a local minimum, one variable at a time, in steps that grow while they help and shrink when they fail.
/// </summary>
internal sealed class PatternSearch(Search search, long budget, AnnealerComponent without)
{
    // A real variable's step, relative to its size: the first, and the last for an ordinary point and for one near the best.
    private const double FirstStep = 0.05;
    private const double RoughStep = 1e-4;
    private const double FineStep = 1e-10;

    // The least exchange along a constraint. The cost is flat there, so its error is about the square of this.
    private const double RoughExchange = 0.01;
    private const double FineExchange = 1e-4;

    // A point that would not be accepted is given up once so many variables in a row have not moved.
    private const int UnmovedBeforeRejection = 8;

    // Creeping along a valley one variable at a time is slower than a perturbation along it.
    private const int MostRounds = 30;
    private const double MostShareOfBudget = 0.03;

    // A larger rise is a step out of the feasible region.
    private const double LargestTellingRise = 1e100;

    private readonly int[] _order = [.. Enumerable.Range(0, search.Variables.Length)];
    private readonly double[] _steps = new double[search.Variables.Length];
    private readonly bool _hasReals = search.Variables.Any(variable => variable.IsReal);
    private readonly PairwiseExchange _exchange = new(search);
    private readonly CurrentPoint _current = new(search);
    private double _leastStep;

    /// <summary>
    /// For each variable, the last rise seen on both sides of it, over the square of the step relative to its size.
    /// </summary>
    public double[] Influences { get; } = new double[search.Variables.Length];

    /// <summary>Whether any step has been to an infeasible point.</summary>
    public bool HasMetConstraint { get; private set; }

    /// <summary>
    /// Moves the point, and gives its score. The held variables join in only once the others have adapted to them.
    /// </summary>
    public double Minimize(double[] point, double score, int[] held, double threshold)
    {
        _current.JumpTo(point, score);
        double best = search.BestScore;
        Shuffle();
        Array.Fill(_steps, FirstStep);
        _leastStep = RoughStep;
        foreach (int variable in _order)
        {
            if (!held.Contains(variable)) LineSearch(variable);
        }

        foreach (int variable in held) LineSearch(variable);
        CoordinateDescent(without == AnnealerComponent.EarlyRejection ? double.PositiveInfinity : threshold);
        if (!Scores.IsFeasible(_current.Score)) new FeasibilityRestoration(search, _current).Run(_order);
        Exchange(RoughExchange);

        // Beside a constraint, rough steps leave a cost about as far from its minimum as they are long.
        bool mayBeBest = _current.Score <= best + 10 * RoughStep * Math.Abs(best);
        if (_hasReals && mayBeBest)
        {
            _leastStep = FineStep;
            CoordinateDescent(double.PositiveInfinity);
            Exchange(FineExchange);
        }

        _current.Point.CopyTo(point);
        return _current.Score;
    }

    /// <summary>What a variable's steps are shares of.</summary>
    public static double SizeOf(Variable variable, double value) =>
        Math.Max(Math.Abs(value), variable.IsReal ? 1e-3 * Math.Min(1, variable.Upper - variable.Lower) : 1);

    private void Exchange(double leastShare)
    {
        double[] point = [.. _current.Point];
        double exchanged = _exchange.Run(point, _current.Score, leastShare);
        if (exchanged >= _current.Score) return;

        _current.JumpTo(point, exchanged);
        CoordinateDescent(double.PositiveInfinity);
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
    private void CoordinateDescent(double threshold)
    {
        double end = search.Evaluations + MostShareOfBudget * budget;
        int unmoved = 0;
        for (int round = 0; round < MostRounds && search.Evaluations < end; round++)
        {
            double[] before = [.. _current.Point];
            foreach (int variable in _order)
            {
                unmoved = LineSearch(variable) ? 0 : unmoved + 1;
                if (unmoved >= _order.Length || (unmoved >= UnmovedBeforeRejection && _current.Score > threshold)) return;
            }

            if (_hasReals) PatternMove(before);
        }
    }

    /// <summary>
    /// Goes on the way that the last round went, as Hooke and Jeeves do, which follows a valley between the axes.
    /// </summary>
    private void PatternMove(double[] before)
    {
        double[] next = new double[_current.Point.Length];
        while (search.CanEvaluate)
        {
            for (int i = 0; i < next.Length; i++)
            {
                Variable variable = search.Variables[i];
                next[i] = variable.IsReal ? variable.Clamp(2 * _current.Point[i] - before[i]) : _current.Point[i];
            }

            double score = search.EvaluateUnchecked(next);
            if (!(score < _current.Score)) return;

            _current.JumpTo(next, score);
        }
    }

    /// <summary>Finds the least along one variable. Gives whether it moved by more than its least step.</summary>
    private bool LineSearch(int index)
    {
        Variable variable = search.Variables[index];
        if (variable.Lower == variable.Upper) return false;

        double start = _current.Point[index];
        double size = SizeOf(variable, start);
        _exchange.Blocked[index] = 0;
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
                if (Math.Abs(_current.Point[index] - start) > step) step *= 2;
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

        double distance = Math.Abs(_current.Point[index] - start);
        _steps[index] = distance / size;
        return variable.IsReal ? distance > 2 * least : distance > 0;
    }

    /// <summary>Moves a variable if that lowers the score. Gives the change in score; 0 where nothing could be tried.</summary>
    private double Try(int index, double step)
    {
        double from = _current.Point[index];
        double to = search.Variables[index].Clamp(from + step);
        if (to == from || !search.CanEvaluate) return 0;

        double score = _current.Try(index, to);
        double change = score - _current.Score;
        if (Scores.IsFeasible(_current.Score) && !Scores.IsFeasible(score)) _exchange.Blocked[index] = Math.Sign(step);
        if (!Scores.IsFeasible(score)) HasMetConstraint = true;
        if (change < 0) _current.Accept();
        return change;
    }
}
