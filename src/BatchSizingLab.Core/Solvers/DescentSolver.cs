using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Coordinate descent with restarts. Each variable, in random order, moves down, then up, in steps that double while the cost falls.
/// An integer's first step is 1. A real variable's is the last that helped it, and shrinks while none does.
/// Where no shortest step of any one variable helps, it starts again from a random point.
/// </summary>
public sealed class DescentSolver(long maxEvaluations = Solver.DefaultBudget) : SinglePointSolver(maxEvaluations)
{
    internal override SolverTraits Traits => SolverTraits.RandomSearch;

    /// <inheritdoc/>
    protected override StopReason Explore(Search search)
    {
        var descent = new Descent(search);
        while (search.CanEvaluate) descent.Run();
        return StopReason.MaxEvaluations;
    }

    internal override DegenerateSetting? FindDegenerateSetting(Model model, TemperatureSample sample) =>
        DegenerateSettingOfStart(model);

    private sealed class Descent(Search search)
    {
        private const double FirstShareOfSpan = 0.01;
        private const double Shrinkage = 0.25;

        // The shortest step of a real variable is this share of its size, which counts as at least this share of its span.
        private const double ShortestShareOfSize = 1e-10;
        private const double LeastSizeInSpans = 1e-20;

        private readonly CurrentPoint _current = new(search);
        private readonly double[] _start = new double[search.Variables.Length];
        private readonly double[] _realSteps = new double[search.Variables.Length];
        private readonly int[] _order = new int[search.Variables.Length];

        public void Run()
        {
            // A fixed order would lead every restart the same way: with m first, down to m = 1.
            for (int i = 0; i < _order.Length; i++)
            {
                int other = search.Random.NextInteger(0, i);
                _order[i] = _order[other];
                _order[other] = i;
                _realSteps[i] = FirstShareOfSpan * (search.Variables[i].Upper - search.Variables[i].Lower);
            }

            double score = search.Evaluations == 0 ? search.EvaluateStart(_start) : EvaluateRandomPoint();
            _current.JumpTo(_start, score);
            bool mayImprove = true;
            while (mayImprove && search.CanEvaluate)
            {
                mayImprove = false;
                foreach (int i in _order) mayImprove |= search.Variables[i].IsReal ? MoveReal(i) : SlideEitherWay(i, 1) > 0;
            }
        }

        private double EvaluateRandomPoint()
        {
            search.DrawValues(_start);
            return search.EvaluateUnchecked(_start);
        }

        /// <summary>Returns whether the variable moved, or has a shorter step left to try.</summary>
        private bool MoveReal(int position)
        {
            double step = _realSteps[position];
            double taken = SlideEitherWay(position, step);
            if (taken > 0)
            {
                _realSteps[position] = taken;
                return true;
            }

            Variable variable = search.Variables[position];
            double span = variable.Upper - variable.Lower;
            double size = Math.Clamp(Math.Abs(_current.Point[position]), LeastSizeInSpans * span, span);
            double shortest = ShortestShareOfSize * size;
            _realSteps[position] = Math.Max(Shrinkage * step, shortest);
            return step > shortest;
        }

        /// <summary>Returns the length of the last step that helped, or 0.</summary>
        private double SlideEitherWay(int position, double step)
        {
            double down = Slide(position, -step);
            return down > 0 ? down : Slide(position, step);
        }

        [MethodImpl(AggressiveOptimization)]
        private double Slide(int position, double step)
        {
            Variable variable = search.Variables[position];
            double taken = 0;
            for (; search.CanEvaluate; step *= 2)
            {
                double from = _current.Point[position];
                double to = variable.Clamp(from + step);
                if (to == from || _current.Try(position, to) >= _current.Score) break;

                _current.Accept();
                taken = Math.Abs(step);
            }

            return taken;
        }
    }
}
