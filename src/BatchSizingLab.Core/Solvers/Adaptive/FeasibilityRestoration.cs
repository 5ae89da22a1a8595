using BatchSizingLab.Core.Models;

namespace BatchSizingLab.Core.Solvers;

/// <summary>Steps alone never meet an equality of real variables, so each in turn tries the secant method on the violation.</summary>
internal sealed class FeasibilityRestoration(Search search, CurrentPoint walk)
{
    private const double FirstProbe = 1e-6;
    private const int MostProbes = 6;
    private const int MostSecants = 4;

    /// <summary>Moves an infeasible walk, until it is feasible or every variable has been tried.</summary>
    public void Run(int[] order)
    {
        foreach (int index in order)
        {
            if (Scores.IsFeasible(walk.Score)) return;
            if (search.Variables[index].IsReal) Land(index);
        }
    }

    private void Land(int index)
    {
        double from = walk.Point[index];
        double before = BoundarySearch.ExcessOf(walk.Score);
        if (!FindWayIn(index, before)) return;

        for (int secant = 0; secant < MostSecants && !Scores.IsFeasible(walk.Score); secant++)
        {
            double after = BoundarySearch.ExcessOf(walk.Score);
            double step = (walk.Point[index] - from) * after / (before - after);
            (from, before) = (walk.Point[index], after);
            if (!double.IsFinite(step) || !Helps(index, step)) return;
        }
    }

    /// <summary>Takes a small step that helps. One that is not small beside the excess may have crossed the equality, so it shrinks.</summary>
    private bool FindWayIn(int index, double excess)
    {
        double step = FirstProbe * PatternSearch.SizeOf(search.Variables[index], walk.Point[index]);
        for (int probe = 0; probe < MostProbes; probe++, step /= 100)
        {
            if (Helps(index, step) || Helps(index, -step)) return true;
            if (step < 1e-4 * excess) break;
        }

        return false;
    }

    /// <summary>Takes the step if it lowers the score.</summary>
    private bool Helps(int index, double step)
    {
        double to = search.Variables[index].Clamp(walk.Point[index] + step);
        bool isBetter = to != walk.Point[index] && search.CanEvaluate && walk.Try(index, to) < walk.Score;
        if (isBetter) walk.Accept();
        return isBetter;
    }
}
