using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>
/// Steps alone never meet an equality of real variables, so each in turn tries the secant method on the violation.
/// </summary>
internal sealed class FeasibilityRestoration(Search search, CurrentPoint current)
{
    private const double FirstProbe = 1e-6;
    private const int MostProbes = 6;
    private const int MostSecants = 4;

    /// <summary>Moves an infeasible point, until it is feasible or every variable has been tried.</summary>
    public void Run(int[] order)
    {
        foreach (int index in order)
        {
            if (Scores.IsFeasible(current.Score)) return;
            if (search.Variables[index].IsReal) SolveFor(index);
        }
    }

    private void SolveFor(int index)
    {
        double from = current.Point[index];
        double before = BoundarySearch.ExcessOf(current.Score);
        if (!FindDescent(index, before)) return;

        for (int secant = 0; secant < MostSecants && !Scores.IsFeasible(current.Score); secant++)
        {
            double after = BoundarySearch.ExcessOf(current.Score);
            double step = (current.Point[index] - from) * after / (before - after);
            (from, before) = (current.Point[index], after);
            if (!double.IsFinite(step) || !TryStep(index, step)) return;
        }
    }

    /// <summary>
    /// Takes a small step that helps. One that is not small beside the excess may have crossed the equality, so it shrinks.
    /// </summary>
    private bool FindDescent(int index, double excess)
    {
        double step = FirstProbe * PatternSearch.SizeOf(search.Variables[index], current.Point[index]);
        for (int probe = 0; probe < MostProbes; probe++, step /= 100)
        {
            if (TryStep(index, step) || TryStep(index, -step)) return true;
            if (step < 1e-4 * excess) break;
        }

        return false;
    }

    /// <summary>Takes the step if it lowers the score.</summary>
    private bool TryStep(int index, double step)
    {
        double to = search.Variables[index].Clamp(current.Point[index] + step);
        bool isBetter = to != current.Point[index] && search.CanEvaluate && current.Try(index, to) < current.Score;
        if (isBetter) current.Accept();
        return isBetter;
    }
}
