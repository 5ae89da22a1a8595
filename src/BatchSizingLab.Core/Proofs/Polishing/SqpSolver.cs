namespace BatchSizingLab.Core.Proofs;

/// <summary>Sequential quadratic programming, with the curvature learnt by damped BFGS updates.</summary>
internal sealed class SqpSolver(LocalProblem local, Incumbent incumbent, double[] start)
{
    private const int MostSteps = 80;

    // Relative to each variable's scale: the box that gives slopes, the box whose conditions are heeded, and a step that is the last.
    private const double ReachOfSlopes = 1e-7;
    private const double ReachOfConditions = 0.5;
    private const double LeastMove = 1e-10;

    // A rise in the merit of this share may be only rounding.
    private const double Noise = 1e-13;

    private readonly double[] _scales = local.ScalesAt(start);
    private double[] _point = start;

    /// <summary>Null if it does not come to rest.</summary>
    public double[]? Run()
    {
        LinearCondition[] conditions = local.Linearize(_point, Reach(ReachOfConditions)).Conditions;
        Linearization here = local.Linearize(_point, Reach(ReachOfSlopes), conditions);
        conditions = here.Conditions;
        double[][] inverse = FirstInverse(here.CostSlopes);
        for (int step = 0; step < MostSteps; step++)
        {
            if (Propose(here, inverse) is not { } proposal) break;

            (double[] moves, double[] prices) = proposal;
            bool isAtRest = moves.Zip(_scales, (move, scale) => Math.Abs(move) / scale).All(share => !(share > LeastMove));
            if (isAtRest)
            {
                _point = local.Moved(_point, moves);
                incumbent.Try(_point);
                return _point;
            }

            if (Shortened(moves, conditions, prices) is not { } taken) break;

            _point = local.Moved(_point, taken);
            Linearization next = local.Linearize(_point, Reach(ReachOfSlopes), conditions);
            if (next.Conditions.Length < conditions.Length) break;

            double[] change = PricedSlopes(next, prices);
            Vectors.AddScaled(change, -1, PricedSlopes(here, prices));
            Learn(inverse, taken, change);
            here = next;
        }

        incumbent.Try(_point);
        return null;
    }

    private static double[] PricedSlopes(Linearization at, double[] prices)
    {
        double[] slopes = [.. at.CostSlopes];
        foreach ((int i, double[] row) in at.Rows.Index()) Vectors.AddScaled(slopes, prices[i], row);
        return slopes;
    }

    /// <summary>The BFGS update of the inverse. A move that shows too little curvature is mixed with what was expected.</summary>
    private static void Learn(double[][] inverse, double[] move, double[] change)
    {
        double[] expected = Vectors.Times(inverse, change);
        double expectedCurvature = Vectors.Dot(expected, change);
        double curvature = Vectors.Dot(move, change);
        if (!(expectedCurvature > 0)) return;

        double share = curvature >= 0.1 * expectedCurvature ? 1 : 0.9 * expectedCurvature / (expectedCurvature - curvature);
        double[] mixed = [.. move.Zip(expected, (seen, guessed) => share * seen + (1 - share) * guessed)];
        double weight = 1 / Vectors.Dot(mixed, change);
        for (int i = 0; i < mixed.Length; i++)
        {
            Vectors.AddScaled(inverse[i], weight * ((1 + weight * expectedCurvature) * mixed[i] - expected[i]), mixed);
            Vectors.AddScaled(inverse[i], -weight * mixed[i], expected);
        }
    }

    private double[] Reach(double share) => Array.ConvertAll(_scales, scale => share * scale);

    /// <summary>Such that the first step moves no variable by more than a twentieth of its scale.</summary>
    private double[][] FirstInverse(double[] slopes)
    {
        double steepest = slopes.Zip(_scales, (slope, scale) => Math.Abs(slope) * scale).Append(1e-100).Max();
        return [.. _scales.Select((scale, real) => Along(real, 0.05 * scale * scale / steepest))];
    }

    /// <summary>A vector that is 0 but for one variable.</summary>
    private double[] Along(int real, double entry)
    {
        double[] vector = new double[_scales.Length];
        vector[real] = entry;
        return vector;
    }

    /// <summary>The variables' bounds are rows like any other.</summary>
    private (double[] Moves, double[] Prices)? Propose(Linearization here, double[][] inverse)
    {
        List<double[]> rows = [.. here.Rows];
        List<double> limits = [.. here.Excesses.Select(excess => -excess)];
        foreach ((int real, int dimension) in local.Reals.Index())
        {
            rows.Add(Along(real, 1));
            limits.Add(local.Bounds[dimension].High - _point[dimension]);
            rows.Add(Along(real, -1));
            limits.Add(_point[dimension] - local.Bounds[dimension].Low);
        }

        return QuadraticProgram.Solve(inverse, here.CostSlopes, [.. rows], [.. limits]);
    }

    /// <summary>The longest part of a step that does not raise the merit; null if there is none.</summary>
    private double[]? Shortened(double[] moves, LinearCondition[] conditions, double[] prices)
    {
        double[] penalties = Array.ConvertAll(prices, price => 2 * price);
        double merit = local.Merit(_point, conditions, penalties);
        for (int tries = 0; tries < 10; tries++)
        {
            if (local.Merit(local.Moved(_point, moves), conditions, penalties) <= merit + Noise * Math.Abs(merit)) return moves;
            moves = Array.ConvertAll(moves, move => 0.3 * move);
        }

        return null;
    }
}
